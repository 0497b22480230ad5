//! Derived lexers on a whole text, as users run them.

use lexgen_engine_tests::{Backend, Way};

use crate::cases::{case, check_derived};
use crate::enums::DERIVED;
use crate::report::report;

pub fn ways(_index: usize, _length: usize) -> Vec<Way> {
    vec![Way::Whole]
}

#[test]
fn generated_code() {
    check_derived(Backend::Default, ways);
}

#[test]
fn table() {
    check_derived(Backend::Table, ways);
}

#[test]
fn tokenize() {
    for backend in [Backend::Default, Backend::Table, Backend::Lazy] {
        check_derived(backend, |_, _| vec![Way::Bulk]);
    }
}

#[test]
fn cursor() {
    for backend in [Backend::Default, Backend::Table] {
        check_derived(backend, |_, _| vec![Way::Cursor]);
    }
}

/// The shortcuts need sixteen bytes ahead of them, which short inputs seldom have.
#[test]
fn long_inputs() {
    let enums = DERIVED.iter().filter(|derived| derived.backend == Backend::Default);
    report(enums.map(|derived| {
        let ways = |_, _| vec![Way::Whole, Way::Cursor];
        (derived.name.to_owned(), case(derived.name).lengthened().check(*derived, ways))
    }));
}
