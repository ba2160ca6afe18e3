//! The variables that an init file can set. Fields are named after them.

pub mod variables;

use super::Editor;
use crate::journal::secrets::Policy;
use crate::keymap::syntax::Meta;
use crate::programs::Blocks;
use crate::sys::locale;
use crate::sys::malloc::MallocText;
use std::ffi::c_int;

crate::sys::var::variables! {
    /// The settings that hosts read or write as C variables.
    pub struct SettingVars {
        blink_matching_paren: c_int,
        byte_oriented: c_int,
        completion_prefix_display_length: c_int,
        completion_query_items: c_int,
        disable_completion: c_int,
        expand_tilde: c_int,
        horizontal_scroll_mode: c_int,
        mark_directories: c_int,
        mark_modified_lines: c_int,
        print_completions_horizontally: c_int,
        visible_stats: c_int,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BellStyle {
    None,
    Visible,
    Audible,
}

/// What bytes above 127 are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HighBytes {
    Text,
    MetaKeys,
}

/// A part of modern editing. Its own variable wins over `modern`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Feature {
    Suggestions,
    FuzzySearch,
    CompletionMenu,
    Highlighting,
    Multiline,
    HoldUnfinished,
    AutoIndent,
    Gutter,
    TidyPaste,
    LanguageCompletion,
    Journal,
    RedoKeys,
    ShiftEnter,
    ShiftSelection,
    KeyHelp,
    CommandList,
    ViTextObjects,
    ViVisualMode,
    ViBlocks,
    CursorShape,
    SynchronizedOutput,
    SwallowUnknownKeys,
}

const FEATURES: usize = Feature::SwallowUnknownKeys as usize + 1;

pub struct Settings {
    pub shared: &'static SettingVars,
    /// `enable-meta-key` has been set on, which alone makes the terminal's Meta mode be sent.
    pub asks_for_meta_key: bool,
    pub bind_tty_special_chars: bool,
    pub colored_completion_prefix: bool,
    pub colored_stats: bool,
    pub completion_ignore_case: bool,
    pub completion_map_case: bool,
    pub convert_meta: bool,
    pub echo_control_characters: bool,
    pub enable_active_region: bool,
    pub enable_bracketed_paste: bool,
    /// What those two were last set to by name. An unknown terminal turns them off by itself.
    pub asked_active_region: Option<bool>,
    pub asked_bracketed_paste: Option<bool>,
    pub enable_keypad: bool,
    pub enable_meta_key: bool,
    pub force_meta_prefix: bool,
    pub history_preserve_point: bool,
    pub input_meta: bool,
    pub mark_symlinked_directories: bool,
    pub match_hidden_files: bool,
    pub menu_complete_display_prefix: bool,
    pub output_meta: bool,
    pub page_completions: bool,
    /// Only remembers what was asked for: `bell_style` decides.
    pub prefer_visible_bell: bool,
    pub revert_all_at_newline: bool,
    pub search_ignore_case: bool,
    pub shell_keys: bool,
    pub shell_substitution: bool,
    pub show_all_if_ambiguous: bool,
    pub show_all_if_unmodified: bool,
    pub show_mode_in_prompt: bool,
    pub skip_completed_text: bool,
    pub bell_style: BellStyle,
    pub completion_display_width: i32,
    pub keyseq_timeout: i32,
    /// Names and their texts.
    pub aliases: Vec<(Vec<u8>, Vec<u8>)>,
    pub active_region_start_color: Option<Vec<u8>>,
    pub active_region_end_color: Option<Vec<u8>>,
    pub comment_begin: Option<Vec<u8>>,
    pub emacs_mode_string: Option<Vec<u8>>,
    pub isearch_terminators: Option<Vec<u8>>,
    pub vi_cmd_mode_string: Option<Vec<u8>>,
    pub vi_ins_mode_string: Option<Vec<u8>>,
    pub prompt_format: Option<Vec<u8>>,
    pub highlight_language: Option<Vec<u8>>,
    pub highlight_colors: Option<Vec<u8>>,
    /// `None` is `auto`.
    pub block_delivery: Option<Blocks>,
    /// Patterns for prompts that are the program's own.
    pub code_prompts: Vec<Vec<u8>>,
    /// In MiB.
    pub journal_size: Option<u32>,
    pub history_secrets: Option<Policy>,
    pub secret_patterns: Vec<Vec<u8>>,
    pub modern: Option<bool>,
    /// From `OXLINE_MODERN`, for when the init file does not say.
    pub modern_by_default: bool,
    pub features: [Option<bool>; FEATURES],
    /// The locale that the meta settings were last made to suit.
    locale: Option<Vec<u8>>,
    /// The values that the host has been shown, the latest last.
    lent_values: Vec<MallocText>,
}

