//! Writes the enums of the `lex` target: random grammars, each on both back ends.

use std::path::Path;
use std::{env, fs};

use lexgen_test_support::{Backend, random, registry_source};

/// To a lint they are all alike.
const GRAMMARS: u64 = if cfg!(clippy) { 1 } else { 32 };

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let grammars: Vec<_> =
        (0..GRAMMARS).map(|seed| (seed.to_string(), random::grammar(seed))).collect();
    let enums = grammars.iter().flat_map(|(seed, spec)| {
        [Backend::Default, Backend::Table].map(|backend| (seed.as_str(), spec, backend))
    });
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("derived.rs");
    fs::write(path, registry_source(enums)).unwrap();
}
