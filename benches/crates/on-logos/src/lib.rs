//! The lexers of published crates, compiled by logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

consumer::bulk_jobs!(logos);
