//! What the examples share: the tokens of arithmetic, and the command line.

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", display, kind = Kind)]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    #[lexer(label = "a number")]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// Gives the command line's arguments to `evaluate` as one text, and prints what comes back.
pub fn run(evaluate: impl FnOnce(&str) -> Result<String, String>) -> ExitCode {
    let words: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    // A closed pipe is no reason to panic.
    match evaluate(&words.join(" ")) {
        Ok(output) => {
            writeln!(io::stdout(), "{output}").map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
        }
        Err(error) => {
            _ = writeln!(io::stderr(), "{error}");
            ExitCode::FAILURE
        }
    }
}
