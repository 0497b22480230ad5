//! Speed on inputs that make plain restarts quadratic, and what the guard against them costs.

mod ordinary {
    include!(concat!(env!("OUT_DIR"), "/tuned.rs"));
}
mod unguarded {
    include!(concat!(env!("OUT_DIR"), "/unguarded.rs"));
}
mod hostile {
    include!(concat!(env!("OUT_DIR"), "/hostile.rs"));
}

use consumer::Fold;
use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::Race;
use lexgen_benches::report::{self, Table, figure};
use lexgen_benches::workload::{TUNED, chosen, input};

const SECTIONS: &[(&str, &str)] = &[
    ("--families", "hostile inputs at two sizes"),
    ("--unclosed", "a real C file with one unclosed comment"),
    ("--guard", "ordinary input with and without the guard"),
];

/// The row's name, the grammar, the piece that the input repeats, and the tokens and errors in it.
const FAMILIES: &[(&str, &str, &str, usize)] = &[
    ("star", "star", "a", 1),
    ("cycle", "cycle", "abc", 1),
    ("periods", "periods", "a", 1),
    ("c-comments", "c", "/* ", 2),
    ("json-quotes", "json", r#"\""#, 2),
    ("star-unicode", "star_unicode", "é", 1),
    ("cycle-unicode", "cycle_unicode", "αβγ", 1),
    ("periods-unicode", "periods_unicode", "語", 1),
    ("c-comments-unicode", "c", "/*é", 3),
    ("json-quotes-unicode", "json", r#"\"é"#, 3),
    ("star-bytes", "star_bytes", "a", 1),
    ("cycle-bytes", "cycle_bytes", "abc", 1),
    ("periods-bytes", "periods_bytes", "a", 1),
    ("c-comments-bytes", "c_bytes", "/* ", 2),
    ("json-quotes-bytes", "json_bytes", r#"\""#, 2),
];

fn main() {
    lexgen_benches::with_deep_stack(|| {
        let arguments = &Arguments::parse(SECTIONS);
        if arguments.allows("--families") {
            families(arguments);
        }
        if arguments.allows("--unclosed") {
            unclosed_comment(arguments);
        }
        if arguments.allows("--guard") {
            guard_cost(arguments);
        }
    });
}

fn families(arguments: &Arguments) {
    let table = Table::start(
        "Hostile inputs (MB/s, and the growth in time: 10 is linear, 100 quadratic)",
        &["lexgen 1 MB", "10 MB", "growth", "logos 10 kB", "100 kB", "growth"],
    );
    for &(name, grammar, piece, items) in FAMILIES.iter().filter(|row| arguments.allows_row(row.0))
    {
        let lexgen = ordinary::fold(grammar).or(hostile::fold(grammar)).expect("a known grammar");
        let digest = lexgen(&piece.repeat(10_000));
        assert_eq!(digest.tokens + digest.errors, items as u64 * 10_000, "wrong tokens on {name}");

        let mut cells = growth(arguments, lexgen, piece, 1_000_000).to_vec();
        match peers::logos::fold(grammar).filter(|_| arguments.allows_peer("logos")) {
            Some(logos) => cells.extend(growth(arguments, logos, piece, 10_000)),
            None => cells.resize(6, String::new()),
        }
        table.row(name, cells);
    }
}

/// The speeds at a size and at ten times that, and the ratio of the times.
fn growth(arguments: &Arguments, fold: Fold, piece: &str, bytes: usize) -> [String; 3] {
    let [small, large] = [bytes, bytes * 10].map(|bytes| {
        let text = piece.repeat(bytes / piece.len());
        let race = Race::new(arguments, piece, text.len()).enter("only", || fold(&text));
        race.run().speeds[0].1
    });
    [small, large, 10.0 * small / large].map(figure)
}

fn unclosed_comment(arguments: &Arguments) {
    let unclosed = format!("/* {}", without_comments(&input("sqlite3.c")));
    let clean = &unclosed[3..];
    let race = Race::new(arguments, "c", clean.len())
        .enter_unchecked("unclosed", || ordinary::c::lexgen_c(&unclosed))
        .enter_unchecked("clean", || ordinary::c::lexgen_c(clean));
    report::compare(
        arguments,
        "One unclosed comment at the top",
        "unclosed",
        &["unclosed", "clean"],
        [race.run()],
    );
}

/// Removes the block comments, since any of them would close the unclosed one.
fn without_comments(source: &str) -> String {
    let code = source.split("*/").map(|part| part.split_once("/*").map_or(part, |(code, _)| code));
    code.collect::<Vec<_>>().join(" ")
}

fn guard_cost(arguments: &Arguments) {
    let races = chosen(arguments, TUNED).map(|workload| {
        let text = workload.text();
        let lexers = ordinary::fold(workload.grammar).zip(unguarded::fold(workload.grammar));
        let (guarded, unguarded) = lexers.expect("a known grammar");
        Race::new(arguments, workload.name, text.len())
            .enter("guarded", || guarded(&text))
            .enter("unguarded", || unguarded(&text))
            .run()
    });
    report::compare(
        arguments,
        "The guard on ordinary input",
        "guard",
        &["guarded", "unguarded"],
        races,
    );
}
