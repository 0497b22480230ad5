//! A whole JSON parser, on lexgen and on logos.

use consumer::Fold;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::duel;
use lexgen_benches::report;
use lexgen_benches::workload::{TUNED, chosen};

use crate::lexgen::json_parser::lexgen_json_parser;

const CONTESTANTS: &[&str] = &["lexgen", "logos"];

pub fn compare(arguments: &Arguments) {
    let parsers: (Fold, Fold) = (lexgen_json_parser, peers::logos::logos_json_parser);
    let races =
        chosen(arguments, TUNED).filter(|workload| workload.grammar == "json").map(|workload| {
            let text = workload.text();
            assert_eq!(parsers.1(&text).errors, 0, "{} is not JSON", workload.name);
            duel(arguments, workload.name, parsers, &[&text])
        });
    report::compare(arguments, "A whole JSON parser", "parser", CONTESTANTS, races);
}
