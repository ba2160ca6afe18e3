//! Reads what the loader would from an ELF file.

use std::collections::BTreeSet;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use elf::endian::AnyEndian;
use elf::{ElfStream, abi};

/// Whether the file's name is that of a library with readline's interface.
pub fn is_line_editor(library: &Path) -> bool {
    let name = library.file_name().unwrap_or_default().as_bytes();
    ["libreadline.so", "libhistory.so", "libedit.so"]
        .iter()
        .any(|stem| name.starts_with(stem.as_bytes()))
}

pub struct Binary(ElfStream<AnyEndian, File>);

/// A file's dynamic symbols.
#[derive(Default)]
pub struct Symbols {
    pub functions: BTreeSet<String>,
    /// A program's variables include those that it copies from its libraries.
    pub variables: BTreeSet<String>,
    /// Those that it cannot do without.
    pub imports: BTreeSet<String>,
}

impl Symbols {
    pub fn defines(&self, name: &str) -> bool {
        self.functions.contains(name) || self.variables.contains(name)
    }
}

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
    pub fn needed(&mut self) -> Vec<String> {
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

    pub fn symbols(&mut self) -> Symbols {
        let mut symbols = Symbols::default();
        let Ok(Some((table, strings))) = self.0.dynamic_symbol_table() else {
            return symbols;
        };
        for symbol in table {
            let set = match (symbol.is_undefined(), symbol.st_symtype()) {
                (true, _) if symbol.st_bind() != abi::STB_GLOBAL => continue,
                (true, _) => &mut symbols.imports,
                (false, abi::STT_OBJECT) => &mut symbols.variables,
                (false, _) => &mut symbols.functions,
            };
            set.extend(strings.get(symbol.st_name as usize).ok().map(str::to_owned));
        }
        symbols
    }

    /// Whether readline's code is in the file itself.
    pub fn contains_readline(&mut self) -> bool {
        if self.needed().iter().any(|name| is_line_editor(Path::new(name))) {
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
