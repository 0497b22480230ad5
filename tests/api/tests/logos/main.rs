//! Programs written for logos compile without a warning, and give its results.
//!
//! `tests/peers/logos` runs all but `own` on logos itself.

#![deny(warnings)]

extern crate lexgen_runtime as logos;

mod generic;
mod own;
mod since_0_16;
mod support;
mod until_0_15;
