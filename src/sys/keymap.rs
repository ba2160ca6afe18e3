//! Handles on keymaps, which are C arrays that hosts read and write directly.

pub mod names;

use super::hooks::CommandFn;
use super::malloc::{self, MallocText, c_bytes};
use super::task::Outside;
use super::var::{Detach, Var};
use std::ffi::{CStr, c_char, c_int};
use std::ptr::{self, NonNull};

/// One slot for each byte, then [`FALLBACK`].
pub const SLOTS: usize = 257;
/// In a prefix's keymap, the slot of what the prefix does when no longer sequence matches.
pub const FALLBACK: usize = 256;

const FUNCTION: c_char = 0;
const KEYMAP: c_char = 1;
const MACRO: c_char = 2;

/// The layout of C's `KEYMAP_ENTRY`.
#[repr(C)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    kind: c_char,
    target: *const (),
}

impl Entry {
    pub const UNBOUND: Self = Self { kind: FUNCTION, target: ptr::null() };

    pub const fn function(function: CommandFn) -> Self {
        Self { kind: FUNCTION, target: function as *const () }
    }

    pub const fn prefix(keymap: Keymap) -> Self {
        Self { kind: KEYMAP, target: keymap.0.as_ptr().cast() }
    }

    /// The kind and the pointer, as C sees them.
    pub fn into_parts(self) -> (c_int, *const ()) {
        (self.kind.into(), self.target)
    }
}

/// What a key does.
#[derive(Clone)]
pub enum Binding {
    Unbound,
    Function(CommandFn),
    Prefix(Keymap),
    Macro(Vec<u8>),
}

/// What a slot is to hold. The keymap takes over a macro's text.
pub enum Target {
    Function(Option<CommandFn>),
    Prefix(Keymap),
    Macro(MallocText),
}

