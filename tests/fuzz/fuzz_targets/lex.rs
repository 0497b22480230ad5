//! Lexes arbitrary text and compares the tokens with the oracle's.
//!
//! The input is four bytes of choices and then the text. One input in sixteen names a random
//! grammar for the run-time builder; the rest, being far quicker, go to a derived enum.

#![no_main]

use std::sync::LazyLock;

use lexgen_engine_tests::{Built, Config, Cutting, Derived, Sample, Subject, Way, check, derived};
use lexgen_test_support::{Oracle, Spec, random};
use libfuzzer_sys::{Corpus, fuzz_target};

include!(concat!(env!("OUT_DIR"), "/derived.rs"));

/// The oracle is quadratic.
const LONGEST_TEXT: usize = 400;

/// The grammar of each entry of `DERIVED`, whose name is its seed.
static GRAMMARS: LazyLock<Vec<(Spec, Oracle)>> = LazyLock::new(|| {
    let seeds = DERIVED.iter().map(|derived| derived.name.parse().unwrap());
    seeds.map(random::grammar).map(with_oracle).collect()
});

fuzz_target!(|data: &[u8]| -> Corpus {
    let Some((&[engine, low, high, offset], text)) = data.split_first_chunk() else {
        return Corpus::Reject;
    };
    if text.len() > LONGEST_TEXT {
        return Corpus::Reject;
    }
    if engine < 240 {
        let index = usize::from(engine) % DERIVED.len();
        compare(&GRAMMARS[index], &DERIVED[index], text, offset.into());
    } else {
        let grammar =
            with_oracle(random::grammar(u16::from_le_bytes([low, high]).into()).for_builder());
        let config = Config::ALL[usize::from(engine) % Config::ALL.len()];
        let built = Built::new(&grammar.0, config).expect("random grammars are valid");
        compare(&grammar, &built, text, offset.into());
    }
    Corpus::Keep
});

fn with_oracle(spec: Spec) -> (Spec, Oracle) {
    let oracle = Oracle::new(&spec);
    (spec, oracle)
}

fn compare((spec, oracle): &(Spec, Oracle), subject: &dyn Subject, text: &[u8], offset: usize) {
    let mut input = if spec.bytes {
        text.to_vec()
    } else {
        String::from_utf8_lossy(text).into_owned().into_bytes()
    };
    // With no spare capacity, the sanitizer sees a read past the end.
    input.shrink_to_fit();
    let sample = Sample::new(oracle, input);
    for way in [
        Way::Whole,
        Way::Guarded(0),
        Way::Guarded(offset),
        Way::Search,
        Way::Stream(Cutting::Cycle(&[1])),
        Way::Stream(Cutting::At(offset)),
        Way::Bulk,
    ] {
        if let Err(report) = check(spec, subject, &sample, way) {
            panic!("{report}");
        }
    }
}
