//! Every engine against the oracle, by token and span. One binary, so the enums compile once.

mod cases;
mod dynamic;
mod guard;
mod lazy;
mod report;
mod search;
mod stream;
mod whole;

mod enums {
    use lexgen_engine_tests::{Derived, derived};

    include!(concat!(env!("OUT_DIR"), "/derived.rs"));
}
