//! The grammars with their inputs. The oracle runs once, whichever tests ask.

use std::collections::BTreeMap;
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
    cases.into_iter().map(prepare).collect()
});

/// The random grammars that the build script wrote as enums, by name.
static RANDOM: LazyLock<BTreeMap<&str, Case>> = LazyLock::new(|| {
    let mut cases = BTreeMap::new();
    for derived in DERIVED {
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
    pub fn new(spec: Spec, mut inputs: Vec<Vec<u8>>) -> Self {
        inputs.sort_by_key(Vec::len);
        let oracle = Oracle::new(&spec);
        let samples = inputs.into_iter().map(|input| Sample::new(&oracle, input));
        Self { samples: samples.collect(), spec, huge: false }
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
    report(enums.map(|derived| {
        let case = CORPUS.get(derived.name).unwrap_or_else(|| &RANDOM[derived.name]);
        (derived.name.to_owned(), case.check(derived, ways))
    }));
}
