//! Reads what the loader would from an ELF file.

use std::ffi::OsStr;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use elf::endian::AnyEndian;
use elf::{ElfStream, abi};

/// Whether the file's name is that of a library with readline's interface.
fn is_line_editor(library: &Path) -> bool {
    let name = library.file_name().unwrap_or_default().as_bytes();
    ["libreadline.so", "libhistory.so", "libedit.so"]
        .iter()
        .any(|stem| name.starts_with(stem.as_bytes()))
}

/// The dynamic loader that a program names.
pub fn loader_of(program: &Path) -> Option<PathBuf> {
    let binary = Binary::open(program)?;
    let segment = binary.0.segments().iter().find(|segment| segment.p_type == abi::PT_INTERP)?;
    let mut path = vec![0; segment.p_filesz.min(libc::PATH_MAX as u64) as usize];
    File::open(program).ok()?.read_exact_at(&mut path, segment.p_offset).ok()?;
    Some(OsStr::from_bytes(path.strip_suffix(b"\0")?).into())
}

pub struct Binary(ElfStream<AnyEndian, File>);

impl Binary {
    /// `None` for anything but a readable ELF file.
    pub fn open(path: &Path) -> Option<Self> {
        // Opening a FIFO would wait for a writer.
        let file = path.is_file().then(|| File::open(path))?.ok()?;
        ElfStream::open_stream(file).ok().map(Self)
    }

    pub fn has_architecture_of(&self, other: &Self) -> bool {
        let architecture = |binary: &Self| (binary.0.ehdr.class, binary.0.ehdr.e_machine);
        architecture(self) == architecture(other)
    }

    /// Whether the dynamic loader has no part in running it.
    pub fn is_static(&mut self) -> bool {
        let has_loader = self.0.segments().iter().any(|segment| segment.p_type == abi::PT_INTERP);
        // The loader itself has a soname, and a module needs libraries.
        let is_library =
            |entry: elf::dynamic::Dyn| matches!(entry.d_tag, abi::DT_NEEDED | abi::DT_SONAME);
        !has_loader
            && !self.0.dynamic().ok().flatten().is_some_and(|table| table.iter().any(is_library))
    }

    /// The libraries that it names.
    fn needed(&mut self) -> Vec<String> {
        let entries = self.0.dynamic().ok().flatten().into_iter().flatten();
        let offsets: Vec<_> = entries
            .filter(|entry| entry.d_tag == abi::DT_NEEDED)
            .map(|entry| entry.d_val())
            .collect();
        let Ok(Some((_, strings))) = self.0.dynamic_symbol_table() else {
            return Vec::new();
        };
        offsets
            .into_iter()
            .filter_map(|offset| strings.get(offset as usize).ok())
            .map(str::to_owned)
            .collect()
    }

    /// Whether it takes a symbol whose name passes the test from another file.
    pub fn imports(&mut self, test: impl Fn(&str) -> bool) -> bool {
        let Ok(Some((table, strings))) = self.0.dynamic_symbol_table() else {
            return false;
        };
        let mut imports = table.iter().filter(|symbol| symbol.is_undefined());
        imports.any(|symbol| strings.get(symbol.st_name as usize).is_ok_and(&test))
    }

    pub fn needs_line_editor(&mut self) -> bool {
        self.needed().iter().any(|name| is_line_editor(Path::new(name)))
    }

    /// Whether readline's code is in the file itself.
    pub fn contains_readline(&mut self) -> bool {
        if self.needs_line_editor() {
            return false;
        }
        // A stripped program keeps none of readline's symbols, but it does keep its variables' names.
        let Ok(Some(&section)) = self.0.section_header_by_name(".rodata") else {
            return false;
        };
        self.0.section_data(&section).is_ok_and(|(constants, _)| {
            ["horizontal-scroll-mode", "completion-query-items", "INPUTRC"]
                .iter()
                .all(|text| memchr::memmem::find(constants, text.as_bytes()).is_some())
        })
    }
}
