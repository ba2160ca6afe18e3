//! The algorithms of modern editing: lexers, colours, ranking, and text of several lines.

pub mod block;
pub mod fuzzy;
pub mod help;
pub mod paste;
pub mod prefix_index;
pub mod spans;
pub mod syntax;
pub mod theme;
