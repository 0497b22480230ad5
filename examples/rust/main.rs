//! Prints the tokens of a Rust file, but for whitespace.
//!
//!     cargo run --release --example rust -- examples/rust/token.rs

#[path = "../common/mod.rs"]
mod common;
mod token;

use std::io::Write;
use std::process::ExitCode;

use common::Escaped;
use token::{Error, Token};

fn main() -> ExitCode {
    common::run(|out| {
        let [path] = common::arguments("rust FILE")?;
        let file = common::read(&path)?;
        let mut lex = Token::lexer(&file.text);
        while let Some(token) = lex.next() {
            let text = common::with_line_feeds(lex.slice());
            let (location, text) = (lex.location(), Escaped(&text));
            match token {
                Ok(Token::Whitespace) => {}
                Ok(token) => writeln!(out, "{location}\t{token:?}\t{text}")?,
                Err(error @ Error::Unexpected) => {
                    return Err(file.failure(location, format!("{error} `{text}`")));
                }
                Err(error) => return Err(file.failure(location, error)),
            }
        }
        Ok(())
    })
}
