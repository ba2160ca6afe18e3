//! Finding the word to complete, and its matches.

crate::variables! {
    /// The exported variables of completion.
    pub struct CompletionVars {}
}

pub struct Completion {
    pub vars: &'static CompletionVars,
}

impl Completion {
    pub fn new(vars: &'static CompletionVars) -> Self {
        Self { vars }
    }

    /// Called by every `rl_initialize`.
    pub fn initialize(&mut self) {}

    /// Called when an interrupt abandons a completion.
    pub fn interrupt(&mut self) {}
}
