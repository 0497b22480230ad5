//! The code for the grammars in `snapshots/` is kept beside them, so that a change shows in review.

use std::path::Path;
use std::{env, fs};

use crate::expand::inspect;

/// A table's length, and a sum that changes with its content.
fn abridged(literal: &str) -> String {
    let sum =
        literal.bytes().fold(0_u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
    format!("b\"<{} characters, {sum:08x}>\"", literal.len())
}

/// Where rustfmt breaks a line is no change to the code, and differs between builds and versions.
fn without_layout(code: &str) -> String {
    let joined: String = code.split_whitespace().collect();
    joined.replace(",)", ")").replace(",]", "]").replace(",}", "}")
}

#[test]
fn the_generated_code_is_as_recorded() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap().replace("\r\n", "\n");
    for name in ["json", "keywords", "modes"] {
        let input = read(&format!("{name}.rs")).parse().unwrap();
        let code = inspect(input, |_, code| super::source::render_with(code, abridged)).unwrap();
        let recorded = format!("{name}.expanded.rs");
        if env::var_os("LEXGEN_SNAPSHOTS").is_some_and(|value| value == "overwrite") {
            fs::write(folder.join(&recorded), &code).unwrap();
        }
        assert!(
            without_layout(&code) == without_layout(&read(&recorded)),
            "{recorded} has changed; run with LEXGEN_SNAPSHOTS=overwrite"
        );
    }
}
