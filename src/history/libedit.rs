//! Where libedit's imitation of the history library differs in a way that its programs can see.
//! Its files are in `file`, and the layouts of its structures in `sys::history`.

use super::History;

impl History {
    pub fn is_libedit(&self) -> bool {
        self.conventions.is_libedit
    }

    /// `where_history`, which may lie past the end. In libedit, neither editing a line nor reading
    /// a file moves it, and ngspice numbers its prompts by it.
    pub fn host_position(&self) -> usize {
        match self.is_libedit() {
            true => self.libedit_position,
            false => self.variables.position.get().max(0) as usize,
        }
    }

    pub fn set_host_position(&mut self, position: usize) {
        self.libedit_position = position;
        self.set_position(position);
    }

    /// Follows `add_history` in a program built for libedit, which moves past the new entry.
    #[cold]
    pub(super) fn step_past_added(&mut self, old_len: usize) {
        self.libedit_position += self.len().saturating_sub(old_len);
        self.rewind();
    }
}
