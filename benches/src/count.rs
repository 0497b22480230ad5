//! Instructions and wrong guesses, as callgrind counts them. Unlike times, these are the same in every run.

use std::process::{Command, Stdio};
use std::{env, fs, hint};

use consumer::{Digest, Fold};

use crate::{fail, target_directory};

/// Tells a run under callgrind which contestant it is for.
const CONTESTANT: &str = "LEXGEN_COUNTED";

/// For each item.
#[derive(Clone, Copy)]
pub struct Counts {
    pub instructions: f64,
    pub wrong_guesses: f64,
}

/// The contestant that this process is to run, if [`of`] has started it.
pub fn asked() -> Option<String> {
    env::var(CONTESTANT).ok()
}

/// Only what happens in here is counted.
#[inline(never)]
pub fn counted_fold(fold: Fold, text: &str) -> Digest {
    hint::black_box(fold(text))
}

/// Runs this program again for one `contestant`, which gives so many `items`. The profile stays in the target
/// directory, for `callgrind_annotate`.
pub fn of(contestant: &str, items: u64) -> Counts {
    let profile = target_directory().join(format!("callgrind.{contestant}"));
    let status = Command::new("valgrind")
        .args([
            "-q",
            "--tool=callgrind",
            "--branch-sim=yes",
            "--dump-instr=yes",
            "--toggle-collect=*counted_fold*",
        ])
        .arg(format!("--callgrind-out-file={}", profile.display()))
        .arg(env::current_exe().expect("the path of this program"))
        .env(CONTESTANT, contestant)
        .stdout(Stdio::null())
        .status();
    if !status.is_ok_and(|status| status.success()) {
        fail("counting needs valgrind");
    }
    let profile = fs::read_to_string(profile).expect("callgrind's profile");
    let totals =
        profile.lines().find_map(|line| line.strip_prefix("totals: ")).expect("its totals");
    // Instructions; then conditional branches and their misses; then the same for indirect ones.
    let events: Vec<f64> = totals.split(' ').map(|count| count.parse().expect("a count")).collect();
    let each = |index: usize| events.get(index).unwrap_or(&0.0) / items as f64;
    Counts { instructions: each(0), wrong_guesses: each(2) + each(4) }
}
