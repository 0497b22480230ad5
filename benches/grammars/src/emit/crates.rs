//! Modules for the lexers of published crates, which `fetch-inputs` cuts out of their sources.

use std::fs;
use std::path::Path;

/// A module for each file of `generator`, and `LEXERS`, which lists them. It prints what a build
/// script must tell Cargo. Before anything is fetched, and for a lint, the list is empty.
pub fn crate_modules(generator: &str) -> String {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("../inputs/crates").join(generator);
    println!("cargo::rerun-if-changed={}", directory.display());
    let files = fs::read_dir(directory).into_iter().flatten().flatten();
    let mut paths: Vec<_> = files.filter(|_| !cfg!(clippy)).map(|file| file.path()).collect();
    paths.sort();
    let (mut modules, mut list) = (String::new(), String::new());
    for path in paths {
        let name = path.file_stem().expect("a file").to_string_lossy();
        modules += &format!("#[allow(warnings, clippy::all)]\n#[path = {path:?}]\nmod {name};\n");
        list += &format!("({name:?}, {name}::CONSUMERS),");
    }
    format!("{modules}pub const LEXERS: &[(&str, consumer::real::Consumers)] = &[{list}];\n")
}
