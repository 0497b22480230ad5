//! Counts the tokens of a C file by kind, without preprocessing it.
//!
//!     cargo run --release --example c -- examples/data/sample.c

#[path = "../common/mod.rs"]
mod common;
mod token;

use std::collections::BTreeMap;
use std::io::Write;
use std::process::ExitCode;

use token::Token;

fn main() -> ExitCode {
    common::run(|out| {
        let [path] = common::arguments("c FILE")?;
        let file = common::read(&path)?;
        let mut counts = BTreeMap::<Token, usize>::new();
        let mut lex = Token::lexer(&file.text);
        while let Some(token) = lex.next() {
            // The fallback takes what no rule matches, which leaves one error.
            let token = token.map_err(|_| file.failure(lex.location(), "unclosed comment"))?;
            *counts.entry(token).or_default() += 1;
        }
        for (token, count) in &counts {
            writeln!(out, "{count:>8} {token:?}")?;
        }
        Ok(writeln!(out, "{:>8} in all", counts.values().sum::<usize>())?)
    })
}
