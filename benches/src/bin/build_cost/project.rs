//! A throwaway crate that uses one derive, and the cost of building it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use grammars::Grammar;
use grammars::emit::Derive;
use lexgen_benches::{fail, target_directory};

use crate::programs::{self, Program};
use crate::usage::{Usage, measure};

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

/// What the program without a lexer prints.
const NO_LEXING: &str = "text.len()";

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub fn directory(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

pub struct Cost {
    pub seconds: f64,
    pub peak_megabytes: f64,
    /// The growth of `.text` over a program without the lexer.
    pub code_kilobytes: f64,
}

pub struct Project {
    derive: Derive,
    root: PathBuf,
    /// Whether `lexgen generate` expands the enum before a build.
    is_generated: bool,
}

impl Project {
    pub fn lexgen() -> Self {
        let path = Path::new(BENCHES).join("../lexgen-runtime");
        Self::create("lexgen", Derive::LEXGEN, &format!("lexgen-runtime.path = {path:?}"))
    }

    pub fn generated() -> Self {
        let path = Path::new(BENCHES).join("../lexgen-core");
        let dependency = format!("lexgen-core.path = {path:?}");
        Self { is_generated: true, ..Self::create("generated", Derive::LEXGEN, &dependency) }
    }

    pub fn logos() -> Self {
        Self::create("logos", Derive::LOGOS, r#"logos = "0.16""#)
    }

    /// The best of some builds of the crate alone, with its dependencies already built.
    pub fn rebuild(
        &self,
        grammar: &Grammar,
        program: Program,
        profile: Profile,
        rounds: usize,
    ) -> Cost {
        self.build(&programs::main(NO_LEXING), profile).succeeded();
        let empty = self.code_bytes(profile);
        let source = self.source(grammar, program);
        let builds = (0..rounds).map(|_| self.build(&source, profile).succeeded());
        let best = builds.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("a round");
        Cost {
            seconds: best.seconds,
            peak_megabytes: best.peak_megabytes,
            code_kilobytes: (self.code_bytes(profile) - empty) / 1e3,
        }
    }

    /// The seconds that a build from nothing takes.
    pub fn clean_build(&self, grammar: &Grammar, profile: Profile) -> f64 {
        let output = self.output(profile);
        if output.exists() {
            fs::remove_dir_all(output).expect("a writable target directory");
        }
        self.build(&self.source(grammar, Program::Loop), profile).succeeded().seconds
    }

    /// A build that has to fail.
    pub fn refusal(&self, grammar: &Grammar) -> Usage {
        self.build(&programs::main(NO_LEXING), Profile::Debug).succeeded();
        let build = self.build(&self.source(grammar, Program::Loop), Profile::Debug);
        if build.success {
            fail(&format!("{} was not refused", grammar.name));
        }
        build
    }

    fn create(name: &str, derive: Derive, dependency: &str) -> Self {
        let root = target_directory().join("build-cost").join(name);
        let manifest = format!(
            "[workspace]\n[package]\nname = \"probe\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        );
        fs::create_dir_all(root.join("src"))
            .and_then(|()| fs::write(root.join("Cargo.toml"), manifest))
            // Building this program has fetched the locked versions, so no build needs the network.
            .and_then(|()| fs::copy(Path::new(BENCHES).join("Cargo.lock"), root.join("Cargo.lock")))
            .expect("a writable target directory");
        Self { derive, root, is_generated: false }
    }

    fn source(&self, grammar: &Grammar, program: Program) -> String {
        let source = self.derive.token_enum(grammar) + &program.source(self.derive);
        if !self.is_generated {
            return source;
        }
        let rules = self.root.join("rules.rs");
        fs::write(&rules, source).expect("a writable target directory");
        let mut command = Command::new(env!("CARGO"));
        command.args(["run", "-q", "-p", "lexgen-cli", "generate"]).arg(rules);
        let output = command.current_dir(Path::new(BENCHES).join("..")).output().ok();
        let code = output.filter(|output| output.status.success()).map(|output| output.stdout);
        String::from_utf8_lossy(&code.unwrap_or_else(|| fail("`lexgen generate` failed"))).into()
    }

    fn build(&self, source: &str, profile: Profile) -> Usage {
        fs::write(self.root.join("src/main.rs"), source).expect("a writable target directory");
        measure(
            Command::new(env!("CARGO"))
                .args([
                    "build",
                    "--quiet",
                    "--offline",
                    "--message-format=short",
                    "--target-dir=target",
                ])
                .args(matches!(profile, Profile::Release).then_some("--release"))
                .env("CARGO_INCREMENTAL", "0")
                .current_dir(&self.root),
        )
    }

    fn output(&self, profile: Profile) -> PathBuf {
        self.root.join("target").join(profile.directory())
    }

    fn code_bytes(&self, profile: Profile) -> f64 {
        let output =
            Command::new("size").arg("-A").arg(self.output(profile).join("probe")).output();
        let output = output
            .unwrap_or_else(|error| fail(&format!("cannot run `size`, from binutils: {error}")));
        String::from_utf8_lossy(&output.stdout)
            .lines()
            .find_map(|line| line.strip_prefix(".text ")?.split_whitespace().next()?.parse().ok())
            .expect("a .text section")
    }
}
