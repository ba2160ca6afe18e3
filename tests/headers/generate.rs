//! Writes the declarations of `src/abi` with cbindgen, and sorts them into GNU's headers.

use cbindgen::{Builder, Config, DocumentationStyle, ItemType, Language, SortKey, Style};

use crate::commands;
use crate::support::source;

pub const BEGIN: &str =
    "/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */\n";
pub const END: &str = "/* End of the generated part. */\n";

/// Rust's names for the types that the headers define by hand, with GNU's tags and fields.
const C_NAMES: [(&str, &str); 5] = [
    ("Entry", "KEYMAP_ENTRY"),
    ("UndoNode", "UNDO_LIST"),
    ("undo_code", "enum undo_code"),
    ("SLOTS", "KEYMAP_SIZE"),
    ("readline_state", "struct readline_state"),
];

const KEYMAP_FUNCTIONS: [&str; 8] = [
    "rl_copy_keymap",
    "rl_discard_keymap",
    "rl_get_keymap",
    "rl_get_keymap_by_name",
    "rl_make_bare_keymap",
    "rl_make_keymap",
    "rl_set_keymap",
    "rl_set_keymap_name",
];

/// Programs that use these declare them, each in its own way.
const UNDECLARED: [&str; 11] = [
    "rl_arg_sign",
    "rl_blink_matching_paren",
    "rl_byte_oriented",
    "rl_complete_with_tilde_expansion",
    "rl_display_fixed",
    "rl_line_buffer_len",
    "rl_linefunc",
    "rl_replace_from_history",
    "rl_set_retained_kills",
    "rl_visible_prompt_length",
    "rl_visible_stats",
];

/// One C declaration, with its comment.
pub struct Declaration {
    pub name: String,
    pub text: String,
    /// A function or a variable, not a type or a constant.
    pub is_symbol: bool,
}

impl Declaration {
    /// `None` for what programs declare for themselves, as they must with GNU's headers.
    pub fn header(&self) -> Option<&'static str> {
        let name = self.name.as_str();
        Some(match name {
            _ if name.to_lowercase().starts_with("oxline_") => "oxline.h",
            _ if name.starts_with("tilde_") => "tilde.h",
            _ if name.starts_with("rl_") && name.ends_with("_t") => "rltypedefs.h",
            _ if !self.is_symbol || UNDECLARED.contains(&name) => return None,
            // Variadic, so written by hand.
            "rl_message" => return None,
            _ if KEYMAP_FUNCTIONS.contains(&name) => "keymaps.h",
            _ if name.starts_with("rl_") || name == "readline" || name == "funmap" => "readline.h",
            _ if name.starts_with('_') || !name.starts_with(char::is_lowercase) => return None,
            _ if name.ends_with("_keymap") => "keymaps.h",
            _ if name.contains("history") => "history.h",
            _ => return None,
        })
    }
}

pub fn declarations() -> Vec<Declaration> {
    let mut config = Config {
        language: Language::C,
        style: Style::Type,
        no_includes: true,
        usize_is_size_t: true,
        documentation_style: DocumentationStyle::C99,
        sort_by: SortKey::None,
        line_length: usize::MAX,
        ..Config::default()
    };
    config.export.item_types = vec![
        ItemType::Constants,
        ItemType::Enums,
        ItemType::Functions,
        ItemType::Globals,
        ItemType::Structs,
        ItemType::Typedefs,
    ];
    // cbindgen would leave out the types that no export uses.
    let types = std::fs::read_to_string(source("src/abi/types.rs")).unwrap();
    config.export.include =
        types.split_whitespace().filter(|word| word.ends_with("_t")).map(String::from).collect();
    config.export.exclude = ["Keymap", "histdata_t"].map(String::from).into();
    let bindings =
        Builder::new().with_config(config).with_src(source("src/abi/mod.rs")).generate().unwrap();
    let mut bytes = Vec::new();
    bindings.write(&mut bytes);
    let text = String::from_utf8(bytes).unwrap();

    let blocks: Vec<_> = text.split("\n\n").filter(|block| !block.trim().is_empty()).collect();
    let function_types: Vec<_> =
        blocks.iter().filter(|block| is_function_type(block)).map(|block| name_of(block)).collect();
    let blocks = blocks.into_iter().map(String::from).chain(commands::prototypes());
    blocks.map(|block| in_gnu_style(&block, &function_types)).collect()
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with("//")
}

fn code_of(block: &str) -> String {
    block.lines().filter(|line| !is_comment(line)).collect()
}

fn is_function_type(block: &str) -> bool {
    let code = code_of(block);
    code.starts_with("typedef") && !code.contains('{') && code.contains("(*")
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The name that a block declares.
pub fn name_of(block: &str) -> String {
    let code = code_of(block);
    let words = |text: &str| {
        Vec::from_iter(
            text.split(|c| !is_word(c)).filter(|word| !word.is_empty()).map(String::from),
        )
    };
    if code.starts_with("#define") {
        return words(&code).swap_remove(1);
    }
    let code = code.rsplit('}').next().unwrap();
    let (before, after) = code.split_once(['(', '[', ';']).unwrap_or((code, ""));
    if after.starts_with('*') {
        words(after).swap_remove(0)
    } else {
        words(before).pop().unwrap_or_default()
    }
}

/// Rust has only pointers to functions, where C's typedefs name the functions; and C89 has only
/// block comments.
fn in_gnu_style(block: &str, function_types: &[String]) -> Declaration {
    let name = name_of(block);
    let mut text = String::new();
    let mut comment = Vec::new();
    for line in block.lines() {
        if is_comment(line) {
            comment.push(
                line.trim_start_matches([' ', '/']).replace("*/", "* /").replace("/*", "/ *"),
            );
            // In C, what the caller must promise is simply the next line of the comment.
            if comment.ends_with(&["".into(), "# Safety".into()]) {
                comment.truncate(comment.len() - 2);
            }
            continue;
        }
        if !comment.is_empty() {
            let indent = &line[..line.len() - line.trim_start().len()];
            let joined = format!("{indent}/* {} */", comment.join(&format!("\n{indent}   ")));
            text.extend(joined.lines().flat_map(|line| [line.trim_end(), "\n"]));
            comment.clear();
        }
        let mut code = String::new();
        for piece in line.split_inclusive(|character| !is_word(character)) {
            let (word, rest) =
                piece.split_at(piece.trim_end_matches(|character| !is_word(character)).len());
            code += C_NAMES.iter().find(|(rust, _)| *rust == word).map_or(word, |(_, c)| c);
            let is_pointer = word != name && function_types.iter().any(|function| function == word);
            code.extend(if is_pointer { [" *", rest.trim_start()] } else { ["", rest] });
        }
        if function_types.contains(&name) {
            code = code.replacen(&format!("(*{name})"), &name, 1);
        }
        text.extend([code.as_str(), "\n"]);
    }
    Declaration {
        name,
        text,
        is_symbol: !["typedef", "#define", "enum"]
            .iter()
            .any(|word| code_of(block).starts_with(word)),
    }
}
