//! Derived lexers on a whole text, as users run them.

use lexgen_engine_tests::{Backend, Way};

use crate::cases::check_derived;

pub fn ways(_index: usize, _length: usize) -> Vec<Way> {
    vec![Way::Whole]
}

#[test]
fn generated_code() {
    check_derived(Backend::Default, ways);
    check_derived(Backend::Scalar, ways);
}

#[test]
fn table() {
    check_derived(Backend::Table, ways);
}