impl Target {
    /// # Safety
    /// `data` is NULL or what `kind` says: a command, a keymap, or a `malloc` string that is given up.
    pub unsafe fn from_parts(kind: c_int, data: *mut c_char) -> Option<Self> {
        // SAFETY: the caller's promise.
        let target = unsafe {
            match c_char::try_from(kind).ok()? {
                FUNCTION => Some(Self::Function(std::mem::transmute::<
                    *mut c_char,
                    Option<CommandFn>,
                >(data))),
                KEYMAP => Keymap::from_ptr(data.cast()).map(Self::Prefix),
                MACRO => MallocText::adopt(data).map(Self::Macro),
                _ => return None,
            }
        };
        target.or(Some(Self::Function(None)))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Keymap(NonNull<Entry>);

// SAFETY: the engine touches a keymap only under the process-wide lock.
unsafe impl Sync for Keymap {}

impl Keymap {
    /// A new keymap in a `malloc` block, with nothing bound.
    pub fn bare() -> Self {
        // SAFETY: `calloc` takes any size, and an entry of zeros is unbound.
        Self(malloc::checked(unsafe { libc::calloc(SLOTS, size_of::<Entry>()) }))
    }

    /// # Safety
    /// `entries` is NULL or an array of [`SLOTS`] entries that outlives its use.
    pub const unsafe fn from_ptr(entries: *mut Entry) -> Option<Self> {
        match NonNull::new(entries) {
            Some(entries) => Some(Self(entries)),
            None => None,
        }
    }

    pub fn as_ptr(self) -> *mut Entry {
        self.0.as_ptr()
    }

    pub fn entry(self, slot: usize) -> Entry {
        assert!(slot < SLOTS);
        // SAFETY: the slot is in the array.
        unsafe { self.0.add(slot).read() }
    }

    fn replace(self, slot: usize, entry: Entry) -> Entry {
        assert!(slot < SLOTS);
        // SAFETY: the slot is in the array.
        unsafe { self.0.add(slot).replace(entry) }
    }

    pub fn get(self, slot: usize) -> Binding {
        let Entry { kind, target } = self.entry(slot);
        // SAFETY: the kind tells what the target is.
        let binding = unsafe {
            match kind {
                FUNCTION => std::mem::transmute::<*const (), Option<CommandFn>>(target)
                    .map(Binding::Function),
                KEYMAP => Self::from_ptr(target.cast_mut().cast()).map(Binding::Prefix),
                MACRO => c_bytes(target.cast()).map(|text| Binding::Macro(text.to_vec())),
                _ => None,
            }
        };
        binding.unwrap_or(Binding::Unbound)
    }

    /// The keymap that a slot leads to, if it is a prefix.
    pub fn prefix(self, slot: usize) -> Option<Self> {
        let Entry { kind, target } = self.entry(slot);
        NonNull::new(target.cast_mut().cast()).filter(|_| kind == KEYMAP).map(Self)
    }

    /// Whether no key is bound, whatever [`FALLBACK`] holds.
    pub fn is_empty(self) -> bool {
        (0..FALLBACK).all(|slot| self.entry(slot) == Entry::UNBOUND)
    }

    /// Fills a slot, and frees the macro that it held.
    pub fn set(self, slot: usize, target: Target) {
        let entry = match target {
            Target::Function(function) => function.map_or(Entry::UNBOUND, Entry::function),
            Target::Prefix(keymap) => Entry::prefix(keymap),
            Target::Macro(text) => Entry { kind: MACRO, target: text.into_raw().cast() },
        };
        let old = self.replace(slot, entry);
        if old.kind == MACRO && old != entry {
            // SAFETY: a slot owns its macro, which is a `malloc` block.
            drop(unsafe { MallocText::adopt(old.target.cast_mut().cast()) });
        }
    }

    /// Fills a slot. A macro in it is left alone, for a host that means to put it back.
    pub fn set_function(self, slot: usize, function: Option<CommandFn>) {
        self.replace(slot, function.map_or(Entry::UNBOUND, Entry::function));
    }

    pub fn set_prefix(self, slot: usize, keymap: Self) {
        self.replace(slot, Entry::prefix(keymap));
    }

    /// Moves what a slot holds to a slot of `other`.
    pub fn hand_over(self, slot: usize, other: Self, other_slot: usize) {
        other.replace(other_slot, self.replace(slot, Entry::UNBOUND));
    }

    /// A new keymap with the same bindings and its own macros. Prefixes lead to the same keymaps.
    #[must_use]
    pub fn copy(self) -> Self {
        let copy = Self::bare();
        for slot in 0..SLOTS {
            match self.get(slot) {
                Binding::Macro(text) => copy.set(slot, Target::Macro(MallocText::new(&text))),
                _ => _ = copy.replace(slot, self.entry(slot)),
            }
        }
        copy
    }

    /// Frees the macros, and unbinds them and the prefixes.
    pub fn keep_only_functions(self) {
        for slot in (0..SLOTS).filter(|&slot| self.entry(slot).kind != FUNCTION) {
            self.set(slot, Target::Function(None));
        }
    }

    /// # Safety
    /// The keymap is a `malloc` block that nothing will use again.
    pub unsafe fn free(self) {
        // SAFETY: the caller's promise.
        unsafe { libc::free(self.as_ptr().cast()) }
    }
}

impl Var<*mut Entry> {
    pub fn keymap(self) -> Option<Keymap> {
        NonNull::new(self.get()).map(Keymap)
    }

    pub fn set_keymap(self, keymap: Keymap) {
        // SAFETY: a keymap is freed only once nothing will use it again.
        unsafe { self.set_pointer(keymap.as_ptr()) }
    }
}

impl Detach for Var<*mut Entry> {
    fn detach(&self) -> Self {
        // SAFETY: as in `set_keymap`.
        unsafe { Self::private(self.get()) }
    }
}

impl Detach for Keymap {
    /// Copies this array only: prefixes still lead to the original's keymaps.
    fn detach(&self) -> Self {
        self.copy()
    }
}

/// Takes the last key, the text, whether to be readable, and the keys before the last or NULL.
pub type MacroPrinter =
    unsafe extern "C-unwind" fn(*const c_char, *const c_char, c_int, *const c_char);

impl Outside {
    pub fn call_macro_printer(
        self,
        printer: MacroPrinter,
        key: &CStr,
        text: &CStr,
        readable: bool,
        prefix: &CStr,
    ) {
        let prefix = if prefix.is_empty() { ptr::null() } else { prefix.as_ptr() };
        // SAFETY: the host gave us a function of this type, and the strings outlive the call.
        unsafe { printer(key.as_ptr(), text.as_ptr(), readable.into(), prefix) }
    }
}
