//! Seeded random grammars that lexgen must accept, and inputs for them.
//!
//! A seed gives the same grammar on every platform, so a build script and a test can agree on one.

mod dice;
mod inputs;
mod language;
mod large;
mod options;
mod runs;
mod sample;
mod shapes;
mod tiny;
mod valid;

pub use inputs::{at_most, boundary_inputs, inputs};

pub use large::LARGE_SEEDS;

use crate::{Case, Rule, Spec};
use dice::Dice;

/// The seeds from this one on give variations on runs, such as names with hyphens.
pub const FIRST_RUN_SEED: u64 = 1 << 41;

/// A grammar shaped like a real language for an even seed, and an arbitrary one for an odd seed.
pub fn grammar(seed: u64) -> Spec {
    if LARGE_SEEDS.contains(&seed) {
        return large::grammar(seed);
    }
    let dice = &mut Dice::new(seed);
    loop {
        let bytes = dice.one_in(4);
        let rules = if seed >= FIRST_RUN_SEED {
            runs::rules(dice, bytes)
        } else if seed.is_multiple_of(2) {
            language::rules(dice, bytes)
        } else {
            tiny::rules(dice, bytes)
        };
        if rules.iter().any(|rule| rule.variant.is_some()) {
            let mut spec = options::assemble(dice, rules, bytes);
            valid::break_ties(dice, &mut spec);
            options::add_conditions(dice, &mut spec);
            return spec;
        }
    }
}

/// As [`grammar`], without what logos has no attribute for. It may still refuse some patterns.
pub fn logos_grammar(seed: u64) -> Spec {
    let Spec { bytes, rules, .. } = grammar(seed);
    let plain = |rule: Rule| Rule {
        priority: rule.priority,
        // logos accepts this on a skip, and then forgets it.
        case: if rule.case == Case::Unicode && rule.variant.is_some() {
            rule.case
        } else {
            Case::Exact
        },
        ..Rule::new(rule.variant, rule.pattern)
    };
    let rules = rules.into_iter().filter(|rule| rule.variant.as_deref() != Some(options::TWIN));
    Spec { bytes, rules: rules.map(plain).collect(), ..Spec::default() }
}
