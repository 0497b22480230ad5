//! Time and memory must follow the steps that a compilation has paid for.

#[path = "../../../lexgen-automata/tests/decisions/costly.rs"]
mod costly;
#[path = "../../api/tests/runtime/support/heap.rs"]
#[allow(dead_code)]
mod heap;

use std::time::{Duration, Instant};

use costly::{Draft, FAMILIES, LARGEST};
use lexgen_automata::{Fuel, Strategy};

/// Little, so that runs are quick and unpaid work stands out.
const STEPS: usize = 8_000_000;
/// A step takes some 10 ns, and up to 40 times that under a sanitizer with coverage.
const MOST_PER_STEP: Duration = Duration::from_nanos(800);
const MOST_BYTES_PER_STEP: usize = 6;
/// What any compilation may take besides.
const FREE_STEPS: usize = 500_000;

/// Each two bytes of `parts` choose a family of rules and its size.
pub fn check(options: u8, parts: &[u8]) {
    let mut draft = Draft::default();
    draft.0.bytes = options & 1 == 1;
    let mut recipe: Vec<(&str, usize)> = Vec::new();
    for &[family, size] in parts.as_chunks().0.iter().take(3) {
        let (name, add) = FAMILIES[usize::from(family) % FAMILIES.len()];
        let size = (LARGEST as f64).powf(f64::from(size) / 255.0) as usize;
        add(&mut draft, size);
        recipe.push((name, size));
    }
    let strategy =
        [Strategy::Full, Strategy::Either, Strategy::Lazy][usize::from(options >> 1) % 3];
    let (fuel, start) = (Fuel::new(STEPS), Instant::now());
    let peak = heap::peak(|| _ = draft.compile(strategy, &fuel));
    let (time, paid) = (start.elapsed(), fuel.spent() + FREE_STEPS);
    assert!(time < MOST_PER_STEP * paid as u32, "{recipe:?}: {time:?} for {paid} steps");
    assert!(peak < MOST_BYTES_PER_STEP * paid, "{recipe:?}: {peak} bytes for {paid} steps");
}
