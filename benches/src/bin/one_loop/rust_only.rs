//! The sections that compare lexgen with logos alone.

use consumer::Fold;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::duel;
use lexgen_benches::report;
use lexgen_benches::workload::{TUNED, Workload, chosen};

use crate::lexgen::json_parser::lexgen_json_parser;
use crate::rust_lexers;

const CONTESTANTS: &[&str] = &["lexgen", "logos"];

pub fn debug_build(arguments: &Arguments) {
    let races = chosen(arguments, TUNED).map(|workload| {
        duel(arguments, workload.name, rust_lexers(workload.grammar), &[&prefix(workload, 200_000)])
    });
    report::compare(arguments, "Debug build", "debug", CONTESTANTS, races);
}

pub fn parser(arguments: &Arguments) {
    let parsers: (Fold, Fold) = (lexgen_json_parser, peers::logos::logos_json_parser);
    let races =
        chosen(arguments, TUNED).filter(|workload| workload.grammar == "json").map(|workload| {
            let text = workload.text();
            assert_eq!(parsers.1(&text).errors, 0, "{} is not JSON", workload.name);
            duel(arguments, workload.name, parsers, &[&text])
        });
    report::compare(arguments, "A whole JSON parser", "parser", CONTESTANTS, races);
}

/// Repeats the first megabyte of an input, so that every size has the same mix of tokens.
pub fn scaling(arguments: &Arguments) {
    let workloads =
        chosen(arguments, TUNED).filter(|workload| ["c", "json-pretty"].contains(&workload.name));
    let races = workloads.flat_map(|workload| {
        let megabyte = prefix(workload, 1_000_000) + "\n";
        [1, 10, 100].into_iter().map(move |count| {
            duel(
                arguments,
                workload.name,
                rust_lexers(workload.grammar),
                &[&megabyte.repeat(count)],
            )
        })
    });
    report::compare(arguments, "Growing inputs", "scaling", CONTESTANTS, races);
}

/// The start of an input, cut where that causes no error: the generators differ on errors.
fn prefix(workload: &Workload, most_bytes: usize) -> String {
    let (text, (_, logos)) = (workload.text(), rust_lexers(workload.grammar));
    let mut cuts = (0..=most_bytes).rev().step_by(97).filter_map(|end| text.get(..end));
    cuts.find(|cut| logos(cut).errors == 0).expect("a cut without errors").into()
}
