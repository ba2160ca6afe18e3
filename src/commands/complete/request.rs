//! What a completing command asks for: whose matches, and what is done with them.

use crate::complete::word::Syntax;
use crate::editor::Editor;
use std::ffi::c_int;

/// What to do with the matches. The values are those of `rl_completion_type`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Complete = b'\t' as isize,
    List = b'?' as isize,
    InsertAll = b'*' as isize,
    CompleteAndList = b'!' as isize,
    CompleteOrList = b'@' as isize,
    Export = b'$' as isize,
    Cycle = b'%' as isize,
}

impl Mode {
    /// The modes that a host may ask for.
    pub fn from_code(code: c_int) -> Option<Self> {
        use Mode::*;
        [Complete, List, InsertAll, CompleteAndList, CompleteOrList, Export]
            .into_iter()
            .find(|&mode| mode as c_int == code)
    }

    /// The mode for Tab and its like. They list when `repeated` after a try that changed nothing.
    pub fn usual(editor: &Editor, repeated: bool) -> Self {
        if repeated && !editor.completion.changed_line {
            Self::List
        } else if editor.settings.show_all_if_ambiguous {
            Self::CompleteAndList
        } else if editor.settings.show_all_if_unmodified {
            Self::CompleteOrList
        } else {
            Self::Complete
        }
    }
}

/// Where candidates come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatchOrigin {
    Host,
    Shell(Names),
}

/// The kinds of name that bash's commands complete.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Names {
    Files,
    FilesInBraces,
    Users,
    Variables,
    Hosts,
    Commands,
    HistoryWords,
    /// The same words, newest line first.
    RecentWords,
    /// The word is a pattern, perhaps with a `*` added.
    Glob {
        open_ended: bool,
    },
}

impl Names {
    pub fn syntax(self) -> Syntax {
        let breaks: &[u8] = if self == Self::Files { b" \t\n\"'" } else { b" \t\n\"'@><=;|&(:" };
        Syntax::Shell { breaks }
    }
}
