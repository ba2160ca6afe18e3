//! What vi mode remembers between commands.

#[derive(Default)]
pub struct ViState {}
