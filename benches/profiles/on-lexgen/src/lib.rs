//! C with 150 keywords and `&str` fields, for lexgen.

include!(concat!(env!("OUT_DIR"), "/token.rs"));
