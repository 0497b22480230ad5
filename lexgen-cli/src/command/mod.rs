//! One file for each subcommand, but for the two that only show a text, and one for the choice of an enum.

pub mod check;
mod choice;
pub mod generate;
pub mod show;
pub mod tokens;
