//! The other ways in: streams, search, run-time rules, lazy quantifiers and conditions.

mod conditions;
mod groups;
mod lazy;
mod run_time;
mod search;
mod stream;

mod lexgen {
    include!(concat!(env!("OUT_DIR"), "/tuned.rs"));
}

use lexgen_benches::arguments::Arguments;

const SECTIONS: &[(&str, &str)] = &[
    ("--stream", "`from_reader` against a slice"),
    ("--search", "`find_iter` beside regex-automata"),
    ("--groups", "groups beside the regex crate's `captures_iter`"),
    ("--dynamic", "run-time rules beside regex-automata's DFAs"),
    ("--lazy", "a lazy quantifier against the greedy spelling"),
    ("--conditions", "keywords with `when` against keywords with a callback"),
];

fn main() {
    let arguments = &Arguments::parse(SECTIONS);
    if arguments.allows("--stream") {
        stream::compare(arguments);
    }
    if arguments.allows("--search") {
        search::compare(arguments);
    }
    if arguments.allows("--groups") {
        groups::compare(arguments);
    }
    if arguments.allows("--dynamic") {
        run_time::compare(arguments);
    }
    if arguments.allows("--lazy") {
        lazy::compare(arguments);
    }
    if arguments.allows("--conditions") {
        conditions::compare(arguments);
    }
}
