//! The exported variables of completion. `abi/completion/variables.rs` gives their C names.

use crate::sys::completion::hooks::{
    BreakHook, Completer, Displayer, Filter, Generator, PathHook, QuoteTest, Quoter, Rewriter,
};
use std::ffi::{c_char, c_int};

crate::sys::var::variables! {
    pub struct CompletionVars {
        generator: Option<Generator>,
        menu_generator: Option<Generator>,
        completer: Option<Completer>,
        filter: Option<Filter>,
        displayer: Option<Displayer>,
        break_hook: Option<BreakHook>,
        quoter: Option<Quoter>,
        dequoter: Option<Rewriter>,
        quote_test: Option<QuoteTest>,
        folder_completion_hook: Option<PathHook>,
        folder_rewrite_hook: Option<PathHook>,
        stat_hook: Option<PathHook>,
        entry_rewriter: Option<Rewriter>,
        word_rewriter: Option<Rewriter>,
        basic_breaks: *const c_char,
        basic_quotes: *const c_char,
        breaks: *const c_char,
        quotes: *const c_char,
        needs_quoting: *const c_char,
        special_prefixes: *const c_char,
        completer_is_final: c_int,
        kind: c_int,
        invoking_key: c_int,
        append_character: c_int,
        suppress_append: c_int,
        suppress_quote: c_int,
        quote_character: c_int,
        found_quote: c_int,
        mark_linked_folders: c_int,
        are_files: c_int,
        quote_files: c_int,
        quote_all: c_int,
        sort: c_int,
        drop_duplicates: c_int,
    }
}

impl CompletionVars {
    /// Hosts compare it with a plain `char`, so it has that type's sign.
    pub fn publish_quote(&self, quote: u8) {
        self.quote_character.set((quote as c_char).into());
    }
}
