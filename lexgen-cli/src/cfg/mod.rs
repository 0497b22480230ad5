//! Conditional compilation. The compiler settles `cfg` and `cfg_attr` before a derive runs, so the command
//! has to do the same.

pub mod attributes;
pub mod condition;
pub mod configuration;
pub mod versions;
