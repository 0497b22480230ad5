//! Which grammar runs on which real input. `fetch-inputs` says where each input comes from.

use std::fs;
use std::path::Path;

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

impl Workload {
    const fn new(name: &'static str, grammar: &'static str, file: &'static str) -> Self {
        Self { name, grammar, file }
    }

    pub fn text(&self) -> String {
        input(self.file)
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
