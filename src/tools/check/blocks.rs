//! What is known at a line from the `$if` blocks around it, when every branch is read.

use super::finding::RankedPlace;
use crate::editor::Editor;
use crate::inputrc::Cause;
use crate::inputrc::condition::strip_keyword;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditingMode {
    Emacs,
    Vi,
}

impl EditingMode {
    pub fn named(name: &[u8]) -> Option<Self> {
        Self::starting(name).filter(|mode| mode.name().len() == name.len())
    }

    /// The mode that `set editing-mode` takes `value` for: only its start counts.
    pub fn starting(value: &[u8]) -> Option<Self> {
        let starts = |mode: &Self| strip_keyword(value, mode.name().as_bytes()).is_some();
        [Self::Emacs, Self::Vi].into_iter().find(starts)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Emacs => "emacs",
            Self::Vi => "vi",
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::Emacs => Self::Vi,
            Self::Vi => Self::Emacs,
        }
    }
}

/// What a branch is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Oxline,
    /// One program, or a version of GNU readline that Oxline does not report.
    AnotherHost,
    Mode(EditingMode),
    /// A terminal, a variable's value, or whatever is left over for an `$else`.
    Other,
}

/// The keymap that bindings go into.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ChosenKeymap {
    /// The file has chosen none, so it is the one that the program starts in.
    #[default]
    Unchosen,
    /// The one in which text is typed in this mode: `emacs` or `vi-insert`.
    Typing(EditingMode),
    /// One of those two, depending on the branches taken.
    EitherTyping,
    /// Any other, at least on some way through the branches.
    Other,
}

impl From<EditingMode> for ChosenKeymap {
    fn from(mode: EditingMode) -> Self {
        Self::Typing(mode)
    }
}

impl ChosenKeymap {
    pub fn named(editor: &Editor, name: &[u8]) -> Self {
        match editor.bindings.keymap_named(name) {
            Some(keymap) if keymap == editor.bindings.vars.emacs => EditingMode::Emacs.into(),
            Some(keymap) if keymap == editor.bindings.vars.vi_insert => EditingMode::Vi.into(),
            _ => Self::Other,
        }
    }

    /// What is known where two branches meet.
    fn merge(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Other, _) | (_, Self::Other) => Self::Other,
            _ => Self::EitherTyping,
        }
    }
}

/// What a branch and those around it say about who reads its lines.
#[derive(Clone, Copy, Default)]
struct Scope {
    is_for_oxline: bool,
    is_for_another_host: bool,
    mode: Option<EditingMode>,
    /// The number of the branch. Branches are numbered as they start, and the file itself is 0.
    number: usize,
}

struct Block {
    position: RankedPlace,
    subject: Subject,
    outer_scope: Scope,
    /// The destination if the current branch is not taken.
    otherwise: ChosenKeymap,
}

#[derive(Default)]
pub struct OpenBlocks {
    open: Vec<Block>,
    scope: Scope,
    destination: ChosenKeymap,
    branches_seen: usize,
}

impl OpenBlocks {
    pub fn open(&mut self, subject: Subject, position: &RankedPlace) {
        let (outer_scope, otherwise) = (self.scope, self.destination);
        self.open.push(Block { position: position.clone(), subject, outer_scope, otherwise });
        self.enter(outer_scope, subject);
    }

    /// Passes an `$else`.
    pub fn switch(&mut self) -> Result<(), Cause> {
        let block = self.open.last_mut().ok_or(Cause::Unopened("$else"))?;
        std::mem::swap(&mut block.otherwise, &mut self.destination);
        block.subject = match block.subject {
            Subject::Mode(mode) => Subject::Mode(mode.other()),
            _ => Subject::Other,
        };
        let (outer_scope, subject) = (block.outer_scope, block.subject);
        self.enter(outer_scope, subject);
        Ok(())
    }

    /// Passes an `$endif`.
    pub fn close(&mut self) -> Result<(), Cause> {
        let block = self.open.pop().ok_or(Cause::Unopened("$endif"))?;
        self.scope = block.outer_scope;
        self.destination = self.destination.merge(block.otherwise);
        Ok(())
    }

    fn enter(&mut self, outer_scope: Scope, subject: Subject) {
        self.branches_seen += 1;
        self.scope = Scope { number: self.branches_seen, ..outer_scope };
        match subject {
            Subject::Oxline => self.scope.is_for_oxline = true,
            Subject::AnotherHost => self.scope.is_for_another_host = true,
            Subject::Mode(mode) => self.scope.mode = Some(mode),
            Subject::Other => {}
        }
    }

    /// Passes a `set editing-mode` or a `set keymap`.
    pub fn choose(&mut self, destination: ChosenKeymap) {
        self.destination = destination;
    }

    pub fn destination(&self) -> ChosenKeymap {
        match (self.destination, self.scope.mode) {
            (ChosenKeymap::Unchosen, Some(mode)) => mode.into(),
            (destination, _) => destination,
        }
    }

    pub fn is_for_oxline(&self) -> bool {
        self.scope.is_for_oxline
    }

    /// Whether other names may be known to those who read this branch.
    pub fn is_for_another_host(&self) -> bool {
        self.scope.is_for_another_host
    }

    /// The number of this branch. An earlier line is in it if its own number is no lower.
    pub fn branch(&self) -> usize {
        self.scope.number
    }

    /// Where each `$if` that has no `$endif` stands.
    pub fn into_unclosed(self) -> impl Iterator<Item = RankedPlace> {
        self.open.into_iter().map(|block| block.position)
    }
}