impl Settings {
    pub fn new(shared: &'static SettingVars) -> Self {
        Self {
            shared,
            asks_for_meta_key: false,
            bind_tty_special_chars: true,
            colored_completion_prefix: false,
            colored_stats: false,
            completion_ignore_case: false,
            completion_map_case: false,
            convert_meta: true,
            echo_control_characters: true,
            enable_active_region: true,
            enable_bracketed_paste: true,
            asked_active_region: None,
            asked_bracketed_paste: None,
            enable_keypad: false,
            enable_meta_key: true,
            force_meta_prefix: false,
            history_preserve_point: false,
            input_meta: false,
            mark_symlinked_directories: false,
            match_hidden_files: true,
            menu_complete_display_prefix: false,
            output_meta: false,
            page_completions: true,
            prefer_visible_bell: true,
            revert_all_at_newline: false,
            search_ignore_case: false,
            shell_keys: false,
            shell_substitution: false,
            show_all_if_ambiguous: false,
            show_all_if_unmodified: false,
            show_mode_in_prompt: false,
            skip_completed_text: false,
            bell_style: BellStyle::Audible,
            completion_display_width: -1,
            keyseq_timeout: 500,
            aliases: Vec::new(),
            active_region_start_color: None,
            active_region_end_color: None,
            comment_begin: None,
            emacs_mode_string: None,
            isearch_terminators: None,
            vi_cmd_mode_string: None,
            vi_ins_mode_string: None,
            prompt_format: None,
            highlight_language: None,
            highlight_colors: None,
            block_delivery: None,
            code_prompts: Vec::new(),
            journal_size: None,
            history_secrets: None,
            secret_patterns: Vec::new(),
            modern: None,
            modern_by_default: false,
            features: [None; FEATURES],
            locale: None,
            lent_values: Vec::new(),
        }
    }

    /// Whether the settings ask for `feature`. See also `Editor::offers`.
    pub fn wants(&self, feature: Feature) -> bool {
        self.features[feature as usize].unwrap_or(self.is_modern())
    }

    pub fn is_modern(&self) -> bool {
        self.modern.unwrap_or(self.modern_by_default)
    }

    /// The most that one journal may hold.
    pub fn journal_bytes(&self) -> u64 {
        const DEFAULT_MIB: u32 = 256;
        u64::from(self.journal_size.unwrap_or(DEFAULT_MIB)) << 20
    }

    /// How Meta is written in the sequences that are bound from now on.
    pub fn meta(&self) -> Meta {
        match (self.convert_meta, self.force_meta_prefix) {
            (true, _) => Meta::Prefix,
            (false, true) => Meta::PrefixWhenSpelled,
            (false, false) => Meta::EighthBit,
        }
    }

    pub fn take_high_bytes_for(&mut self, meaning: HighBytes) {
        let is_text = meaning == HighBytes::Text;
        (self.input_meta, self.output_meta, self.convert_meta) = (is_text, is_text, !is_text);
    }
}

impl Editor {
    /// Makes the meta settings suit the locale, if it is new. The first time, the C locale leaves
    /// them as the host has set them.
    pub fn apply_locale_defaults(&mut self) {
        let name = locale::name();
        let is_eight_bit = !matches!(&name[..], b"" | b"C" | b"POSIX");
        if self.settings.locale.as_ref().map_or(is_eight_bit, |previous| *previous != name) {
            let meaning = if is_eight_bit { HighBytes::Text } else { HighBytes::MetaKeys };
            self.settings.take_high_bytes_for(meaning);
        }
        self.settings.locale = Some(name);
    }
}
