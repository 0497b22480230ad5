//! Lexing speed where one loop is the only user of an enum, beside logos, re2c and flex.

mod files;
mod json_parser;

mod lexgen {
    include!(concat!(env!("OUT_DIR"), "/all.rs"));

    pub mod json_parser {
        use lexgen_runtime::Lexer;

        consumer::json_parser!(lexgen_json_parser, Lexer, lexer);
    }
}

use lexgen_benches::arguments::Arguments;
use lexgen_benches::workload::{HELD_OUT, TUNED};

const SECTIONS: &[(&str, &str)] = &[
    ("--tuned", "the main table (the default)"),
    ("--held-out", "grammars, spellings and files that lexgen is not tuned on"),
    ("--parser", "a whole JSON parser"),
];

fn main() {
    lexgen_benches::with_deep_stack(|| {
        let arguments = &Arguments::parse(SECTIONS);
        if arguments.allows("--tuned") {
            files::compare(arguments, "Real files", "one-loop", TUNED);
        }
        if arguments.names("--held-out") {
            files::compare(arguments, "Held out", "held-out", HELD_OUT);
        }
        if arguments.names("--parser") {
            json_parser::compare(arguments);
        }
    });
}

/// The lexers that lexgen and logos derive from a grammar.
fn rust_lexers(grammar: &str) -> (consumer::Fold, consumer::Fold) {
    lexgen::fold(grammar).zip(peers::logos::fold(grammar)).expect("a grammar that this build has")
}
