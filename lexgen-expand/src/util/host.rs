//! What the macro can tell of the program that runs it: a compiler under Cargo or without, or an editor.
//!
//! Only the keys of the manifest matter, so its lines are read without a TOML parser, which would
//! cost every user build time.

use std::path::Path;
use std::{env, fs};

use lexgen_automata::CollectVec;

const PACKAGE: &str = "lexgen-runtime";
const CRATE: &str = "lexgen_runtime";

/// The name by which the crate being built knows the runtime, or else its `usual` one.
///
/// A manifest also lists dependencies that this build lacks, such as those of tests. So it is read only
/// where the compiler's arguments do not tell, as in an editor.
pub fn runtime_name(usual: &str) -> String {
    let folder = env::var_os("CARGO_MANIFEST_DIR");
    let manifest = || fs::read_to_string(Path::new(folder.as_ref()?).join("Cargo.toml")).ok();
    match among_externs(&arguments(), usual) {
        Some(name) => name,
        None if usual != CRATE && manifest().is_some_and(|text| names_runtime(&text)) => CRATE,
        None => usual,
    }
    .to_owned()
}

/// Whether this process is the compiler, which is given a source file.
pub fn is_compiler() -> bool {
    arguments().iter().any(|argument| argument.ends_with(".rs"))
}

pub fn is_rust_analyzer() -> bool {
    let program = env::args_os().next().unwrap_or_default();
    Path::new(&program)
        .file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"rust-analyzer"))
}

/// Those of this process, with the lines of each `@file` in its place.
fn arguments() -> Vec<String> {
    let mut arguments = Vec::new();
    for argument in env::args_os() {
        let argument = argument.to_string_lossy();
        match argument.strip_prefix('@').and_then(|file| fs::read_to_string(file).ok()) {
            Some(lines) => arguments.extend(lines.lines().map(str::to_owned)),
            None => arguments.push(argument.into_owned()),
        }
    }
    arguments
}

/// Of the crates that `--extern` gives the compiler: the runtime, best by its `usual` name. Failing that, a
/// crate of that name, which may be the stand-in for logos.
fn among_externs<'a>(arguments: &'a [String], usual: &str) -> Option<&'a str> {
    let mut best = None;
    for pair in arguments.windows(2) {
        let value =
            if pair[0] == "--extern" { Some(&*pair[1]) } else { pair[1].strip_prefix("--extern=") };
        let Some(value) = value else { continue };
        let (name, path) = value.split_once('=').unwrap_or((value, ""));
        let file = path.rsplit(['/', '\\']).next().and_then(|file| file.split(['-', '.']).next());
        let is_runtime =
            name == CRATE || file.and_then(|file| file.strip_prefix("lib")) == Some(CRATE);
        if is_runtime || name == usual {
            best = best.max(Some((is_runtime, name == usual, name)));
        }
    }
    best.map(|(_, _, name)| name)
}

fn names_runtime(manifest: &str) -> bool {
    let parts = |key: &str| -> Vec<String> {
        key.split('.').map(|part| part.trim().trim_matches(['"', '\'']).to_owned()).collect_vec()
    };
    let mut table: Vec<String> = Vec::new();
    manifest.lines().map(str::trim).any(|line| {
        let mut path = Vec::new();
        match (line.strip_prefix('['), line.split_once('=')) {
            (Some(header), _) => table = parts(header.split(']').next().unwrap_or_default()),
            (None, Some((key, _))) => path = parts(key),
            (None, None) => {}
        }
        path.splice(..0, table.iter().cloned());
        path.first().is_some_and(|first| first != "workspace")
            && path.windows(2).any(|pair| pair[0].ends_with("dependencies") && pair[1] == PACKAGE)
    })
}

#[cfg(test)]
mod tests {
    use super::{among_externs, names_runtime};

    #[test]
    fn the_compilers_arguments_tell() {
        let find = |line: &str| {
            let arguments: Vec<String> = line.split(' ').map(str::to_owned).collect();
            among_externs(&arguments, "logos").map(str::to_owned)
        };
        assert_eq!(find("rustc --extern lexgen_runtime a.rs").unwrap(), "lexgen_runtime");
        assert_eq!(find("rustc --extern=lex=out/liblexgen_runtime-1.rlib").unwrap(), "lex");
        assert_eq!(find("rustc --extern logos=liblogos.rlib --extern other").unwrap(), "logos");
        let beside =
            |logos: &str| find(&format!("rustc --extern lexgen_runtime --extern logos={logos}"));
        assert_eq!(beside("liblogos-1.rlib").unwrap(), "lexgen_runtime");
        assert_eq!(beside("liblexgen_runtime-1.rlib").unwrap(), "logos");
        assert_eq!(find("rustc --extern other=liblexgen_runtime_x.rlib lexgen_runtime"), None);
    }

    #[test]
    fn only_a_dependency_of_that_name_counts() {
        for manifest in [
            "[dependencies]\nlexgen-runtime = \"1\"",
            "[dev-dependencies] # tests\n  \"lexgen-runtime\".workspace = true",
            "[dependencies.lexgen-runtime]\nversion = \"1\"",
            "[target.'cfg(unix)'.dependencies]\r\nlexgen-runtime={path='x'}\r\n",
        ] {
            assert!(names_runtime(manifest), "{manifest}");
        }
        for manifest in [
            "[dependencies]\nlogos = { package = \"lexgen-runtime\" }",
            "[dependencies.logos]\npackage = \"lexgen-runtime\"",
            "[dependencies]\n# lexgen-runtime = \"1\"",
            "[workspace.dependencies]\nlexgen-runtime = \"1\"",
            "[dependencies]\n[patch.crates-io]\nlexgen-runtime = { path = \"x\" }",
        ] {
            assert!(!names_runtime(manifest), "{manifest}");
        }
    }
}
