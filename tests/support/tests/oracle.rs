//! Checks of the checker. None of them needs lexgen.

use std::path::Path;

use lexgen_test_support::{Backend, Oracle, Spec, corpus, derive_source, random, show_text};

fn cases() -> Vec<corpus::Case> {
    corpus::load(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../engines/corpus"))
}

#[test]
fn the_oracle_gives_what_the_corpus_expects() {
    for case in cases() {
        assert!(!case.runs.is_empty(), "{} has no run", case.name);
        let oracle = Oracle::new(&case.spec);
        for run in &case.runs {
            let items = oracle.lex(&run.input).into_iter();
            let actual: Vec<_> = items
                .map(|item| (item.name(&case.spec), show_text(&run.input[item.span])))
                .collect();
            let expected: Vec<_> =
                (run.expect.iter()).map(|(name, text)| (name.clone(), show_text(text))).collect();
            assert_eq!(actual, expected, "{} on {}", case.name, show_text(&run.input));
        }
    }
}

/// The oracle panics on a tie or an empty match.
fn lex_random_inputs(spec: &Spec, inputs: Vec<Vec<u8>>) {
    let oracle = Oracle::new(spec);
    for input in inputs {
        assert!(spec.bytes || str::from_utf8(&input).is_ok());
        let items = oracle.lex(&input);
        assert!(items.is_sorted_by(|left, right| left.span.end <= right.span.start));
    }
}

#[test]
fn corpus_grammars_meet_no_tie() {
    for case in cases() {
        lex_random_inputs(&case.spec, random::inputs(&case.spec, 0, 50));
        lex_random_inputs(&case.spec, random::boundary_inputs(&case.spec, 0));
    }
}

#[test]
fn random_grammars_meet_no_tie() {
    for seed in 0..600 {
        let spec = random::grammar(seed);
        lex_random_inputs(&spec, random::inputs(&spec, seed, 10));
    }
}

#[test]
fn a_seed_fixes_the_grammar() {
    for seed in 0..20 {
        let source = || derive_source(&random::grammar(seed), Backend::Default);
        assert_eq!(source(), source());
    }
}
