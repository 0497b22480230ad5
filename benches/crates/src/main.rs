//! The lexers of published crates, callbacks and all, on lexgen beside logos.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

use logos as lexgen_runtime;

consumer::bulk_jobs!(lexgen);

use consumer::Fold;
use consumer::real::Consumers;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::{Speeds, duel};
use lexgen_benches::{count, fail, race, report, workload};

const SECTIONS: &[(&str, &str)] = &[
    ("--fold", "kinds and spans into a hash"),
    ("--vec", "whole items into a Vec"),
    ("--bulk", "`tokenize`, beside a loop that fills a reused Vec"),
    ("--count", "instead of times, the instructions and wrong guesses of the fold, by callgrind"),
];

/// Ends the name of a lexer that has patterns in place of the callbacks that scan.
const PORT: &str = "_port";

/// A lexer on lexgen, and the crate's own on logos.
struct Row {
    name: &'static str,
    both: [Consumers; 2],
    text: String,
}

fn main() {
    lexgen_benches::with_deep_stack(|| {
        let arguments = &Arguments::parse(SECTIONS);
        if LEXERS.is_empty() {
            fail("there are no lexers; run benches/fetch-inputs first");
        }
        if let Some(contestant) = count::asked() {
            return run_counted(&contestant);
        }
        let rows = LEXERS.iter().filter(|(name, _)| arguments.allows_row(name)).map(checked_row);
        let (ports, published): (Vec<Row>, _) = rows.partition(|row| row.name.ends_with(PORT));
        if arguments.names("--count") {
            return count_all(&published);
        }
        measure(arguments, "Published lexers", "crates", &published);
        measure(arguments, "Ports", "ports", &ports);
    });
}

fn checked_row(&(name, lexgen): &(&'static str, Consumers)) -> Row {
    let published = name.trim_end_matches(PORT);
    let Some(&(_, logos)) = crates_on_logos::LEXERS.iter().find(|(own, _)| *own == published)
    else {
        fail(&format!("{published} is missing on logos; run benches/fetch-inputs again"));
    };
    let text = workload::input(&format!("crates/{published}.txt"));
    let [ours, theirs] = [lexgen, logos].map(|side| (side.spell)(&text));
    if let Some((ours, theirs)) = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs) {
        fail(&format!("the tokens differ on {name}:\n  lexgen {ours}\n  logos  {theirs}"));
    }
    Row { name, both: [lexgen, logos], text }
}

fn measure(arguments: &Arguments, title: &str, file: &str, rows: &[Row]) {
    let column = |name: &'static str, pick: fn(Consumers) -> Fold| {
        let race = |row: &Row| duel(arguments, row.name, row.both.map(pick).into(), &[&row.text]);
        arguments.allows(&format!("--{name}")).then(|| (name, rows.iter().map(race).collect()))
    };
    let columns = [column("fold", |side| side.fold), column("vec", |side| side.collect)];
    let columns: Vec<(&str, Vec<Speeds>)> = columns.into_iter().flatten().collect();
    report::ratios(title, file, &columns);
    if arguments.allows("--bulk") {
        let races = rows.iter().filter_map(|Row { name, both: [lexgen, logos], text }| {
            Some(race::in_bulk(arguments, name, [lexgen.bulk?, logos.bulk?], text))
        });
        let (title, file) = (format!("{title} in bulk"), format!("{file}-bulk"));
        report::compare(arguments, &title, &file, race::IN_BULK, races);
    }
}

fn run_counted(contestant: &str) {
    let (name, side) = contestant.split_once('.').expect("a lexer and a generator");
    let lexers = if side == "lexgen" { LEXERS } else { crates_on_logos::LEXERS };
    let (_, consumers) = lexers.iter().find(|(own, _)| *own == name).expect("a known lexer");
    count::counted_fold(consumers.fold, &workload::input(&format!("crates/{name}.txt")));
}

fn count_all(rows: &[Row]) {
    let columns = ["lexgen", "logos", "share", "lexgen's wrong guesses", "logos's"];
    let (table, mut logarithms) =
        (report::Table::start("Instructions for each token", &columns), 0.0);
    for Row { name, both, text } in rows {
        let digest = (both[0].fold)(text);
        let [ours, theirs] = ["lexgen", "logos"]
            .map(|side| count::of(&format!("{name}.{side}"), digest.tokens + digest.errors));
        let share = ours.instructions / theirs.instructions;
        let figures = [
            ours.instructions,
            theirs.instructions,
            share,
            ours.wrong_guesses,
            theirs.wrong_guesses,
        ];
        table.row(name, figures.map(|figure| format!("{figure:.2}")));
        logarithms += share.ln();
    }
    let mean = format!("{:.2}", (logarithms / rows.len() as f64).exp());
    table.row("geometric mean", [String::new(), String::new(), mean]);
}
