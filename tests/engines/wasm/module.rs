//! The random grammars against the oracle, as a WebAssembly module for `run.mjs`.

use std::sync::Mutex;

use lexgen_engine_tests::{Cutting, Derived, Sample, Way, check, derived};
use lexgen_test_support::{Oracle, random};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// The standard library is built unoptimised here, which makes the oracle slow.
const MOST_INPUTS: usize = 50;

static FAILURE: Mutex<String> = Mutex::new(String::new());

/// Gives the number of runs that passed, or 0 after the first that fails.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> usize {
    check_all().unwrap_or_else(|failure| {
        *FAILURE.lock().unwrap() = failure + "\0";
        0
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn failure() -> *const u8 {
    FAILURE.lock().unwrap().as_ptr()
}

fn check_all() -> Result<usize, String> {
    let mut runs = 0;
    for derived in DERIVED {
        let seed = derived.name.trim_start_matches("random/").parse().unwrap();
        let spec = random::grammar(seed);
        let (oracle, mut inputs) = (Oracle::new(&spec), random::inputs(&spec, seed, 40));
        inputs.extend(inputs.chunks(8).map(<[Vec<u8>]>::concat).collect::<Vec<_>>());
        inputs.extend(random::boundary_inputs(&spec, seed));
        for sample in random::at_most(MOST_INPUTS, inputs)
            .into_iter()
            .map(|input| Sample::new(&oracle, input))
        {
            let ways = [Way::Whole, Way::Guarded(0), Way::Search, Way::Stream(Cutting::At(20))];
            for way in ways.into_iter().chain([Way::Bulk]) {
                check(&spec, derived, &sample, way)?;
                runs += 1;
            }
        }
    }
    Ok(runs)
}
