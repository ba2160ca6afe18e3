//! Strings in plain `malloc` blocks, which can change hands with the host.

use std::alloc::{Layout, handle_alloc_error};
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{self, NonNull};

/// The bytes of a C string, or `None` for NULL.
///
/// # Safety
/// `text` is NULL or a C string that outlives `'a` unchanged.
pub unsafe fn c_bytes<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: the caller's promise.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_bytes())
}

/// `malloc`, ending the process as any Rust allocation does when memory runs out.
pub fn allocate<T>(bytes: usize) -> NonNull<T> {
    // SAFETY: `malloc` takes any size.
    checked(unsafe { libc::malloc(bytes.max(1)) })
}

pub fn checked<T>(block: *mut c_void) -> NonNull<T> {
    NonNull::new(block.cast()).unwrap_or_else(|| handle_alloc_error(Layout::new::<u8>()))
}

/// An owned C string.
#[repr(transparent)]
pub struct MallocText(NonNull<c_char>);

impl MallocText {
    pub fn new(text: &[u8]) -> Self {
        let block = allocate::<u8>(text.len() + 1);
        // SAFETY: the block has room for the text and its terminator.
        unsafe {
            ptr::copy_nonoverlapping(text.as_ptr(), block.as_ptr(), text.len());
            block.add(text.len()).write(0);
        }
        Self(block.cast())
    }

    /// # Safety
    /// `text` is NULL or a C string in a `malloc` block that nobody else will free.
    pub unsafe fn adopt(text: *mut c_char) -> Option<Self> {
        NonNull::new(text).map(Self)
    }

    pub fn as_c_str(&self) -> &CStr {
        // SAFETY: the block holds a C string for as long as we own it.
        unsafe { CStr::from_ptr(self.0.as_ptr()) }
    }

    pub fn bytes(&self) -> &[u8] {
        self.as_c_str().to_bytes()
    }

    pub fn as_ptr(&self) -> *mut c_char {
        self.0.as_ptr()
    }

    /// Hands the block over: the receiver frees it.
    pub fn into_raw(self) -> *mut c_char {
        std::mem::ManuallyDrop::new(self).as_ptr()
    }
}

impl Drop for MallocText {
    fn drop(&mut self) {
        // SAFETY: we own the block.
        unsafe { libc::free(self.as_ptr().cast()) }
    }
}

/// A NULL-terminated `malloc` array of `malloc` strings, for the host to free.
pub fn text_array(texts: impl ExactSizeIterator<Item = MallocText>) -> *mut *mut c_char {
    let capacity = texts.len();
    let array = allocate::<*mut c_char>((capacity + 1) * size_of::<*mut c_char>());
    let items = texts.take(capacity).map(MallocText::into_raw).chain([ptr::null_mut()]);
    for (index, item) in items.enumerate() {
        // SAFETY: the array has room for `capacity` strings and the NULL.
        unsafe { array.add(index).write(item) };
    }
    array.as_ptr()
}
