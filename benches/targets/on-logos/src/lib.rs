//! The lexers of `targets`, by logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
