//! The code for three small grammars is kept beside them, so that a change shows in review.

use std::{env, fs};

use lexgen_core::__private::REVISION;

use crate::folder::{Folder, Run};

fn generated(name: &str) -> String {
    let input = env::current_dir().unwrap().join(format!("snapshots/{name}.rs"));
    let code = Run::of(Folder::new().command("generate").arg(input)).quiet();
    let version = concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));
    code.replace(&REVISION.to_string(), "REVISION").replace(version, "VERSION")
}

/// Without the rows of its tables.
fn abridged(code: &str) -> String {
    let mut is_in_table = false;
    let is_code = |line: &&str| {
        let is_row = std::mem::replace(&mut is_in_table, line.ends_with('\\'));
        !is_row
            && !line
                .trim()
                .split(", ")
                .all(|number| number.trim_end_matches(',').parse::<u32>().is_ok())
    };
    code.lines().filter(is_code).map(|line| format!("{line}\n")).collect()
}

#[test]
fn the_generated_code_is_as_recorded() {
    for name in ["json", "keywords", "modes"] {
        let (code, recorded) =
            (abridged(&generated(name)), format!("snapshots/{name}.expanded.rs"));
        if env::var_os("LEXGEN_SNAPSHOTS").is_some_and(|value| value == "overwrite") {
            fs::write(&recorded, &code).unwrap();
        }
        let is_same = fs::read_to_string(&recorded).unwrap().lines().eq(code.lines());
        assert!(is_same, "{recorded} has changed; run with LEXGEN_SNAPSHOTS=overwrite");
    }
}

/// Layout is left out, as it may change with the formatting library.
#[test]
fn the_cores_revision_follows_the_generated_code() {
    let code = ["json", "keywords", "modes", "features"].map(generated).concat();
    let words = code.bytes().filter(u8::is_ascii_alphanumeric);
    let sum =
        words.fold(0_u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into())) | 1 << 31;
    assert_eq!(REVISION, sum, "write {sum} twice in lexgen-core/src/version.rs");
}
