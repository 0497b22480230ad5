//! Lexing speed as a program sees it, beside logos: each enum is shared by several consumers.

include!(concat!(env!("OUT_DIR"), "/shared.rs"));

use consumer::Fold;
use consumer::shared::Shared;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::{Speeds, duel};
use lexgen_benches::workload::{self, Workload, chosen, short_lines};
use lexgen_benches::{race, report};

const SECTIONS: &[(&str, &str)] = &[
    ("--fold", "kinds and spans into a hash"),
    ("--vec", "`spanned()` into a Vec"),
    ("--parser", "a recursive-descent parser"),
    ("--cursor", "the same parser on the cursor, beside `Peekable`"),
    ("--clone", "a look at each token through `clone()`"),
    ("--sublexer", "a new lexer for each string"),
    ("--short", "inputs of about 30 bytes"),
    ("--morph", "`morph` into and out of each string"),
    ("--bulk", "`tokenize`, beside a loop that fills a reused Vec"),
    ("--held-out", "the first four, on what lexgen is not tuned on"),
];

type Pick = fn(Shared) -> Fold;

const CONSUMERS: [(&str, Pick); 6] = [
    ("fold", |all| all.fold),
    ("vec", |all| all.collect),
    ("parser", |all| all.parser),
    ("cursor", |all| all.cursor),
    ("clone", |all| all.clone),
    ("sublexer", |all| all.sublexer),
];

fn main() {
    lexgen_benches::with_deep_stack(|| {
        let arguments = &Arguments::parse(SECTIONS);
        let wanted = |section: &str| arguments.allows(&format!("--{section}"));
        let mut columns: Vec<(&str, Vec<Speeds>)> = Vec::new();
        for (name, pick) in CONSUMERS.into_iter().filter(|(name, _)| wanted(name)) {
            columns.push((name, whole_files(arguments, workload::SHARED, pick)));
        }
        columns.extend(wanted("short").then(|| ("short", short_inputs(arguments))));
        columns.extend(wanted("morph").then(|| ("morph", morphing(arguments))));
        report::ratios("Shared enums", "barometer", &columns);

        if wanted("bulk") {
            in_bulk(arguments, "In bulk", "bulk", workload::SHARED);
            in_bulk(arguments, "In bulk, held out", "bulk-held-out", workload::SHARED_HELD_OUT);
        }
        if arguments.allows("--held-out") {
            let column = |&(name, pick): &(&'static str, Pick)| {
                (name, whole_files(arguments, workload::SHARED_HELD_OUT, pick))
            };
            report::ratios(
                "Held out",
                "held-out",
                &CONSUMERS[..4].iter().map(column).collect::<Vec<_>>(),
            );
        }
    });
}

fn both(workload: &Workload, pick: Pick) -> (Fold, Fold) {
    (pick(workload.find(SHARED)), pick(workload.find(shared_on_logos::SHARED)))
}

fn whole_files(arguments: &Arguments, workloads: &[Workload], pick: Pick) -> Vec<Speeds> {
    let race = |workload: &Workload| {
        duel(arguments, workload.name, both(workload, pick), &[&workload.text()])
    };
    chosen(arguments, workloads).map(race).collect()
}

fn in_bulk(arguments: &Arguments, title: &str, file: &str, workloads: &[Workload]) {
    let row = |workload: &Workload| {
        let both = [SHARED, shared_on_logos::SHARED].map(|all| workload.find(all).bulk);
        race::in_bulk(arguments, workload.name, both, &workload.text())
    };
    report::compare(arguments, title, file, race::IN_BULK, chosen(arguments, workloads).map(row));
}

fn short_inputs(arguments: &Arguments) -> Vec<Speeds> {
    let race = |workload: &Workload| {
        let (text, folds) = (workload.text(), both(workload, |all| all.fold));
        Some(duel(arguments, workload.name, folds, &short_lines(&text, folds.1)?))
    };
    chosen(arguments, workload::SHARED).filter_map(race).collect()
}

fn morphing(arguments: &Arguments) -> Vec<Speeds> {
    let race = |workload: &Workload| {
        let folds = (workload.find(MORPHING), workload.find(shared_on_logos::MORPHING));
        duel(arguments, workload.name, folds, &[&workload.text()])
    };
    chosen(arguments, workload::MORPHING).map(race).collect()
}
