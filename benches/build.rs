//! Writes out the grammars for lexgen's derive. Each binary includes the ones that it measures.

use std::path::PathBuf;
use std::{env, fs};

use grammars::emit::Derive;
use grammars::{hostile, languages};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("set by cargo"));
    for (file, derive, grammars) in [
        ("all.rs", Derive::LEXGEN, languages::all()),
        ("tuned.rs", Derive::LEXGEN, languages::tuned()),
        ("hostile.rs", Derive::LEXGEN, hostile::all()),
        ("unguarded.rs", Derive::UNGUARDED, languages::tuned()),
    ] {
        fs::write(out.join(file), derive.modules(&grammars)).expect("a writable OUT_DIR");
    }
    fs::write(out.join("jobs.rs"), Derive::LEXGEN.job_modules()).expect("a writable OUT_DIR");
    fs::write(out.join("shared.rs"), Derive::LEXGEN.shared_modules()).expect("a writable OUT_DIR");
}
