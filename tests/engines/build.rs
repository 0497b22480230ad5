//! Writes the corpus and some random grammars as enums. The first go through `lexgen generate`, and
//! the others through the derive.

use std::path::{Path, PathBuf};
use std::{env, fs};

use lexgen_test_support::{Backend, Spec, corpus, random, registry_source};

fn main() {
    println!("cargo::rerun-if-changed=corpus");
    let first_seed = setting("LEXGEN_DERIVED_SEED", 0);
    // To a lint the enums are much alike.
    let (count, step) = if cfg!(clippy) { (2, 32) } else { (16, 1) };
    let count = setting("LEXGEN_DERIVED_GRAMMARS", count);

    let cases = corpus::load(Path::new("corpus"));
    let cases = corpus::thinned(cases, setting("LEXGEN_CORPUS_STEP", step));
    let corpus: Vec<_> = cases.map(|case| (case.name, case.spec, case.huge)).collect();
    let large = random::LARGE_SEEDS.take(count.div_ceil(3) as usize);
    let seeds = (first_seed..first_seed + count).chain(large);
    let random: Vec<_> =
        seeds.map(|seed| (format!("random/{seed}"), random::grammar(seed), false)).collect();

    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("random.rs"), source(&random)).unwrap();
    let written = folder.join(if cfg!(feature = "generate") { "rules.rs" } else { "corpus.rs" });
    fs::write(&written, source(&corpus)).unwrap();
    #[cfg(feature = "generate")]
    assert_eq!(
        lexgen_cli::run(["generate".into(), written, "-o".into(), folder.join("corpus.rs")]),
        std::process::ExitCode::SUCCESS
    );
}

/// Each grammar has its name, and whether its DFA is too large.
fn source(grammars: &[(String, Spec, bool)]) -> String {
    // Compile time goes where the most can go wrong: every grammar gets generated code, and the
    // simpler forms take turns. The builder's tests run the table and the lazy DFA on far more.
    let enums = grammars.iter().enumerate().flat_map(|(index, (name, spec, huge))| {
        let other =
            [None, Some(Backend::Table), Some(Backend::Lazy), Some(Backend::Table)][index % 4];
        let backends =
            if *huge { [Some(Backend::Lazy), None] } else { [Some(Backend::Default), other] };
        backends.into_iter().flatten().map(move |backend| (name.as_str(), spec, backend))
    });
    registry_source(enums)
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}
