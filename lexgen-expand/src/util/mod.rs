//! Small helpers that know no stage.

pub mod errors;
pub mod manifest;
pub mod tokens;
