//! The older spellings that `derive(Logos)` must accept are ones that logos 0.15 accepts.

#![deny(warnings)]

extern crate logos_15 as logos;

#[path = "../../../api/tests/logos/support.rs"]
mod support;
#[path = "../../../api/tests/logos/until_0_15.rs"]
mod until_0_15;
