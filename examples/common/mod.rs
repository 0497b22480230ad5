//! What the examples share: reading files, printing their text safely, and exiting.

#![allow(dead_code, unused_imports, reason = "each example uses a part")]

mod escape;
mod lines;
mod read;
mod run;

pub use escape::Escaped;
pub use lines::{lines, with_line_feeds};
pub use read::{File, read};
pub use run::{Failure, Output, arguments, report, run};
