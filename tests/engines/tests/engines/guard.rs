//! The overrun guard changes no token, whenever it takes over.

use lexgen_engine_tests::{Backend, Way};

use crate::cases::check_derived;

/// From the first byte, and with an allowance that runs out in mid-input.
pub fn ways(index: usize, _length: usize) -> Vec<Way> {
    const ALLOWANCES: [usize; 7] = [1, 2, 3, 5, 9, 20, 100];
    vec![Way::Guarded(0), Way::Guarded(ALLOWANCES[index % ALLOWANCES.len()])]
}

#[test]
fn generated_code() {
    check_derived(Backend::Default, ways);
}

#[test]
fn table() {
    check_derived(Backend::Table, ways);
}
