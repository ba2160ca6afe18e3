//! `rl_prompt` and `rl_display_prompt`, and the blocks of ours that they point to.

use super::malloc::MallocText;
use super::var::Var;
use std::ffi::c_char;
use std::ptr;

/// Owns the blocks, so that no variable is left pointing to one that has been freed.
pub struct ExportedPrompts {
    prompt: Var<*mut c_char>,
    displayed: Var<*mut c_char>,
    own_prompt: Option<MallocText>,
    own_message: Option<MallocText>,
}

impl ExportedPrompts {
    pub fn new(prompt: Var<*mut c_char>, displayed: Var<*mut c_char>) -> Self {
        Self { prompt, displayed, own_prompt: None, own_message: None }
    }

    /// Points both variables to a copy of `text`.
    pub fn set_prompt(&mut self, text: Option<&[u8]>) {
        let (block, before) = (text.map(MallocText::new), self.prompt.get());
        // SAFETY: NULL, or a block that is kept until the next call or `drop`.
        unsafe {
            self.prompt.set_pointer(block.as_ref().map_or(ptr::null_mut(), MallocText::as_ptr))
        };
        self.display_prompt();
        // A block that the host has taken out of `rl_prompt`, as gdb does, is the host's now.
        if let Some(old) = std::mem::replace(&mut self.own_prompt, block)
            && old.as_ptr() != before
        {
            old.into_raw();
        }
    }

    /// Points `rl_display_prompt` to `rl_prompt`'s string.
    pub fn display_prompt(&self) {
        let prompt = self.prompt.get();
        let prompt = if prompt.is_null() { c"".as_ptr().cast_mut() } else { prompt };
        // SAFETY: a static string, or one that `set_prompt` and `drop` take out of both variables.
        unsafe { self.displayed.set_pointer(prompt) };
    }

    /// Points `rl_display_prompt` to a copy of `text`.
    pub fn display_message(&mut self, text: &[u8]) {
        let block = MallocText::new(text);
        // SAFETY: the block is kept until the next call or `drop`.
        unsafe { self.displayed.set_pointer(block.as_ptr()) };
        self.own_message = Some(block);
    }

    /// Whether the host has put a string of its own in `rl_display_prompt` alone.
    pub fn displays_host_text(&self) -> bool {
        self.displayed.get() != self.prompt.get() && !self.owns(self.displayed.get())
    }

    fn owns(&self, text: *mut c_char) -> bool {
        self.own_prompt.iter().chain(&self.own_message).any(|block| block.as_ptr() == text)
    }
}

impl Drop for ExportedPrompts {
    fn drop(&mut self) {
        for variable in [self.prompt, self.displayed] {
            if self.owns(variable.get()) {
                // SAFETY: NULL.
                unsafe { variable.set_pointer(ptr::null_mut()) };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::tools::Headless;

    #[test]
    fn an_editor_that_is_dropped_leaves_no_pointer_to_its_prompts() {
        let headless = Headless::new("");
        let vars = headless.editor().screen.vars;
        headless.editor().set_prompt(Some(b"> "));
        headless.editor().set_message(b"(search)");
        assert_eq!(vars.prompt.text().unwrap(), b"> ");
        assert_eq!(vars.display_prompt.text().unwrap(), b"(search)");
        drop(headless);
        assert!(vars.prompt.get().is_null() && vars.display_prompt.get().is_null());
    }
}
