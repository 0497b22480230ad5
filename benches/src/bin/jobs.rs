//! What a parser calls besides `next`, beside what a user of logos writes in its place.

include!(concat!(env!("OUT_DIR"), "/jobs.rs"));

use consumer::Fold;
use consumer::jobs::Jobs;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::{Race, Speeds, duel};
use lexgen_benches::report;
use lexgen_benches::workload::{self, Workload, chosen};

const SECTIONS: &[(&str, &str)] = &[
    ("--expect", "`expect` that mostly fails"),
    ("--eat", "the same with `eat`"),
    ("--peek_nth", "`peek_nth(1)` at every token, beside a `VecDeque`"),
    ("--checkpoint", "a checkpoint at each name, mostly rewound"),
    ("--clone", "the same by cloning the cursor"),
    ("--location", "`location()` at every token, beside a callback that counts lines"),
    ("--lines", "a new lexer for each line"),
    ("--push", "a `PushLexer` fed line by line, beside that"),
    ("--reader", "`from_reader`, beside reading the whole text first"),
    ("--line_index", "a `LineIndex`, beside a vector of line starts"),
    ("--features", "modes, `more`, `pending`, numeric fields, errors and `explain`, on JSON"),
    ("--small", "the chosen jobs on pieces of 2 kB"),
];

/// The jobs whose two sides give the same digest. The others differ by design, as in the spans of errors.
const COMPARED: [&str; 9] =
    ["expect", "eat", "peek_nth", "checkpoint", "clone", "reader", "more", "floats", "line_index"];

fn main() {
    lexgen_benches::with_deep_stack(|| {
        let arguments = &Arguments::parse(SECTIONS);
        let is_wanted = |job: &str| arguments.allows_besides(&format!("--{job}"), "--small");
        let column = |job: &'static str| {
            let row = |workload: &Workload| {
                let both = [JOBS, jobs_on_logos::JOBS].map(|all| workload.find(all));
                race(arguments, workload.name, job, both, &workload.text())
            };
            (job, chosen(arguments, workload::JOBS).filter_map(row).collect::<Vec<Speeds>>())
        };
        let jobs = JOBS[0].1.iter().map(|&(job, _)| job).filter(|job| is_wanted(job));
        report::ratios("A parser's jobs", "jobs", &jobs.map(column).collect::<Vec<_>>());
        if is_wanted("features") {
            report::ratios("Features", "features", &features(arguments));
        }
    });
}

fn features(arguments: &Arguments) -> Vec<(&'static str, Vec<Speeds>)> {
    let column = |&(job, _): &(&'static str, Fold)| {
        let files: &[&str] = match job {
            "errors" | "explain" => &["three.js", "zstd.c"],
            "integers" => &["flights.json", "countries.json"],
            _ => &["football.json", "earthquakes.json"],
        };
        let row = |file: &&str| {
            let both = [FEATURES, jobs_on_logos::FEATURES];
            race(arguments, file, job, both, &workload::input(file))
        };
        let files = files.iter().filter(|file| arguments.allows_row(&format!("{job}-{file}")));
        (job, files.filter_map(row).collect())
    };
    FEATURES.iter().map(column).collect()
}

/// `None` if the grammar does not have the `job`.
fn race(
    arguments: &Arguments,
    row: &str,
    job: &str,
    both: [Jobs; 2],
    text: &str,
) -> Option<Speeds> {
    let [lexgen, logos] = both.map(|jobs| Some(jobs.iter().find(|(name, _)| *name == job)?.1));
    let folds = lexgen.zip(logos)?;
    let inputs = if arguments.names("--small") { workload::pieces(text, 2000) } else { vec![text] };
    if COMPARED.contains(&job) && inputs.len() == 1 {
        return Some(duel(arguments, row, folds, &inputs));
    }
    let run = |fold: Fold| inputs.iter().map(|input| fold(input)).reduce(consumer::Digest::then);
    let race = Race::new(arguments, row, text.len());
    Some(
        race.enter_unchecked("lexgen", || run(folds.0))
            .enter_unchecked("logos", || run(folds.1))
            .run(),
    )
}
