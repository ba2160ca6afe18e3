//! Handles on exported C variables, through which safe code reads and writes the only copy.

use std::ffi::{CStr, c_char, c_int};

/// One C variable. A variable that holds a pointer must be given NULL or one that stays valid.
#[derive(Clone, Copy)]
pub struct Var<T>(*mut T);

// SAFETY: the engine touches a variable only under the process-wide lock.
unsafe impl<T> Sync for Var<T> {}

impl<T: Copy> Var<T> {
    /// # Safety
    /// `variable` is valid for the life of the process.
    pub const unsafe fn exported(variable: *mut T) -> Self {
        Self(variable)
    }

    pub fn get(self) -> T {
        // SAFETY: the pointer is valid for good, and no reference to the variable exists.
        unsafe { self.0.read() }
    }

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
}

impl Var<*const c_char> {
    /// A copy of the string: hosts free and replace theirs at any time.
    pub fn text(self) -> Option<Vec<u8>> {
        // SAFETY: the variable holds NULL or a C string.
        unsafe { super::malloc::c_bytes(self.get()) }.map(<[u8]>::to_vec)
    }

    pub fn set_static(self, text: &'static CStr) {
        self.set(text.as_ptr());
    }
}

impl Var<*mut c_char> {
    /// A copy of the string: hosts free and replace theirs at any time.
    pub fn text(self) -> Option<Vec<u8>> {
        // SAFETY: the variable holds NULL or a C string.
        unsafe { super::malloc::c_bytes(self.get()) }.map(<[u8]>::to_vec)
    }
}

/// Makes a private copy with the same values, for an editor that shares nothing with the host.
pub trait Detach {
    #[must_use]
    fn detach(&self) -> Self;
}

impl<T: Copy> Detach for Var<T> {
    fn detach(&self) -> Self {
        Self(Box::into_raw(Box::new(self.get())))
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
