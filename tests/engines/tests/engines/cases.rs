//! The grammars with their inputs. The oracle runs once, whichever tests ask.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::Path;
use std::sync::LazyLock;

use lexgen_engine_tests::{Backend, Sample, Subject, Way, check};
use lexgen_test_support::{Oracle, Spec, corpus, random};

use crate::enums::DERIVED;
use crate::report::report;

pub struct Case {
    pub spec: Spec,
    /// The full DFA is too large to build.
    pub huge: bool,
    /// Shortest first, so that a failure shows the shortest input that fails.
    samples: Vec<Sample>,
}

/// The cases of the corpus, by name.
pub static CORPUS: LazyLock<BTreeMap<String, Case>> = LazyLock::new(|| {
    let cases = corpus::load(&Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus"));
    let prepare = |case: corpus::Case| {
        let mut inputs = random::inputs(&case.spec, 0, 20);
        inputs.extend(case.runs.into_iter().map(|run| run.input));
        (case.name, Case { huge: case.huge, ..Case::new(case.spec, inputs) })
    };
    corpus::thinned(cases, setting("LEXGEN_CORPUS_STEP", 1)).map(prepare).collect()
});

/// The random grammars that the build script wrote as enums, by name.
static RANDOM: LazyLock<BTreeMap<&str, Case>> = LazyLock::new(|| {
    let mut cases = BTreeMap::new();
    for derived in DERIVED.iter() {
        if let Some(seed) = derived.name.strip_prefix("random/") {
            cases.entry(derived.name).or_insert_with(|| {
                let seed = seed.parse().unwrap();
                let spec = random::grammar(seed);
                let inputs =
                    [random::inputs(&spec, seed, 60), random::boundary_inputs(&spec, seed)];
                Case::new(spec, inputs.concat())
            });
        }
    }
    cases
});

impl Case {
    pub fn new(spec: Spec, inputs: Vec<Vec<u8>>) -> Self {
        let most = setting("LEXGEN_MOST_INPUTS", u32::MAX.into());
        Self::with_all(spec, random::at_most(most as usize, inputs))
    }

    fn with_all(spec: Spec, mut inputs: Vec<Vec<u8>>) -> Self {
        inputs.sort_by_key(Vec::len);
        let oracle = Oracle::new(&spec);
        let samples = inputs.into_iter().map(|input| Sample::new(&oracle, input));
        Self { samples: samples.collect(), spec, huge: false }
    }

    /// The same grammar, with inputs that are strung together from these.
    pub fn lengthened(&self) -> Self {
        let pieces: Vec<&[u8]> = self.samples.iter().map(|sample| &sample.input[..]).collect();
        let pieces: Vec<&[u8]> = pieces.into_iter().filter(|piece| piece.len() < 100).collect();
        // Most pieces have errors, so every other input is made of tokens alone.
        let tokens = self.samples.iter().flat_map(|Sample { input, expected }| {
            let short = expected.iter().filter(|item| item.token.is_ok() && item.span.len() < 20);
            short.map(|item| &input[item.span.clone()]).filter(|text| text.is_ascii())
        });
        let kinds = [pieces, tokens.collect::<BTreeSet<_>>().into_iter().collect()];
        let mut rng = fastrand::Rng::with_seed(0);
        let mut input = |index: usize| {
            let mut text = Vec::new();
            for _ in 0..200 {
                text.extend(
                    rng.choice(&kinds[index % 2])
                        .filter(|_| text.len() < 200)
                        .copied()
                        .unwrap_or(&[]),
                );
                text.extend(
                    (text.len() < 200 && rng.u8(..4) < index as u8 / 2 % 4).then_some(b' '),
                );
            }
            text
        };
        Self::with_all(self.spec.clone(), (0..32).map(&mut input).collect())
    }

    /// Runs every input in each of its `ways`, up to the first failure.
    pub fn check(&self, subject: &dyn Subject, ways: Ways) -> Result<(), String> {
        for (index, sample) in self.samples.iter().enumerate() {
            for way in ways(index, sample.input.len()) {
                check(&self.spec, subject, sample, way)?;
            }
        }
        Ok(())
    }
}

/// The ways to run an input, given its number and its length. The number lets inputs take turns.
pub type Ways = fn(usize, usize) -> Vec<Way>;

/// Checks every enum that was derived with `backend`.
pub fn check_derived(backend: Backend, ways: Ways) {
    let enums = DERIVED.iter().filter(|derived| derived.backend == backend);
    report(
        enums.map(|derived| (derived.name.to_owned(), case(derived.name).check(*derived, ways))),
    );
}

pub fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

pub fn case(name: &str) -> &'static Case {
    CORPUS.get(name).unwrap_or_else(|| &RANDOM[name])
}
