//! The command, run as a user would.

mod bad_input;
mod cfg;
mod check;
mod folder;
mod generate;
mod output;
mod paths;
mod snapshots;
mod tokens;

const WORDS: &str = r#"use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("let")]
    Let,
    #[regex(r"\p{L}+")]
    Word,
}
"#;
