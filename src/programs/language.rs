//! The languages that can be highlighted, by name.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Only the matching bracket is marked.
    None,
    /// Strings and numbers, for any program.
    Generic,
    Sql,
    Python,
    Lua,
    Shell,
}

impl Language {
    pub const NAMES: [(&str, Self); 6] = [
        ("none", Self::None),
        ("generic", Self::Generic),
        ("sql", Self::Sql),
        ("python", Self::Python),
        ("lua", Self::Lua),
        ("shell", Self::Shell),
    ];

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
        let known = Self::NAMES.map(|(known, _)| known).join(", ");
        Err(format!("`{}' is not one of auto, {known}", String::from_utf8_lossy(name)))
    }
}
