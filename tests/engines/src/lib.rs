//! Drives every engine through one interface, [`Subject`], and compares it with the oracle.
//!
//! The tests beside this library and the fuzz targets both use it.
//!
//! | Variable | Default | Sets |
//! |---|---|---|
//! | `LEXGEN_DERIVED_GRAMMARS`, `LEXGEN_DERIVED_SEED` | 16, 0 | random grammars for the derive |
//! | `LEXGEN_CORPUS_STEP` | 1 | every so many cases of the corpus are taken |
//! | `LEXGEN_MOST_INPUTS` | all | inputs for each grammar |
//! | `LEXGEN_DYNAMIC_GRAMMARS`, `LEXGEN_DYNAMIC_SEED` | 300, 1000 | and for the run-time builder |
//!
//! `.ci/run` asks for more grammars than these, and for less of everything under emulation.

#![forbid(unsafe_code)]

mod built;
mod check;
mod derived;
mod reader;
mod sink;
mod subject;

pub use built::{Built, Config};
pub use check::{Sample, check, run};
pub use derived::{Backend, Derived, index_of};
pub use reader::Cutting;
pub use sink::Sink;
pub use subject::{Subject, Way, bytes, text};
