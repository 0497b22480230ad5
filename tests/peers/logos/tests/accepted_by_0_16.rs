//! The programs that `derive(Logos)` must accept are ones that logos accepts, with these results.

#![deny(warnings)]

extern crate logos_16 as logos;

#[path = "../../../api/tests/logos/generic.rs"]
mod generic;
#[path = "../../../api/tests/logos/since_0_16.rs"]
mod since_0_16;
#[path = "../../../api/tests/logos/support.rs"]
mod support;
