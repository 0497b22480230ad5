//! Small helpers that know no command.

pub mod failure;
pub mod files;
pub mod text;
pub mod tokens;
