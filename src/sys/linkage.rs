//! Which line editor the host was built for, as the loaded objects tell.

use libc::{PT_DYNAMIC, dl_phdr_info};
use once_cell::sync::Lazy;
use std::ffi::{CStr, c_int, c_void};

const DT_NULL: usize = 0;
const DT_NEEDED: usize = 1;
const DT_STRTAB: usize = 5;
const DT_STRSZ: usize = 10;

/// An object that needs libedit and has none of these uses libedit's own interface.
const READING_FUNCTIONS: [&[u8]; 2] = [b"readline\0", b"rl_callback_handler_install\0"];

#[derive(Default)]
struct Needs {
    readline: bool,
    libedit_as_readline: bool,
}

/// Whether the host was linked with libedit's imitation of readline, and not with readline.
pub fn is_built_for_libedit() -> bool {
    static ANSWER: Lazy<bool> = Lazy::new(|| {
        let mut needs = Needs::default();
        // SAFETY: the callback takes the pointer for what it is.
        unsafe { libc::dl_iterate_phdr(Some(note_needs), (&raw mut needs).cast()) };
        needs.libedit_as_readline && !needs.readline
    });
    *ANSWER
}

/// # Safety
/// `object` describes a loaded object, and `needs` points to a [`Needs`].
unsafe extern "C" fn note_needs(object: *mut dl_phdr_info, _: usize, needs: *mut c_void) -> c_int {
    // SAFETY: the loader passes a loaded object, and `is_built_for_libedit` its `Needs`.
    let (needs, (entries, names)) =
        unsafe { (&mut *needs.cast::<Needs>(), dynamic_part(&*object)) };
    for [_, offset] in entries.iter().filter(|[tag, _]| *tag == DT_NEEDED) {
        let name = names.get(*offset..).and_then(|rest| CStr::from_bytes_until_nul(rest).ok());
        let name = name.map_or(&[][..], CStr::to_bytes);
        needs.readline |= name.starts_with(b"libreadline.so");
        needs.libedit_as_readline |= name.starts_with(b"libedit.so")
            && READING_FUNCTIONS.iter().any(|name| memchr::memmem::find(names, name).is_some());
    }
    // Nothing that follows could change the answer.
    needs.readline.into()
}

/// The entries of an object's dynamic section, and the strings that they refer to.
///
/// # Safety
/// `object` describes an object that is loaded, and stays so while the result is used.
unsafe fn dynamic_part(object: &dl_phdr_info) -> (&[[usize; 2]], &[u8]) {
    let base = object.dlpi_addr as usize;
    // SAFETY: the headers, the dynamic section and its strings are mapped at these sizes.
    unsafe {
        let headers = std::slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into());
        let Some(dynamic) = headers.iter().find(|header| header.p_type == PT_DYNAMIC) else {
            return (&[], &[]);
        };
        let all: &[[usize; 2]] = std::slice::from_raw_parts(
            base.wrapping_add(dynamic.p_vaddr as usize) as *const _,
            dynamic.p_memsz as usize / size_of::<[usize; 2]>(),
        );
        let entries = all.split(|[tag, _]| *tag == DT_NULL).next().unwrap_or_default();
        let value = |wanted| entries.iter().find(|[tag, _]| *tag == wanted).map(|entry| entry[1]);
        let (Some(address), Some(size)) = (value(DT_STRTAB), value(DT_STRSZ)) else {
            return (&[], &[]);
        };
        // The loader has made the address absolute, unless the section is read-only.
        let address = if address < base { base.wrapping_add(address) } else { address };
        (entries, std::slice::from_raw_parts(address as *const u8, size))
    }
}
