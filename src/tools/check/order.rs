//! Lines that come too early: before the `set editing-mode vi` that they depend on.

use super::blocks::{ChosenKeymap, EditingMode, OpenBlocks, Subject};
use super::finding::{Finding, RankedPlace, Warning};
use super::{KeyBinding, MOST_FINDINGS};
use crate::editor::Editor;
use crate::inputrc::statement::WrittenAction;
use crate::keymap::Command;
use std::collections::BTreeSet;

enum Early {
    /// These keys went into emacs mode's keymap.
    Binding(Vec<u8>),
    /// `$if mode=vi` was false.
    Test,
}

struct EarlyLine {
    kind: Early,
    position: RankedPlace,
    branch: usize,
}

#[derive(Default)]
pub struct ModeOrder {
    /// The lines so far that were read before any mode or keymap was chosen.
    early: Vec<EarlyLine>,
    /// Each `set editing-mode vi`, with the early lines that are never read without it.
    switches: Vec<(RankedPlace, Vec<EarlyLine>)>,
    bound_for_vi: BTreeSet<Vec<u8>>,
    /// The file has a way back to emacs mode, so its bindings for that mode have a use.
    returns_to_emacs: bool,
    /// The mode may have been set by now, so a test of it makes sense.
    has_set_mode: bool,
}

impl ModeOrder {
    pub fn note_binding(
        &mut self,
        editor: &Editor,
        binding: &KeyBinding,
        position: &RankedPlace,
        blocks: &OpenBlocks,
    ) {
        self.returns_to_emacs |= binding.command == Some(Command::EmacsEditingMode);
        match blocks.destination() {
            ChosenKeymap::Unchosen if is_missed_in_vi(editor, binding) => {
                self.add(Early::Binding(binding.keys.clone()), position, blocks);
            }
            ChosenKeymap::Unchosen | ChosenKeymap::Typing(EditingMode::Emacs) => {}
            _ => _ = self.bound_for_vi.insert(binding.keys.clone()),
        }
    }

    pub fn note_test(&mut self, subject: Subject, position: &RankedPlace, blocks: &OpenBlocks) {
        if subject == Subject::Mode(EditingMode::Vi) && !self.has_set_mode {
            self.add(Early::Test, position, blocks);
        }
    }

    pub fn note_mode(&mut self, mode: EditingMode, position: &RankedPlace, blocks: &OpenBlocks) {
        self.has_set_mode = true;
        if mode == EditingMode::Emacs {
            self.returns_to_emacs |= !self.switches.is_empty();
            return;
        }
        // Lines outside this branch still serve the programs and terminals that skip it.
        let inside =
            self.early.iter().rev().take_while(|line| line.branch >= blocks.branch()).count();
        if inside > 0 {
            self.switches.push((position.clone(), self.early.split_off(self.early.len() - inside)));
        }
    }

    fn add(&mut self, kind: Early, position: &RankedPlace, blocks: &OpenBlocks) {
        if self.early.len() < MOST_FINDINGS {
            self.early.push(EarlyLine {
                kind,
                position: position.clone(),
                branch: blocks.branch(),
            });
        }
    }

    /// One warning for each switch to vi mode, at the first line that is too early for it.
    pub fn into_findings(self) -> impl Iterator<Item = Finding> {
        let is_lost = move |line: &EarlyLine| match &line.kind {
            Early::Binding(keys) => !self.returns_to_emacs && !self.bound_for_vi.contains(keys),
            Early::Test => true,
        };
        self.switches.into_iter().take(MOST_FINDINGS).filter_map(move |(switch, mut lines)| {
            lines.retain(&is_lost);
            let (first, later) = lines.split_first()?;
            let more = later.iter().filter(|line| matches!(line.kind, Early::Binding(_))).count();
            let effect = match (&first.kind, more) {
                (Early::Test, _) => "this test is made before vi mode is set".into(),
                (_, 0) => "this binding is for emacs mode, and has no effect in vi mode".into(),
                _ => format!(
                    "this binding and {more} more are for emacs mode, and have no effect in vi mode"
                ),
            };
            let switch = switch.seen_from(&first.position);
            let mend = format!("`set editing-mode vi' must come first: move it up from {switch}");
            Some(Finding::warning(first.position.clone(), Warning::new(effect, mend)))
        })
    }
}

/// Whether vi's insert mode would be any different with this binding.
fn is_missed_in_vi(editor: &Editor, binding: &KeyBinding) -> bool {
    binding.command != Some(Command::ViEditingMode)
        && binding.action != WrittenAction::Equivalence
        && !binding.is_already_in(editor.bindings.vars.vi_insert, editor)
}
