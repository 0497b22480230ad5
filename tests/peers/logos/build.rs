//! Writes each random grammar that logos accepts twice: for logos, and for lexgen in its place.

use std::path::Path;
use std::{env, fs};

use lexgen_test_support::{logos_source, random};

/// logos writes megabytes for a Unicode identifier, and those take minutes to compile.
const MOST_BYTES: usize = 150_000;
const DERIVES: &str = "Clone, Copy, Debug, PartialEq";
const BACK_ENDS: [&str; 4] = ["", "", "engine = table", "engine = lazy"];

fn main() {
    let first = setting("LEXGEN_LOGOS_SEED", 0);
    // To a lint they are all alike.
    let count = if cfg!(clippy) { 6 } else { setting("LEXGEN_LOGOS_GRAMMARS", 120) };
    let accepted = (first..).filter_map(|seed| {
        let source = logos_source(&random::logos_grammar(seed));
        let theirs = format!("#[logos(crate = logos_16)]\n{source}");
        let code = logos_codegen::generate(theirs.parse().unwrap()).to_string();
        (code.len() < MOST_BYTES && !code.contains("compile_error"))
            .then_some((seed, source, theirs))
    });
    let (mut modules, mut pairs) = (String::new(), String::new());
    for (index, (seed, source, theirs)) in accepted.take(count as usize).enumerate() {
        let option = BACK_ENDS[index % BACK_ENDS.len()];
        modules += &format!(
            "mod ours_{seed} {{ #[derive(logos::Logos, {DERIVES})] #[logos({option})] {source} }}
            mod theirs_{seed} {{ #[derive(logos_16::Logos, {DERIVES})] {theirs} }}\n"
        );
        let input = if source.contains("utf8 = false") { "bytes" } else { "text" };
        pairs += &format!(
            "({seed}, lexer!(logos, ours_{seed}, {input}), lexer!(logos_16, theirs_{seed}, {input})),\n"
        );
    }
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("pairs.rs");
    fs::write(path, format!("{modules} pub static PAIRS: &[(u64, Lex, Lex)] = &[{pairs}];"))
        .unwrap();
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}
