//! Handles on exported C variables, through which safe code reads and writes the only copy.

use super::malloc::{MallocText, c_bytes};
use std::ffi::{CStr, c_char, c_int, c_ulong};

/// One C variable. If it holds a pointer, that is NULL or valid: safe code can store one only
/// through a method that knows what it points to.
#[derive(Clone, Copy)]
pub struct Var<T>(*mut T);

// SAFETY: the engine touches a variable only under the process-wide lock.
unsafe impl<T> Sync for Var<T> {}

/// A type whose every value is safe to store.
///
/// # Safety
/// `sys` never reads memory through a value of the type.
pub unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($type:ty $([$($parameter:ident),*])?,)*) => {$(
        // SAFETY: a number, the address of a function, or an address that is never followed.
        unsafe impl<$($($parameter),*)?> Plain for $type {}
    )*};
}

plain! {
    c_char,
    c_int,
    c_ulong,
    HostOnlyText,
    unsafe extern "C-unwind" fn(),
    Option<unsafe extern "C-unwind" fn() -> R> [R],
    Option<unsafe extern "C-unwind" fn(A) -> R> [A, R],
    Option<unsafe extern "C-unwind" fn(A, B) -> R> [A, B, R],
    Option<unsafe extern "C-unwind" fn(A, B, C) -> R> [A, B, C, R],
    Option<unsafe extern "C-unwind" fn(A, B, C, D) -> R> [A, B, C, D, R],
}

/// The address of a string that is there for the host to read. The engine cannot read it back.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct HostOnlyText(pub *mut c_char);

impl<T: Copy> Var<T> {
    /// # Safety
    /// `variable` is valid for the life of the process, and any pointer in it is NULL or valid.
    pub const unsafe fn exported(variable: *mut T) -> Self {
        Self(variable)
    }

    /// A variable that the host does not see.
    ///
    /// # Safety
    /// As for [`Self::set_pointer`].
    pub(super) unsafe fn private(value: T) -> Self {
        Self(Box::into_raw(Box::new(value)))
    }

    pub fn get(self) -> T {
        // SAFETY: the pointer is valid for good, and no reference to the variable exists.
        unsafe { self.0.read() }
    }

    /// # Safety
    /// `value` is NULL, or stays valid for as long as it can be read from the variable.
    pub(super) unsafe fn set_pointer(self, value: T) {
        // SAFETY: as in `get`.
        unsafe { self.0.write(value) }
    }
}

impl<T: Plain> Var<T> {
    pub fn set(self, value: T) {
        // SAFETY: as in `get`.
        unsafe { self.0.write(value) }
    }

    /// Stores `value` and returns what was there.
    pub fn replace(self, value: T) -> T {
        let old = self.get();
        self.set(value);
        old
    }
}

impl Var<c_int> {
    pub fn is_on(self) -> bool {
        self.get() != 0
    }

    pub fn switch(self, on: bool) {
        self.set(on.into());
    }

    pub fn turn_on(self) {
        self.set(1);
    }

    pub fn turn_off(self) {
        self.set(0);
    }
}

impl Var<*const c_char> {
    /// A copy of the string: hosts free and replace theirs at any time.
    pub fn text(self) -> Option<Vec<u8>> {
        // SAFETY: the variable holds NULL or a C string.
        unsafe { c_bytes(self.get()) }.map(<[u8]>::to_vec)
    }

    pub fn set_static(self, text: &'static CStr) {
        // SAFETY: the string is never freed.
        unsafe { self.set_pointer(text.as_ptr()) }
    }

    /// Stores a copy of `text` that is never freed, because the host may keep the pointer.
    pub fn set_for_good(self, text: &[u8]) {
        // SAFETY: the string is never freed.
        unsafe { self.set_pointer(MallocText::new(text).into_raw()) }
    }

    /// Points to the very string that `other` points to.
    pub fn share_text_of(self, other: Self) {
        // SAFETY: the engine never frees the string of a variable of this type.
        unsafe { self.set_pointer(other.get()) }
    }
}

impl Var<*mut c_char> {
    /// A copy of the string: hosts free and replace theirs at any time.
    pub fn text(self) -> Option<Vec<u8>> {
        // SAFETY: the variable holds NULL or a C string.
        unsafe { c_bytes(self.get()) }.map(<[u8]>::to_vec)
    }
}

/// Makes a private copy with the same values, for an editor that shares nothing with the host.
pub trait Detach {
    #[must_use]
    fn detach(&self) -> Self;
}

impl<T: Plain> Detach for Var<T> {
    fn detach(&self) -> Self {
        // SAFETY: any value will do.
        unsafe { Self::private(self.get()) }
    }
}

/// A string that is never freed, or NULL.
fn lasting_copy(text: Option<Vec<u8>>) -> *mut c_char {
    text.map_or(std::ptr::null_mut(), |text| MallocText::new(&text).into_raw())
}

impl Detach for Var<*const c_char> {
    fn detach(&self) -> Self {
        // SAFETY: the copy is never freed.
        unsafe { Self::private(lasting_copy(self.text())) }
    }
}

impl Detach for Var<*mut c_char> {
    fn detach(&self) -> Self {
        // SAFETY: the copy is never freed.
        unsafe { Self::private(lasting_copy(self.text())) }
    }
}

impl<T: Detach> Detach for &'static T {
    fn detach(&self) -> Self {
        Box::leak(Box::new(T::detach(self)))
    }
}

/// Declares a struct of `Var` handles, one for each `name: type`.
macro_rules! variables {
    ($(#[$about:meta])* pub struct $name:ident { $($(#[$doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$about])*
        pub struct $name {
            $($(#[$doc])* pub $field: $crate::sys::var::Var<$type>,)*
        }

        impl $crate::sys::var::Detach for $name {
            fn detach(&self) -> Self {
                Self { $($field: self.$field.detach(),)* }
            }
        }
    };
}
pub(crate) use variables;
