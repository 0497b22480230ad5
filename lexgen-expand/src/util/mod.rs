//! Small helpers that know no stage.

pub mod errors;
pub mod host;
pub mod tokens;
