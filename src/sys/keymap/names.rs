//! The table of named functions, which hosts walk as the C array `funmap`.

use crate::sys::hooks::CommandFn;
use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::var::{Detach, Var};
use std::cmp::Ordering;
use std::ffi::{CStr, c_char};
use std::ptr;

/// The layout of C's `FUNMAP`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct NamedFunction {
    name: *const c_char,
    function: Option<CommandFn>,
}

impl NamedFunction {
    pub fn name(&self) -> &'static CStr {
        // SAFETY: a name that is not NULL is a C string that is never freed.
        if self.name.is_null() { c"" } else { unsafe { CStr::from_ptr(self.name) } }
    }

    pub fn function(&self) -> Option<CommandFn> {
        self.function
    }

    fn is_called(&self, name: &[u8]) -> bool {
        // SAFETY: as in `name`. The first byte settles most comparisons without measuring the name.
        unsafe {
            let first = self.name.as_ref().map(|&first| (first as u8).to_ascii_lowercase());
            first == name.first().map(u8::to_ascii_lowercase)
                && c_bytes(self.name).is_some_and(|own| own.eq_ignore_ascii_case(name))
        }
    }
}

/// Entries are never removed or freed: hosts keep pointers to them and to their names.
pub struct NameTable {
    exported: Var<*mut *mut NamedFunction>,
    /// Ends with NULL, unless it is empty.
    entries: Vec<*mut NamedFunction>,
}

impl NameTable {
    pub fn new(exported: Var<*mut *mut NamedFunction>) -> Self {
        Self { exported, entries: Vec::new() }
    }

    pub fn iter(&self) -> impl Iterator<Item = NamedFunction> {
        // SAFETY: each pointer is NULL or an entry that is never freed.
        self.entries.iter().map_while(|entry| unsafe { entry.as_ref() }.copied())
    }

    /// The first entry of this name, in any case.
    pub fn find(&self, name: &[u8]) -> Option<NamedFunction> {
        self.iter().find(|entry| entry.is_called(name))
    }

    /// Adds an entry with a copy of `name`, and returns the number of entries.
    pub fn add(&mut self, name: &[u8], function: Option<CommandFn>) -> usize {
        self.append(vec![NamedFunction { name: MallocText::new(name).into_raw(), function }])
    }

    /// Adds entries, and returns how many.
    pub fn add_static(
        &mut self,
        entries: impl Iterator<Item = (&'static CStr, CommandFn)>,
    ) -> usize {
        let entry = |(name, function): (&CStr, _)| NamedFunction {
            name: name.as_ptr(),
            function: Some(function),
        };
        let before = self.entries.len().saturating_sub(1);
        let mut table: Vec<_> = entries.map(entry).collect();
        // Every process keeps it for good.
        table.shrink_to_fit();
        self.append(table) - before
    }

    fn append(&mut self, entries: Vec<NamedFunction>) -> usize {
        self.entries.pop();
        self.entries.extend(entries.leak().iter_mut().map(ptr::from_mut).chain([ptr::null_mut()]));
        // SAFETY: only the host reads the array, and the table that it sees is never dropped.
        unsafe { self.exported.set_pointer(self.entries.as_mut_ptr()) };
        self.entries.len() - 1
    }
}

impl Detach for Var<*mut *mut NamedFunction> {
    fn detach(&self) -> Self {
        // SAFETY: NULL.
        unsafe { Self::private(ptr::null_mut()) }
    }
}

/// Compares names in the order of the locale.
pub fn collate(first: &CStr, second: &CStr) -> Ordering {
    // SAFETY: both are C strings.
    unsafe { libc::strcoll(first.as_ptr(), second.as_ptr()) }.cmp(&0)
}
