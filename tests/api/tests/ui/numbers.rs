#![deny(deprecated)]
use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Never {
    #[regex("0x[0-9a-f]+")]
    Hex(i64),
    #[regex("-[0-9]+")]
    Negative(u32),
    #[regex("[1-9][0-9]{3}")]
    Year(u8),
    #[regex(r"[0-9]+\.[0-9]+f")]
    Float(f32),
    #[regex("'.'")]
    Character(char),
    #[regex("#(?<id>[a-z]+)=(?<on>true|no)")]
    Setting { id: u8, on: bool },
}

#[derive(Lexer)]
enum Digits<'s> {
    #[regex(r"\d+")]
    Number(u32),
    #[regex(r"#(?<page>\d)")]
    Page { page: Option<u8> },
    #[regex(r"@(?<text>\d+):(?<count>[0-9]+)")]
    Text { text: &'s str, count: u8 },
    #[regex(r"-\d+", allow(foreign_digits))]
    Allowed(i8),
    #[regex("0x[0-9a-f]+", |lex| i64::from_str_radix(&lex.slice()[2..], 16))]
    Hex(i64),
    #[regex("inf|yes")]
    Sometimes(f64),
}

fn main() {}
