//! The lexers of published crates, callbacks and all, on lexgen beside logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

use logos as lexgen_runtime;

consumer::bulk_jobs!(lexgen);

use consumer::Fold;
use consumer::real::Consumers;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::{Speeds, duel};
use lexgen_benches::{fail, race, report, workload};

const SECTIONS: &[(&str, &str)] = &[
    ("--fold", "kinds and spans into a hash"),
    ("--vec", "whole items into a Vec"),
    ("--bulk", "`tokenize`, beside a loop that fills a reused Vec"),
];

type Pick = fn(Consumers) -> Fold;

fn main() {
    lexgen_benches::with_deep_stack(|| {
        let arguments = &Arguments::parse(SECTIONS);
        if LEXERS.is_empty() {
            fail("there are no lexers; run benches/fetch-inputs first");
        }
        let consumers: [(&str, Pick); 2] =
            [("fold", |both| both.fold), ("vec", |both| both.collect)];
        let wanted =
            consumers.into_iter().filter(|(name, _)| arguments.allows(&format!("--{name}")));
        let columns: Vec<_> = wanted.map(|(name, pick)| (name, races(arguments, pick))).collect();
        report::ratios("Published lexers", "crates", &columns);
        if arguments.allows("--bulk") {
            let both = LEXERS.iter().zip(crates_on_logos::LEXERS);
            let rows = both.filter(|((name, _), _)| arguments.allows_row(name));
            let rows = rows.filter_map(|(&(name, lexgen), &(_, logos))| {
                let text = workload::input(&format!("crates/{name}.txt"));
                Some(race::in_bulk(arguments, name, [lexgen.bulk?, logos.bulk?], &text))
            });
            report::compare(
                arguments,
                "Published lexers in bulk",
                "crates-bulk",
                race::IN_BULK,
                rows,
            );
        }
    });
}

fn races(arguments: &Arguments, pick: Pick) -> Vec<Speeds> {
    let both = LEXERS.iter().zip(crates_on_logos::LEXERS);
    let rows = both.filter(|((name, _), _)| arguments.allows_row(name));
    let races = rows.map(|(&(name, lexgen), &(_, logos))| {
        let text = workload::input(&format!("crates/{name}.txt"));
        duel(arguments, name, (pick(lexgen), pick(logos)), &[&text])
    });
    races.collect()
}
