//! The languages that are known, by name. `modern/syntax/languages` describes each.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Only the matching bracket is marked.
    None,
    /// Strings and numbers, for any program.
    Generic,
    /// What the dialects have in common, and as much of each as does not clash.
    Sql,
    PostgreSql,
    Sqlite,
    MySql,
    Python,
    Lua,
    Shell,
    R,
    Lisp,
    Scheme,
    Php,
    Ruby,
    Tcl,
    Octave,
    Gdb,
}

impl Language {
    pub const NAMES: &[(&str, Self)] = &[
        ("none", Self::None),
        ("generic", Self::Generic),
        ("sql", Self::Sql),
        ("postgresql", Self::PostgreSql),
        ("sqlite", Self::Sqlite),
        ("mysql", Self::MySql),
        ("python", Self::Python),
        ("lua", Self::Lua),
        ("shell", Self::Shell),
        ("r", Self::R),
        ("lisp", Self::Lisp),
        ("scheme", Self::Scheme),
        ("php", Self::Php),
        ("ruby", Self::Ruby),
        ("tcl", Self::Tcl),
        ("octave", Self::Octave),
        ("gdb", Self::Gdb),
    ];

    /// Whether more is known of it than how its strings and numbers look.
    pub fn is_described(self) -> bool {
        !matches!(self, Self::None | Self::Generic)
    }

    pub fn is_sql(self) -> bool {
        matches!(self, Self::Sql | Self::PostgreSql | Self::Sqlite | Self::MySql)
    }

    /// What a value of `highlight-language` names. `auto` names none.
    pub fn named(name: &[u8]) -> Option<Self> {
        let found =
            Self::NAMES.iter().find(|(known, _)| known.as_bytes().eq_ignore_ascii_case(name));
        found.map(|&(_, language)| language)
    }

    /// Says what is wrong with a value of `highlight-language`.
    pub fn check_name(name: &[u8]) -> Result<(), String> {
        if name.is_empty() || name.eq_ignore_ascii_case(b"auto") || Self::named(name).is_some() {
            return Ok(());
        }
        let known = Self::NAMES.iter().map(|(known, _)| *known).collect::<Vec<_>>().join(", ");
        Err(format!("`{}' is not one of auto, {known}", String::from_utf8_lossy(name)))
    }
}
