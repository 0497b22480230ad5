//! lexgen under the name of logos. The page `logos` of `lexgen-runtime`'s manual says when to use it.

#![no_std]

pub use lexgen_runtime::*;
