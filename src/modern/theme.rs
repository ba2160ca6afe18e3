//! What each part of the screen looks like: the defaults, `highlight-colors` and `NO_COLOR`.

use crate::display::Style;
use crossterm::style::Attribute;

/// A thing that has a style of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Builtin,
    String,
    Number,
    Comment,
    Variable,
    Bracket,
    Suggestion,
    Match,
    Selection,
    Hint,
}

/// Each role's name and default style, in the order of `Role`.
const ROLES: [(&str, &str); 11] = [
    ("keyword", "35"),
    ("builtin", "34"),
    ("string", "32"),
    ("number", "36"),
    ("comment", "3;33"),
    ("variable", "96"),
    ("bracket", "1;4"),
    ("suggestion", "2"),
    ("match", "1;4;33"),
    ("selection", "7"),
    ("hint", "2"),
];

const COLORS: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const ATTRIBUTES: [(&str, Attribute); 5] = [
    ("bold", Attribute::Bold),
    ("dim", Attribute::Dim),
    ("italic", Attribute::Italic),
    ("underline", Attribute::Underlined),
    ("reverse", Attribute::Reverse),
];

// crossterm writes the named colours in their 256-colour form, which not every terminal knows.
const FOREGROUND: u8 = 30;
const BACKGROUND: u8 = 40;
/// Added to a colour's code to make it bright.
const BRIGHT: u8 = 60;
/// Added to `FOREGROUND` or `BACKGROUND`, announces an indexed or an RGB colour.
const EXTENDED: u8 = 8;

/// Whether styles keep their colours, or as `NO_COLOR` asks, only attributes such as bold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colors {
    Shown,
    Dropped,
}

/// The style of each role.
pub struct Theme {
    styles: [Style; ROLES.len()],
    pub colors: Colors,
}

impl Theme {
    /// The defaults, changed by the valid parts of `setting`.
    pub fn new(setting: &[u8], colors: Colors) -> Self {
        let mut codes = ROLES.map(|(_, default)| parse_style(default).unwrap_or_default());
        for (role, style) in assignments(&String::from_utf8_lossy(setting)).flatten() {
            codes[role] = style;
        }
        Self { styles: codes.map(|codes| render(&codes, colors)), colors }
    }

    pub fn style(&self, role: Role) -> Style {
        self.styles[role as usize].clone()
    }

    /// The style that a host means by `text`: a role's name, or a style as the setting has them.
    pub fn named(&self, text: &[u8]) -> Option<Style> {
        let text = str::from_utf8(text).ok()?;
        match role_index(text) {
            Some(role) => Some(self.styles[role].clone()),
            None => parse_style(text).ok().map(|codes| render(&codes, self.colors)),
        }
    }
}

/// Says what is wrong with a value of `highlight-colors`.
pub fn check(setting: &[u8]) -> Result<(), String> {
    assignments(&String::from_utf8_lossy(setting)).try_for_each(|assignment| assignment.map(drop))
}

/// `top` laid over `base`.
pub fn combine(base: &Style, top: &Style) -> Style {
    match (base.is_empty(), top.is_empty()) {
        (true, _) => top.clone(),
        (_, true) => base.clone(),
        _ => format!("{base};{top}").into(),
    }
}

fn role_index(name: &str) -> Option<usize> {
    ROLES.iter().position(|(known, _)| known.eq_ignore_ascii_case(name))
}

fn assignments(setting: &str) -> impl Iterator<Item = Result<(usize, Vec<u8>), String>> {
    setting.split(':').map(str::trim).filter(|part| !part.is_empty()).map(|part| {
        let (name, style) =
            part.split_once('=').ok_or_else(|| format!("`{part}' is not NAME=STYLE"))?;
        let role = role_index(name.trim()).ok_or_else(|| {
            format!("`{name}' is not one of {}", ROLES.map(|(known, _)| known).join(", "))
        })?;
        Ok((role, parse_style(style)?))
    })
}

