//! The command line.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser};

use crate::cfg::configuration::Assumption;
use crate::util::text;

/// Generates a lexer ahead of time, checks its rules, and tries them on a text.
#[derive(Parser)]
#[command(name = "lexgen", version)]
pub enum Command {
    /// Write a Rust file with its lexers expanded, so that it needs only lexgen-core
    Generate(Generate),
    /// Show the derive's errors and warnings
    Check(Check),
    /// Lex a text with an enum's rules, without compiling anything
    Tokens(Tokens),
    /// Show an enum's rules, their priorities and the fast paths
    Report(Choice),
    /// Write an enum's automaton for Graphviz
    Dot(Choice),
}

#[derive(Args)]
pub struct Generate {
    /// A Rust file with `#[derive(Lexer)]` or `#[derive(Logos)]`
    #[arg(value_name = "IN.rs")]
    pub input: PathBuf,
    /// Write to this file, which must be new, empty or generated; `-` is the standard output
    #[arg(short, long, value_name = "OUT.rs")]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 unless OUT.rs is up to date
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Args)]
pub struct Check {
    /// Rust files with token enums
    #[arg(value_name = "FILE.rs", required = true)]
    pub files: Vec<PathBuf>,
    /// Check only this enum, as in `Token` or `module::Token`
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
pub struct Tokens {
    #[command(flatten)]
    pub choice: Choice,
    /// The text to lex, or `-` for the standard input
    pub input: PathBuf,
    /// Write one JSON object a line
    #[arg(long)]
    pub json: bool,
}

/// One enum of a file.
#[derive(Args)]
pub struct Choice {
    /// A Rust file with a token enum
    #[arg(value_name = "FILE.rs")]
    pub file: PathBuf,
    /// The enum, if there are several, as in `Token` or `module::Token`
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
pub struct Settings {
    /// Take this to hold in `cfg`, as in 'windows', 'feature="name"' or 'not(unix)'; may be repeated
    #[arg(long = "cfg", value_name = "SETTING")]
    pub assumptions: Vec<Assumption>,
}

/// The command, or the exit status once the help or a mistake has been shown.
pub fn parse(arguments: Vec<OsString>) -> Result<Command, ExitCode> {
    let is_safe = !arguments.iter().any(|word| word.to_string_lossy().contains(text::is_control));
    Command::try_parse_from(["lexgen".into()].into_iter().chain(arguments)).map_err(|error| {
        // clap repeats a wrong argument as it is.
        _ = match is_safe || !error.use_stderr() {
            true => error.print(),
            false => write!(std::io::stderr(), "{}", text::printable_lines(&error.to_string())),
        };
        ExitCode::from(if error.use_stderr() { 2 } else { 0 })
    })
}
