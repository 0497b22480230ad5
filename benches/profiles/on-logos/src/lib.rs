//! C with 150 keywords and `&str` fields, for logos.

include!(concat!(env!("OUT_DIR"), "/token.rs"));
