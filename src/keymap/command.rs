//! The built-in commands and their names.

use super::command_table;
use crate::text::packed::{PackedTexts, packed_len};
use std::ffi::CStr;

/// Where a command comes from, which decides where its name is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// GNU readline 8.2 lists it.
    Standard,
    /// GNU readline 8.2 exports the function, but gives it no name.
    Nameless,
    /// Earlier or later versions of GNU readline have it.
    OtherVersion,
    /// bash has it.
    Shell,
    Modern,
}

macro_rules! define_commands {
    ($($origin:ident {
        $(#[doc = $help:literal] $variant:ident $name:literal $($function:ident)?,)*
    })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[expect(clippy::enum_variant_names, reason = "each is named after its command")]
        pub enum Command { $($(#[doc = $help] $variant,)*)* }

        impl Command {
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            pub const fn origin(self) -> Origin {
                match self { $($(Self::$variant)|* => Origin::$origin,)* }
            }
        }

        const NAMES: [&[u8]; COUNT] = [$($($name.to_bytes(),)*)*];
        const HELP: [&[u8]; COUNT] = [$($($help.as_bytes().trim_ascii_start(),)*)*];
    };
}
command_table!(define_commands);

const COUNT: usize = Command::ALL.len();
static PACKED_NAMES: PackedTexts<COUNT, { packed_len(&NAMES) }> = PackedTexts::new(NAMES);
static PACKED_HELP: PackedTexts<COUNT, { packed_len(&HELP) }> = PackedTexts::new(HELP);

/// Second names in GNU readline's table, each with the command that it is listed before.
const SYNONYMS: [(&CStr, Command, Command); 5] = [
    (c"vi-bWord", Command::ViBackwardBigword, Command::ViChangeCase),
    (c"vi-bword", Command::ViBackwardWord, Command::ViChangeCase),
    (c"vi-eWord", Command::ViEndBigword, Command::ViEditingMode),
    (c"vi-fWord", Command::ViForwardBigword, Command::ViFetchHistory),
    (c"vi-fword", Command::ViForwardWord, Command::ViGotoMark),
];

/// Names from manuals and early versions, which GNU readline 8.2 does not know.
const OLD_NAMES: [(&str, Command); 3] = [
    ("insert-last-argument", Command::YankLastArg),
    ("prev-history", Command::PreviousHistory),
    ("vi-comment", Command::InsertComment),
];

impl Command {
    pub fn name(self) -> &'static str {
        PACKED_NAMES.text(self as usize)
    }

    pub fn c_name(self) -> &'static CStr {
        PACKED_NAMES.c_text(self as usize)
    }

    pub fn help(self) -> &'static str {
        PACKED_HELP.text(self as usize)
    }

    /// Whether it can be bound by name although GNU readline 8.2 does not list it.
    pub fn is_extension(self) -> bool {
        !matches!(self.origin(), Origin::Standard | Origin::Nameless)
    }

    /// GNU readline's table of names, in its order: Perl takes a function's first name.
    pub fn listed() -> impl Iterator<Item = (&'static CStr, Self)> {
        Self::ALL.iter().filter(|command| command.origin() == Origin::Standard).flat_map(
            |&command| {
                let synonyms = SYNONYMS.iter().filter(move |&&(.., next)| next == command);
                synonyms.map(|&(name, meant, _)| (name, meant)).chain([(command.c_name(), command)])
            },
        )
    }

    /// The names that can be bound besides the listed ones.
    pub fn unlisted() -> impl Iterator<Item = (&'static str, Self)> {
        let extensions = Self::ALL.iter().filter(|command| command.is_extension());
        extensions.map(|&command| (command.name(), command)).chain(OLD_NAMES)
    }
}
