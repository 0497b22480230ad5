//! Generates the peers' lexers, and compiles those in C.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use grammars::emit::{Derive, byte_regex};
use grammars::{Grammar, hostile, languages};

/// A program that turns a specification into C.
struct Generator {
    program: &'static str,
    flag: &'static str,
    template: &'static str,
}

const GENERATORS: [Generator; 2] = [
    Generator { program: "re2c", flag: "-g", template: include_str!("templates/scanner.re") },
    Generator { program: "flex", flag: "-CF", template: include_str!("templates/scanner.l") },
];

fn main() {
    println!("cargo::rerun-if-changed=templates");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("set by cargo"));
    let logos = Derive::LOGOS.modules(&[languages::all(), hostile::all()].concat());
    fs::write(out.join("logos.rs"), logos).expect("a writable OUT_DIR");

    // Debug builds compare the Rust lexers only.
    let release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    let mut entries = Vec::new();
    for generator in GENERATORS.iter().filter(|g| release && g.is_installed()) {
        entries.extend(generator.compile(&languages::all(), &out));
    }
    fs::write(out.join("scanners.rs"), bindings(&entries)).expect("a writable OUT_DIR");
}

impl Generator {
    fn is_installed(&self) -> bool {
        Command::new(self.program).arg("--version").output().is_ok()
    }

    /// Links in a scanner for each grammar, and gives the names of their entry points.
    fn compile(&self, grammars: &[Grammar], out: &Path) -> Vec<String> {
        let entries: Vec<_> =
            grammars.iter().map(|grammar| format!("{}_{}", self.program, grammar.name)).collect();
        let sources = grammars.iter().zip(&entries);
        cc::Build::new()
            .files(sources.map(|(grammar, entry)| self.generate(grammar, entry, out)))
            .include("templates")
            .opt_level(3)
            // Position-independent code for an executable reaches flex's globals directly.
            .pic(false)
            .flag("-fPIE")
            .warnings(false)
            .compile(self.program);
        entries
    }

    fn generate(&self, grammar: &Grammar, entry: &str, out: &Path) -> PathBuf {
        let rules: String = grammar
            .kinds()
            .map(|(rule, kind)| {
                let action = kind.map_or("SKIP".into(), |kind| format!("TOKEN({kind})"));
                format!("{} {{ {action}; }}\n", byte_regex(&rule.pattern))
            })
            .collect();
        let specification = out.join(format!("{entry}.spec"));
        let text = self.template.replace("@ENTRY@", entry).replace("@RULES@", &rules);
        fs::write(&specification, text).expect("a writable OUT_DIR");

        let source = specification.with_extension("c");
        let status = Command::new(self.program)
            .args([self.flag, "-o"])
            .args([&source, &specification])
            .status();
        assert!(status.is_ok_and(|status| status.success()), "cannot generate {entry}");
        source
    }
}

fn bindings(entries: &[String]) -> String {
    let (mut declarations, mut table) = (String::new(), String::new());
    for entry in entries {
        declarations += &format!("fn {entry}(text: *mut u8, length: usize) -> Digest;\n");
        table += &format!("({entry:?}, {entry}),\n");
    }
    format!(
        "unsafe extern \"C\" {{\n{declarations}}}\nconst ENTRIES: &[(&str, Entry)] = &[\n{table}];\n"
    )
}
