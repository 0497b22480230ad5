//! The tokens of JSON.

use std::borrow::Cow;

use lexgen_runtime::{Lexer, Skip};

use crate::error::Error;
use crate::string::unescape;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error(Error, unmatched))]
#[lexer(skip r"[ \t\r\n]+")]
// Wins only where it is longer than a valid token, so that `01` and `nulls` are one mistake each.
#[lexer(skip(r"[-+.0-9A-Za-z_]+", malformed, priority = 0))]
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
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number(f64),
    #[regex(r#""(?<text>[^"\\\x00-\x1F]*)""#, groups(text), priority = 5)]
    #[regex(r#""(?<text>([^"\\\r\n]|\\.)*)""#, groups(text), |lex, text| unescape(text, lex.span().start + 1))]
    String(Cow<'s, str>),
}

fn malformed<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<Skip, Error> {
    let is_word = lex.slice().starts_with(char::is_alphabetic);
    let what = if is_word { "unquoted word" } else { "invalid number" };
    Err(Error::new(lex.span().start, format!("{what} `{:.40}`", lex.slice())))
}

fn unmatched<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Error {
    let cause = match lex.slice() {
        "\"" => "this string is not closed on its line".to_owned(),
        "/" => "unexpected `/`: JSON has no comments".to_owned(),
        "'" => "unexpected `'`: strings take double quotes".to_owned(),
        other => format!("unexpected character `{}`", other.escape_debug()),
    };
    Error::new(lex.span().start, cause)
}
