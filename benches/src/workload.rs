//! Which grammar runs on which real input. `fetch-inputs` says where each input comes from.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use consumer::Fold;

use crate::arguments::Arguments;
use crate::fail;

pub struct Workload {
    pub name: &'static str,
    pub grammar: &'static str,
    file: &'static str,
}

pub const TUNED: &[Workload] = &[
    Workload::new("c", "c", "sqlite3.c"),
    Workload::new("rust", "rust", "crates.rs"),
    Workload::new("python", "python", "library.py"),
    Workload::new("sql", "sql", "postgis.sql"),
    Workload::new("json-pretty", "json", "football.json"),
    Workload::new("json-minified", "json", "earthquakes.json"),
    Workload::new("json-numbers", "json", "countries.json"),
    Workload::new("csv-bytes", "csv", "birdstrikes.csv"),
    Workload::new("non-ascii-words", "words", "prose.txt"),
];

/// Never tune on these: they show whether the gains carry over.
pub const HELD_OUT: &[Workload] = &[
    Workload::new("javascript", "javascript", "three.js"),
    Workload::new("javascript-minified", "javascript", "three.min.js"),
    Workload::new("c-zstd", "c", "zstd.c"),
    Workload::new("c-respelt", "c_respelt", "zstd.c"),
    Workload::new("c-catch-all", "c_catch_all", "zstd.c"),
    Workload::new("json-hindi", "json", "emoji.json"),
    Workload::new("json-respelt", "json_respelt", "flights.json"),
    Workload::new("json-catch-all", "json_catch_all", "flights.json"),
];

/// Enums with several consumers, which lexgen is tuned on.
pub const SHARED: &[Workload] = &[
    Workload::new("c", "c", "sqlite3.c"),
    Workload::new("c-text", "c_text", "sqlite3.c"),
    Workload::new("c-lossless", "c_lossless", "sqlite3.c"),
    Workload::new("c-skip-callbacks", "c_skip_callbacks", "sqlite3.c"),
    Workload::new("c-merged-skip", "c_merged_skip", "sqlite3.c"),
    Workload::new("javascript", "javascript", "three.js"),
    Workload::new("javascript-text", "javascript_text", "three.js"),
    Workload::new("javascript-lossless", "javascript_lossless", "three.js"),
    Workload::new("json", "json", "football.json"),
    Workload::new("json-text", "json_text", "earthquakes.json"),
    Workload::new("json-lossless", "json_lossless", "football.json"),
];

/// The same consumers, on forms and files that it is not tuned on.
pub const SHARED_HELD_OUT: &[Workload] = &[
    Workload::new("rust-text", "rust_text", "crates.rs"),
    Workload::new("python-lossless", "python_lossless", "library.py"),
    Workload::new("sql-text", "sql_text", "postgis.sql"),
    Workload::new("c-text-zstd", "c_text", "zstd.c"),
    Workload::new("javascript-text-minified", "javascript_text", "three.min.js"),
    Workload::new("json-text-hindi", "json_text", "emoji.json"),
];

/// The jobs of a parser. lexgen was tuned on the first three.
pub const JOBS: &[Workload] = &[
    Workload::new("javascript", "javascript_text", "three.js"),
    Workload::new("c", "c_text", "zstd.c"),
    Workload::new("json", "json_text", "football.json"),
    Workload::new("sql", "sql_text", "postgis.sql"),
    Workload::new("c-sqlite", "c_text", "sqlite3.c"),
    Workload::new("kinds-sql", "sql_text_kinds", "postgis.sql"),
    Workload::new("kinds-c-comments", "c_text_kinds", "sqlite3.c"),
    Workload::new("kinds-javascript-lossless", "javascript_lossless_text_kinds", "three.js"),
];

pub const MORPHING: &[Workload] = &[
    Workload::new("c", "c_morph", "sqlite3.c"),
    Workload::new("json", "json_morph", "football.json"),
];

impl Workload {
    const fn new(name: &'static str, grammar: &'static str, file: &'static str) -> Self {
        Self { name, grammar, file }
    }

    pub fn text(&self) -> String {
        input(self.file)
    }

    /// The entry of `list` for its grammar.
    pub fn find<T: Copy>(&self, list: &[(&str, T)]) -> T {
        list.iter()
            .find(|(name, _)| *name == self.grammar)
            .expect("a grammar that this build has")
            .1
    }
}

/// The workloads that pass the command line's filters.
pub fn chosen<'a>(
    arguments: &'a Arguments,
    workloads: &'a [Workload],
) -> impl Iterator<Item = &'a Workload> {
    workloads.iter().filter(|workload| arguments.allows_row(workload.name))
}

pub fn input(file: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    fs::read_to_string(root.join("inputs").join(file)).unwrap_or_else(|error| {
        let script = root.join("fetch-inputs");
        fail(&format!("cannot read the input {file}: {error}\nrun {} first", script.display()))
    })
}

/// Each distinct line of about 30 bytes that `fold` finds no error in, unless they are so few that
/// the branch predictor would learn them.
pub fn short_lines(text: &str, fold: Fold) -> Option<Vec<&str>> {
    const LEAST_LINES: usize = 2000;
    let mut seen = HashSet::new();
    let is_wanted = |line: &&str| {
        (20..=40).contains(&line.len()) && fold(line).errors == 0 && seen.insert(line.to_string())
    };
    let lines: Vec<&str> = text.lines().map(str::trim).filter(is_wanted).collect();
    (lines.len() >= LEAST_LINES).then_some(lines)
}

/// `text` cut at the first line end after every `size` bytes.
pub fn pieces(mut text: &str, size: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let line_end = text.bytes().skip(size).position(|byte| byte == b'\n');
        let (piece, rest) = text.split_at(line_end.map_or(text.len(), |at| size + at + 1));
        pieces.push(piece);
        text = rest;
    }
    pieces
}
