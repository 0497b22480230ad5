//! A second lexer decodes the inside of a string.

use std::borrow::Cow;

use lexgen_runtime::Lexer;

use crate::token::Token;

#[derive(Lexer)]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
enum Piece<'s> {
    #[regex(r"[^\\\x00-\x1F]+")]
    Text(&'s str),
    #[regex(r#"\\["\\/]"#, |lex| lex.slice().chars().last())]
    #[token(r"\b", |_| '\x08')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\u(?&hex){4}", code_point)]
    #[regex(r"\\u[dD][89abAB](?&hex){2}\\u(?&hex){4}", code_point)]
    Escape(char),
}

fn code_point<'s>(lex: &mut Lexer<'s, Piece<'s>>) -> Option<char> {
    let units = lex.slice().split(r"\u").filter_map(|hex| u16::from_str_radix(hex, 16).ok());
    char::decode_utf16(units).next()?.ok()
}

/// Decodes the `contents` of the string that is the current token.
pub fn unescape<'s>(
    lex: &mut Lexer<'s, Token<'s>>,
    contents: &str,
) -> Result<Cow<'s, str>, &'static str> {
    let mut text = String::with_capacity(contents.len());
    for (piece, span) in Piece::lexer(contents).spanned() {
        match piece {
            Ok(Piece::Text(run)) => text.push_str(run),
            Ok(Piece::Escape(character)) => text.push(character),
            Err(_) => {
                let (len, why) = match &contents[span.clone()] {
                    r"\" => (2, "there is no such escape"),
                    escape if escape.starts_with(r"\u") => {
                        (escape.len(), "a surrogate needs its pair")
                    }
                    _ => (1, "a control character must be escaped"),
                };
                // The token starts with its quote.
                lex.blame(1 + span.start..1 + span.start + len);
                return Err(why);
            }
        }
    }
    Ok(Cow::Owned(text))
}
