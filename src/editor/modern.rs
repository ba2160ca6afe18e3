//! What modern editing remembers between commands.

#[derive(Default)]
pub struct ModernState {}
