use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

const FILES: [&str; 6] = [
    "../api/tests/hygiene/generics.rs",
    "../api/tests/hygiene/plain.rs",
    "../api/tests/hygiene/callbacks.rs",
    "../api/tests/hygiene/shapes.rs",
    "../../lexgen-cli/snapshots/features.rs",
    "paths.rs",
];

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut modules = String::new();
    for file in FILES.map(Path::new) {
        println!("cargo::rerun-if-changed={}", file.display());
        let output = folder.join(file.file_name().unwrap());
        let input = output.with_extension("in");
        fs::write(&input, without_conditional_rules(&fs::read_to_string(file).unwrap())).unwrap();
        let status = lexgen_cli::run([Path::new("generate"), &input, Path::new("-o"), &output]);
        assert_eq!(status, ExitCode::SUCCESS);
        // `include!` would refuse their inner attributes.
        modules +=
            &format!("#[path = {output:?}] pub mod {};", file.file_stem().unwrap().display());
    }
    fs::write(folder.join("modules.rs"), modules).unwrap();
}

/// Only the derive can have those.
fn without_conditional_rules(source: &str) -> String {
    let source = source
        .replace(r#"cfg_attr(feature = "dynamic", lexer(engine = lazy))"#, "lexer(engine = lazy)");
    source.split_inclusive("#[test]").filter(|test| !test.contains("#[cfg(test)]")).collect()
}
