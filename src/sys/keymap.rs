//! Handles on keymaps, which are C arrays that hosts read and write directly.

use super::hooks::CommandFn;
use super::malloc::c_bytes;
use super::var::Detach;
use std::ffi::c_char;
use std::ptr::NonNull;

/// One slot for each byte, then [`FALLBACK`].
pub const SLOTS: usize = 257;
/// In a prefix's keymap, the slot of what the prefix does when no longer sequence matches.
pub const FALLBACK: usize = 256;

const FUNCTION: c_char = 0;
const KEYMAP: c_char = 1;
const MACRO: c_char = 2;

/// The layout of C's `KEYMAP_ENTRY`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Entry {
    kind: c_char,
    target: *const (),
}

impl Entry {
    pub const UNBOUND: Self = Self { kind: FUNCTION, target: std::ptr::null() };

    pub const fn function(function: CommandFn) -> Self {
        Self { kind: FUNCTION, target: function as *const () }
    }

    pub const fn prefix(keymap: *mut Entry) -> Self {
        Self { kind: KEYMAP, target: keymap.cast() }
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

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Keymap(NonNull<Entry>);

// SAFETY: the engine touches a keymap only under the process-wide lock.
unsafe impl Sync for Keymap {}

impl Keymap {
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

    pub fn get(self, slot: usize) -> Binding {
        assert!(slot < SLOTS);
        // SAFETY: the slot is in the array, and its kind tells what the target is.
        unsafe {
            let Entry { kind, target } = self.0.add(slot).read();
            let binding = match kind {
                FUNCTION => std::mem::transmute::<*const (), Option<CommandFn>>(target)
                    .map(Binding::Function),
                KEYMAP => Self::from_ptr(target.cast_mut().cast()).map(Binding::Prefix),
                MACRO => c_bytes(target.cast()).map(|text| Binding::Macro(text.to_vec())),
                _ => None,
            };
            binding.unwrap_or(Binding::Unbound)
        }
    }

    pub fn set_function(self, slot: usize, function: Option<CommandFn>) {
        assert!(slot < SLOTS);
        // SAFETY: the slot is in the array.
        unsafe { self.0.add(slot).write(function.map_or(Entry::UNBOUND, Entry::function)) }
    }

    pub fn set_prefix(self, slot: usize, keymap: Self) {
        assert!(slot < SLOTS);
        // SAFETY: the slot is in the array.
        unsafe { self.0.add(slot).write(Entry::prefix(keymap.as_ptr())) }
    }
}

impl Detach for Keymap {
    /// Copies this array only: prefixes still lead to the original's keymaps.
    fn detach(&self) -> Self {
        let copy = super::malloc::allocate::<Entry>(SLOTS * size_of::<Entry>());
        // SAFETY: both arrays have `SLOTS` entries.
        unsafe { copy.copy_from_nonoverlapping(self.0, SLOTS) };
        Self(copy)
    }
}
