//! What the writers and the reader of [lexgen-runtime](https://docs.rs/lexgen-runtime)'s tables agree
//! on: the sections with a description of each layout, the flags, and the hashes.
//!
//! This crate is an implementation detail, and its interface may change in any release. No table is
//! ever stored: one build writes it and the same build reads it. All numbers are little-endian.

#![no_std]
#![forbid(unsafe_code)]

pub mod action;
pub mod explain;
pub mod groups;
pub mod keywords;
pub mod look;
pub mod prefilter;
pub mod range;
pub mod shortcut;
pub mod table;
