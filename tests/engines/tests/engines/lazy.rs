//! Enums with `#[lexer(engine = lazy)]`, run in every way.

use lexgen_engine_tests::Backend;

use crate::cases::check_derived;

#[test]
fn whole() {
    check_derived(Backend::Lazy, crate::whole::ways);
}

#[test]
fn guard() {
    check_derived(Backend::Lazy, crate::guard::ways);
}

#[test]
fn search() {
    check_derived(Backend::Lazy, crate::search::ways);
}

#[test]
fn stream() {
    check_derived(Backend::Lazy, crate::stream::ways);
}
