//! One file for each subcommand, but for the two that only show a text.

pub mod check;
pub mod generate;
pub mod show;
pub mod tokens;
