//! The tokens of JSON.

use std::borrow::Cow;

use lexgen_runtime::{Lexer, Skip};

use crate::string::unescape;

#[derive(Lexer)]
#[lexer(kind = Kind, skip r"[ \t\r\n]+")]
// Wins only where it is longer than a valid token, so that `01` and `nulls` are one mistake each.
#[lexer(skip(r"[-+.0-9A-Za-z_]+|['/]", malformed, priority = 0))]
pub enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    #[token("false")]
    #[lexer(label = "a boolean")]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    #[lexer(label = "a number")]
    Number(f64),
    #[regex(r#""(?<text>[^"\\\x00-\x1F]*)""#, groups(text), priority = 5)]
    #[regex(r#""(?<text>([^"\\\r\n]|\\.)*)""#, groups(text), unescape)]
    #[lexer(label = "a string")]
    String(Cow<'s, str>),
    #[end]
    #[lexer(label = "the end of the file")]
    End,
}

fn malformed<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<Skip, &'static str> {
    Err(match lex.slice().as_bytes()[0] {
        b'/' => "JSON has no comments",
        b'-' | b'+' | b'.' | b'0'..=b'9' => "JSON has no such number",
        _ => "strings take double quotes",
    })
}
