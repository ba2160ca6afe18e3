//! The matches for a word, and the C array in which they change hands.

use crate::sys::malloc::{MallocText, text_array};
use std::cmp::Ordering;
use std::ffi::{c_char, c_int, c_void};
use std::marker::PhantomData;

pub struct Matches {
    /// What replaces the word: the only match, or the prefix that the candidates share.
    pub replacement: MallocText,
    /// Empty if there is only one match.
    pub candidates: Vec<MallocText>,
    /// Sorting is put off until someone will see the order.
    pub sort_is_due: bool,
}

impl Matches {
    pub fn single(replacement: MallocText) -> Self {
        Self { replacement, candidates: Vec::new(), sort_is_due: false }
    }

    pub fn is_single(&self) -> bool {
        self.candidates.is_empty()
    }

    /// The candidates, or the only match.
    pub fn each(&self) -> &[MallocText] {
        if self.is_single() { std::slice::from_ref(&self.replacement) } else { &self.candidates }
    }

    pub fn sort_if_due(&mut self) {
        if std::mem::take(&mut self.sort_is_due) {
            sort(&mut self.candidates);
        }
    }

    /// Takes over an array and its strings. An array with no first string holds no match.
    ///
    /// # Safety
    /// `array` is NULL, or a NULL-terminated `malloc` array of `malloc` strings that is ours to free.
    pub unsafe fn adopt(array: *mut *mut c_char) -> Option<Self> {
        if array.is_null() {
            return None;
        }
        // SAFETY: the caller's promise; reading stops at the NULL.
        unsafe {
            let mut texts = (0..).map_while(|index| MallocText::adopt(array.add(index).read()));
            let matches = texts.next().map(|replacement| Self {
                replacement,
                candidates: texts.collect(),
                sort_is_due: false,
            });
            libc::free(array.cast());
            matches
        }
    }

    /// Hands the matches over: the receiver frees the array and each string.
    pub fn into_raw(mut self) -> *mut *mut c_char {
        self.sort_if_due();
        self.candidates.insert(0, self.replacement);
        text_array(self.candidates.into_iter())
    }
}

/// Matches that a hook may rearrange, free and replace. They leak if the hook never returns:
/// nobody knows then which strings are still there.
#[derive(Clone, Copy)]
pub struct Lent<'a>(pub(super) *mut *mut c_char, PhantomData<&'a ()>);

impl Lent<'_> {
    /// Runs `borrower`, and takes back what it has left.
    pub async fn during<R>(
        matches: Matches,
        borrower: impl AsyncFnOnce(Lent<'_>) -> R,
    ) -> (Option<Matches>, R) {
        let array = matches.into_raw();
        let result = borrower(Lent(array, PhantomData)).await;
        // SAFETY: hooks leave the array terminated, and its strings `malloc` blocks.
        (unsafe { Matches::adopt(array) }, result)
    }
}

/// The order of the locale.
pub fn collate(first: &MallocText, second: &MallocText) -> Ordering {
    // SAFETY: both are C strings.
    unsafe { libc::strcoll(first.as_ptr(), second.as_ptr()) }.cmp(&0)
}

pub fn sort(texts: &mut [MallocText]) {
    // SAFETY: a `MallocText` is a pointer to a C string.
    unsafe { sort_raw(texts.as_mut_ptr().cast(), texts.len()) }
}

/// Uses `qsort`: on invalid bytes `strcoll` may be no total order, and Rust's sorts then panic.
///
/// # Safety
/// `texts` points to `count` C strings.
pub unsafe fn sort_raw(texts: *mut *mut c_char, count: usize) {
    /// # Safety
    /// Each points to a pointer to a C string.
    unsafe extern "C" fn compare(first: *const c_void, second: *const c_void) -> c_int {
        // SAFETY: `qsort` passes two elements of the array.
        unsafe { libc::strcoll(*first.cast(), *second.cast()) }
    }
    // SAFETY: the caller's promise.
    unsafe { libc::qsort(texts.cast(), count, size_of::<*mut c_char>(), Some(compare)) }
}
