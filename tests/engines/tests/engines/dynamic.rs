//! The run-time builder. It needs no compiler, so it takes far more grammars than the derive.

use std::panic::catch_unwind;

use lexgen_engine_tests::{Backend, Built, Config, Cutting, Way};
use lexgen_test_support::{derive_source, random};

use crate::cases::{CORPUS, Case, setting};
use crate::report::report;
use crate::{guard, stream};

/// Whole, and in one other way: the inputs take turns.
fn ways(index: usize, length: usize) -> Vec<Way> {
    let (turn, round) = (index % 6, index / 6);
    let other = match turn {
        0 | 1 => guard::ways(round, length)[turn],
        2 | 3 => stream::ways(round, length)[turn - 2],
        4 => Way::Saved(Cutting::Cycle(&[1, 5, 2, 20])),
        _ => Way::Search,
    };
    vec![Way::Whole, other]
}

fn check(case: &Case, config: Config) -> Result<(), String> {
    let built = catch_unwind(|| Built::new(&case.spec, config))
        .unwrap_or_else(|_| Err("it panicked; its message is above".to_owned()))
        .map_err(|error| {
            let source = derive_source(&case.spec, Backend::Default);
            format!("{source}the builder fails with {config:?}: {error}")
        })?;
    case.check(&built, ways)
}

/// The whole corpus, then this engine's share of the seeds.
fn check_engine(config: Config) {
    let corpus = (CORPUS.iter())
        .filter(|(_, case)| !(case.huge && config == Config::Dfa))
        .filter(|(_, case)| case.spec.rules.iter().all(|rule| rule.gives_back == 0))
        .map(|(name, case)| (name.clone(), check(case, config)));

    let first = setting("LEXGEN_DYNAMIC_SEED", 1000);
    let seeds = first..first + setting("LEXGEN_DYNAMIC_GRAMMARS", 300);
    let share = seeds.filter(|&seed| Config::ALL[seed as usize % Config::ALL.len()] == config);
    let large = random::LARGE_SEEDS.filter(|_| matches!(config, Config::Dfa | Config::Lazy));
    let random = share.chain(large).map(|seed| {
        let spec = random::grammar(seed).for_builder();
        let inputs = random::inputs(&spec, seed, 15);
        (format!("random/{seed}"), check(&Case::new(spec, inputs), config))
    });
    report(corpus.chain(random));
}

#[test]
fn automatic() {
    check_engine(Config::Automatic);
}

#[test]
fn full_dfa() {
    check_engine(Config::Dfa);
}

#[test]
fn lazy_dfa() {
    check_engine(Config::Lazy);
}

#[test]
fn lazy_dfa_with_a_tiny_cache() {
    check_engine(Config::TinyCache);
}

#[test]
fn nfa() {
    check_engine(Config::Nfa);
}
