// Each warning obeys the lint level, so these are errors.
#![deny(warnings)]

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(modes(Code, ByFunction, ByExtras))]
pub enum Token {
    #[regex("[0-9]{1,3}+")]
    Digits,
    #[token("[a-z]+")]
    Word,
    #[regex("#(?<digits>[0-9]+)")]
    Id(String),
    #[regex("[A-Z]", followed_by = "!")]
    Letter,
    #[regex("[A-Z]!", enter)]
    Shout,
    #[regex("@[:alpha:]", allow(foreign_syntax))]
    #[token(r"\s+", allow(pattern_in_token))]
    #[regex("%(?<digits>[0-9]+)", allow(unused_group))]
    #[regex("&(?<a>[0-9])(?<b>[0-9])")]
    Allowed(String),
}

fn enter(lex: &mut Lexer<Token>) {
    lex.switch_mode(TokenMode::ByFunction);
}

fn main() {}
