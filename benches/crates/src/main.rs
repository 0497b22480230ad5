//! The lexers of published crates, callbacks and all, on lexgen beside logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

use consumer::Fold;
use consumer::real::Consumers;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::Race;
use lexgen_benches::{fail, report, workload};

const SECTIONS: &[(&str, &str)] =
    &[("--fold", "kinds and spans into a hash"), ("--vec", "whole items into a Vec")];

fn main() {
    lexgen_benches::with_deep_stack(|| {
        let arguments = &Arguments::parse(SECTIONS);
        if LEXERS.is_empty() {
            fail("there are no lexers; run benches/fetch-inputs first");
        }
        if arguments.allows("--fold") {
            compare(arguments, "Published lexers, folded", "crates-fold", |both| both.fold);
        }
        if arguments.allows("--vec") {
            compare(arguments, "Published lexers, into a Vec", "crates-vec", |both| both.collect);
        }
    });
}

fn compare(arguments: &Arguments, title: &str, file: &str, pick: fn(Consumers) -> Fold) {
    let rows = LEXERS
        .iter()
        .zip(crates_on_logos::LEXERS)
        .filter(|((name, _), _)| arguments.allows_row(name));
    let races = rows.map(|(&(name, lexgen), &(_, logos))| {
        let text = &workload::input(&format!("crates/{name}.txt"));
        Race::new(arguments, name, text.len())
            .enter("lexgen", || pick(lexgen)(text))
            .enter("logos", || pick(logos)(text))
            .run()
    });
    report::compare(arguments, title, file, &["lexgen", "logos"], races);
}
