//! Builds the examples, and runs them on scratch files.

use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs};

/// A command for an example. Cargo does not build examples for a filtered test run, so this does.
pub fn example(name: &str) -> Command {
    static BUILD: Once = Once::new();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    BUILD.call_once(|| {
        let mut cargo = Command::new(env!("CARGO"));
        // With `--workspace` the features are those of `cargo test --workspace`, whose build serves.
        cargo.args(["build", "--workspace", "--examples", "--target-dir"]).arg(target);
        Outcome::of(&mut cargo).output();
    });
    Command::new(target.join("debug/examples").join(name))
}

/// Runs an example on a file with these contents, which its messages call `FILE`.
pub fn run(name: &str, contents: impl AsRef<[u8]>) -> Outcome {
    Scratch::new(contents).pass_to(&mut example(name))
}

pub fn sample(name: &str) -> String {
    // A checkout may have changed the line endings.
    fs::read_to_string(Path::new("examples/data").join(name)).unwrap().replace("\r\n", "\n")
}

/// One tab-separated column of a listing, joined by spaces.
pub fn column(listing: &str, index: usize) -> String {
    listing.lines().map(|line| line.split('\t').nth(index).unwrap()).collect::<Vec<_>>().join(" ")
}

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    /// What a successful run printed.
    #[track_caller]
    pub fn output(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// The message of a run that refused its input.
    #[track_caller]
    pub fn error(self) -> String {
        assert_eq!(self.code, Some(1), "{self:?}");
        self.stderr.trim_end().to_owned()
    }
}

impl From<process::Output> for Outcome {
    fn from(output: process::Output) -> Self {
        Self {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

/// A file that is removed when dropped.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new(contents: impl AsRef<[u8]>) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("example-{}-{}", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, contents).unwrap();
        Self(path)
    }

    /// Runs `command` with this file as its last argument.
    pub fn pass_to(&self, command: &mut Command) -> Outcome {
        let mut outcome = Outcome::of(command.arg(&self.0));
        outcome.stderr = self.rename(&outcome.stderr, "FILE");
        outcome
    }

    pub fn rename(&self, message: &str, name: &str) -> String {
        message.replace(self.0.to_str().unwrap(), name)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}
