//! The shared enums and their consumers, compiled by logos.

include!(concat!(env!("OUT_DIR"), "/shared.rs"));
