//! Writes the corpus and some random grammars as enums, so that they go through the real derive.

use std::path::Path;
use std::{env, fs};

use lexgen_test_support::{Backend, corpus, random, registry_source};

fn main() {
    println!("cargo::rerun-if-changed=corpus");
    let first_seed = setting("LEXGEN_DERIVED_SEED", 0);
    let count = setting("LEXGEN_DERIVED_GRAMMARS", 16);

    let cases = corpus::load(Path::new("corpus"));
    let cases = corpus::thinned(cases, setting("LEXGEN_CORPUS_STEP", 1));
    let mut grammars: Vec<_> = cases.map(|case| (case.name, case.spec, case.huge)).collect();
    for seed in (first_seed..first_seed + count).chain(random::LARGE_SEEDS) {
        grammars.push((format!("random/{seed}"), random::grammar(seed), false));
    }

    // Compile time goes where the most can go wrong: every grammar gets generated code, and the
    // simpler forms take turns. The builder's tests run the table and the lazy DFA on far more.
    let enums = grammars.iter().enumerate().flat_map(|(index, (name, spec, huge))| {
        let other =
            [None, Some(Backend::Table), Some(Backend::Lazy), Some(Backend::Table)][index % 4];
        let backends =
            if *huge { [Some(Backend::Lazy), None] } else { [Some(Backend::Default), other] };
        backends.into_iter().flatten().map(move |backend| (name.as_str(), spec, backend))
    });
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("derived.rs");
    fs::write(path, registry_source(enums)).unwrap();
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}
