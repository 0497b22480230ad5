//! The sections that compare lexgen with logos alone.

use std::collections::HashSet;

use consumer::{Digest, Fold};
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::{Race, Speeds};
use lexgen_benches::report;
use lexgen_benches::workload::{TUNED, Workload, chosen};

use crate::lexgen::json_parser::lexgen_json_parser;
use crate::rust_lexers;

const CONTESTANTS: &[&str] = &["lexgen", "logos"];

pub fn debug_build(arguments: &Arguments) {
    let races = chosen(arguments, TUNED).map(|workload| {
        race(arguments, workload.name, rust_lexers(workload.grammar), &[&prefix(workload, 200_000)])
    });
    report::compare(arguments, "Debug build", "debug", CONTESTANTS, races);
}

pub fn parser(arguments: &Arguments) {
    let parsers: (Fold, Fold) = (lexgen_json_parser, peers::logos::logos_json_parser);
    let races =
        chosen(arguments, TUNED).filter(|workload| workload.grammar == "json").map(|workload| {
            let text = workload.text();
            assert_eq!(parsers.1(&text).errors, 0, "{} is not JSON", workload.name);
            race(arguments, workload.name, parsers, &[&text])
        });
    report::compare(arguments, "A whole JSON parser", "parser", CONTESTANTS, races);
}

/// Lexes each distinct line of about 30 bytes on its own.
pub fn short_inputs(arguments: &Arguments) {
    // The branch predictor would learn fewer.
    const LEAST_LINES: usize = 2000;
    let races = chosen(arguments, TUNED).filter_map(|workload| {
        let (text, lexers) = (workload.text(), rust_lexers(workload.grammar));
        let mut seen = HashSet::new();
        let lines: Vec<_> = text
            .lines()
            .map(str::trim)
            .filter(|line| {
                (20..=40).contains(&line.len()) && lexers.1(line).errors == 0 && seen.insert(*line)
            })
            .collect();
        (lines.len() >= LEAST_LINES).then(|| race(arguments, workload.name, lexers, &lines))
    });
    report::compare(arguments, "Inputs of about 30 bytes", "short", CONTESTANTS, races);
}

/// Repeats the first megabyte of an input, so that every size has the same mix of tokens.
pub fn scaling(arguments: &Arguments) {
    let workloads =
        chosen(arguments, TUNED).filter(|workload| ["c", "json-pretty"].contains(&workload.name));
    let races = workloads.flat_map(|workload| {
        let megabyte = prefix(workload, 1_000_000) + "\n";
        [1, 10, 100].into_iter().map(move |count| {
            race(
                arguments,
                workload.name,
                rust_lexers(workload.grammar),
                &[&megabyte.repeat(count)],
            )
        })
    });
    report::compare(arguments, "Growing inputs", "scaling", CONTESTANTS, races);
}

fn race(
    arguments: &Arguments,
    name: &str,
    (lexgen, logos): (Fold, Fold),
    inputs: &[&str],
) -> Speeds {
    let fold_all =
        |fold: Fold| inputs.iter().map(|input| fold(input)).fold(Digest::default(), Digest::then);
    Race::new(arguments, name, inputs.iter().map(|input| input.len()).sum())
        .enter("lexgen", || fold_all(lexgen))
        .enter("logos", || fold_all(logos))
        .run()
}

/// The start of an input, cut where that causes no error: the generators differ on errors.
fn prefix(workload: &Workload, most_bytes: usize) -> String {
    let (text, (_, logos)) = (workload.text(), rust_lexers(workload.grammar));
    let mut cuts = (0..=most_bytes).rev().step_by(97).filter_map(|end| text.get(..end));
    cuts.find(|cut| logos(cut).errors == 0).expect("a cut without errors").into()
}
