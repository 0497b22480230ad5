//! The name under which the user's package depends on the runtime.
//!
//! Only the keys of the manifest matter, so its lines are read without a TOML parser, which would
//! cost every user build time.

use std::path::Path;

use lexgen_automata::CollectVec;

const PACKAGE: &str = "lexgen-runtime";

/// Whether the package being built has the runtime under its own name.
pub fn has_runtime_unrenamed() -> bool {
    let read = |directory| std::fs::read_to_string(Path::new(&directory).join("Cargo.toml")).ok();
    std::env::var_os("CARGO_MANIFEST_DIR").and_then(read).is_some_and(|text| names_runtime(&text))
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
    use super::names_runtime;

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
