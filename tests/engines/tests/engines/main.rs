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
    use std::sync::LazyLock;

    use lexgen_engine_tests::{Derived, derived};

    pub static DERIVED: LazyLock<Vec<&Derived>> =
        LazyLock::new(|| corpus::DERIVED.iter().chain(random::DERIVED).collect());

    mod corpus {
        use super::{Derived, derived};

        include!(concat!(env!("OUT_DIR"), "/corpus.rs"));
    }

    mod random {
        use super::{Derived, derived};

        include!(concat!(env!("OUT_DIR"), "/random.rs"));
    }
}
