//! Linear time, by counting the bytes read past tokens' ends, and every read of the input.

mod conditions;
mod families;
mod features;
mod steps_back;
mod uncharged;

use lexgen_runtime::__private::steps;

/// Checks `run`, which lexes so many repeats of a hostile piece, with the guard off if it is told
/// so, and returns the overrun. That must grow linearly with the guard, and quadratically without.
#[track_caller]
fn assert_guarded(run: impl Fn(usize, bool) -> u64) {
    assert_linear(|repeats| run(repeats, false));
    let (small, large) = (run(100, true), run(400, true));
    assert!(large > 12 * small, "not hostile: unguarded overrun grew from {small} to {large}");
}

#[track_caller]
fn assert_linear(run: impl Fn(usize) -> u64) {
    let (small, large) = assert_linear_steps(run);
    assert!(small >= 1000, "an overrun of {small} has not been counted");
    assert!(large < 5 * small, "four times the input took overrun from {small} to {large}");
    assert!(large < 200 * 6000, "an overrun of {large} is linear, but far too steep");
}

/// Checks all the work of `run`, whether the lexer charges it or not. Returns its two results.
#[track_caller]
fn assert_linear_steps<R>(run: impl Fn(usize) -> R) -> (R, R) {
    let counted = |repeats: usize| {
        let before = steps();
        (run(repeats), steps() - before)
    };
    let ((first, small), (second, large)) = (counted(1500), counted(6000));
    assert!(small >= 1500 / 16, "work of {small} steps has not been counted");
    assert!(large < 5 * small, "four times the input took the steps from {small} to {large}");
    (first, second)
}

/// An allowance that no test uses up.
const UNLIMITED: usize = usize::MAX / 2;
