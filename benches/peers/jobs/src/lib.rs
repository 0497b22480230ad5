//! The jobs of a parser, as a user of logos writes them.

include!(concat!(env!("OUT_DIR"), "/jobs.rs"));
