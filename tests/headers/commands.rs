//! The prototypes of the bindable commands. A macro exports those, which cbindgen cannot see.

#[path = "../../src/keymap/table.rs"]
mod table;

macro_rules! read_rows {
    ($($origin:ident {
        $(#[doc = $help:literal] $variant:ident $name:literal $($function:ident)?,)*
    })*) => {
        [$($($(($help, $name, stringify!($function)),)?)*)*]
    };
}

/// Each with its comment, as cbindgen would write it.
pub fn prototypes() -> impl Iterator<Item = String> {
    table::command_table!(read_rows).into_iter().map(|(help, name, function)| {
        let name = name.to_str().unwrap();
        format!("//{help} ({name}).\nint {function}(int count, int key);")
    })
}
