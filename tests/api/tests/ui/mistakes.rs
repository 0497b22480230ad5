#![deny(deprecated)]
use lexgen_runtime::{Lexer, Logos};

#[derive(Lexer)]
#[lexer(skip r"[ \t\n]+")]
enum Token {
    #[regex(r"/\*([^*]|\*[^/])*\*/")]
    Block,
    #[regex(r"\(\*[^*]*\*\)")]
    Strict,
    #[regex("//[^/].*")]
    Line,
    #[regex("#.*\n")]
    Hash,
    #[regex("[A-z]+")]
    Name,
    #[regex("[0-9]+.[0-9]+")]
    Fraction,
    #[regex(r"@[0-9]+\\.[0-9]+")]
    Version,
    #[regex("'.*'", allow(missed_closer))]
    Allowed,
}

// Its blanks get no warning, and its advice has no lazy loop.
#[derive(Logos)]
#[logos(skip r"[ \t\n]+")]
enum ForLogos {
    #[regex(r"/\*(?s:.)*?\*/")]
    Block,
}

fn main() {}
