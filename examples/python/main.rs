//! Prints the tokens of a Python file, with its indents and dedents.
//!
//!     cargo run --release --example python -- examples/data/sample.py

#[path = "../common/mod.rs"]
mod common;
mod error;
mod layout;
mod token;

use std::io::Write;
use std::process::ExitCode;

use common::Escaped;
use token::Token;

fn main() -> ExitCode {
    common::run(|out| {
        let [path] = common::arguments("python FILE")?;
        let file = common::read(&path)?;
        let mut lex = Token::lexer(&file.text);
        while let Some(token) = lex.next() {
            let token = token.map_err(|error| file.failure(lex.location(), error))?;
            let text = common::with_line_feeds(lex.slice());
            writeln!(out, "{}\t{token:?}\t{}", lex.location(), Escaped(&text))?;
        }
        Ok(())
    })
}
