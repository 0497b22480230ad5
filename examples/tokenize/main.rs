//! Prints a file's tokens under rules that are read at run time. `rules.rs` has their format.
//!
//!     cargo run --release --example tokenize -- examples/data/sample.rules examples/data/sample.conf

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod rules;

use std::io::Write;
use std::process::ExitCode;

use common::Escaped;

fn main() -> ExitCode {
    common::run(|out| {
        let [rules, path] = common::arguments("tokenize RULES FILE")?;
        let rules = common::read(&rules)?;
        let grammar = grammar::build(&rules)?;
        let file = common::read(&path)?;
        let mut lex = grammar.lexer(&file.text);
        while let Some(kind) = lex.next() {
            let text = common::with_line_feeds(lex.slice());
            let (location, text) = (lex.location(), Escaped(&text));
            let kind =
                kind.map_err(|_| file.failure(location, format!("no rule matches `{text}`")))?;
            writeln!(out, "{location}\t{}\t{text}", Escaped(kind))?;
        }
        Ok(())
    })
}