/// The SGR codes of words and numbers such as `bold red` or `1;38;5;208`.
fn parse_style(style: &str) -> Result<Vec<u8>, String> {
    let mut codes = Vec::new();
    for word in style.split([';', ',', ' ', '\t']).filter(|word| !word.is_empty()) {
        let known = codes_of(&word.to_ascii_lowercase());
        codes.extend(known.ok_or_else(|| format!("`{word}' is not a colour or an attribute"))?);
    }
    Ok(codes)
}

fn codes_of(word: &str) -> Option<Vec<u8>> {
    if word == "none" {
        return Some(Vec::new());
    }
    let attribute = ATTRIBUTES.iter().find(|(name, _)| *name == word).map(|(_, it)| it.sgr());
    if let Ok(code) = attribute.as_deref().unwrap_or(word).parse() {
        return Some(vec![code]);
    }
    let (layer, color) = word.strip_prefix("on-").map_or((FOREGROUND, word), |c| (BACKGROUND, c));
    if let Some(digits) = color.strip_prefix('#').filter(|digits| digits.len() == 6) {
        let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
        return Some(vec![layer + EXTENDED, 2, red, green, blue]);
    }
    let (layer, color) =
        color.strip_prefix("bright-").map_or((layer, color), |c| (layer + BRIGHT, c));
    Some(vec![layer + COLORS.iter().position(|name| *name == color)? as u8])
}

fn render(mut codes: &[u8], colors: Colors) -> Style {
    let mut kept = Vec::new();
    while !codes.is_empty() {
        let (len, is_color) = match codes {
            [38 | 48 | 58, 2, ..] => (5, true),
            [38 | 48 | 58, ..] => (3, true),
            [30..=49 | 90..=107, ..] => (1, true),
            _ => (1, false),
        };
        let (first, rest) = codes.split_at(codes.len().min(len));
        if colors == Colors::Shown || !is_color {
            kept.extend(first.iter().map(u8::to_string));
        }
        codes = rest;
    }
    kept.join(";").into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_changes_only_the_roles_that_it_names() {
        let setting = b"string=bold bright-red on-blue: Number=38;5;208:comment=none:hint=#ff8000";
        let theme = Theme::new(setting, Colors::Shown);
        assert_eq!(check(setting), Ok(()));
        assert_eq!(&*theme.style(Role::String), "1;91;44");
        assert_eq!(&*theme.style(Role::Number), "38;5;208");
        assert_eq!(&*theme.style(Role::Comment), "");
        assert_eq!(&*theme.style(Role::Hint), "38;2;255;128;0");
        assert_eq!(&*theme.style(Role::Keyword), "35");
    }

    #[test]
    fn each_attribute_has_its_code() {
        let style = Theme::new(b"", Colors::Shown).named(b"bold dim italic underline reverse");
        assert_eq!(style.as_deref(), Some("1;2;3;4;7"));
    }

    #[test]
    fn without_colour_the_attributes_stay() {
        let theme = Theme::new(b"string=1;38;5;4;48;2;1;2;3;4;97", Colors::Dropped);
        assert_eq!(&*theme.style(Role::String), "1;4");
        assert_eq!(&*theme.style(Role::Keyword), "");
        assert_eq!(&*theme.style(Role::Suggestion), "2");
        assert_eq!(theme.named(b"bold red").as_deref(), Some("1"));
    }

    #[test]
    fn a_bad_part_is_named_and_the_rest_applies() {
        assert_eq!(check(b"string=grean").unwrap_err(), "`grean' is not a colour or an attribute");
        assert!(check(b"strng=red").unwrap_err().starts_with("`strng' is not one of keyword, "));
        assert_eq!(check(b"red").unwrap_err(), "`red' is not NAME=STYLE");
        let theme = Theme::new(b"string=\x1b[2J:number=red", Colors::Shown);
        assert_eq!(&*theme.style(Role::String), "32");
        assert_eq!(&*theme.style(Role::Number), "31");
    }
}
