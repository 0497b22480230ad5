//! `find_iter` gives the items of the lexer, without the no-match errors.

use lexgen_engine_tests::{Backend, Way};

use crate::cases::check_derived;

pub fn ways(_index: usize, _length: usize) -> Vec<Way> {
    vec![Way::Search]
}

#[test]
fn generated_code() {
    check_derived(Backend::Default, ways);
}

#[test]
fn table() {
    check_derived(Backend::Table, ways);
}
