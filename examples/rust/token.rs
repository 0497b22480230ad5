//! The tokens of Rust, cut as the compiler's lexer cuts them: keywords are identifiers, punctuation
//! comes one character at a time, and a literal includes its suffix.

use std::fmt;

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = Error)]
#[lexer(subpattern ident = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern decimal = "[0-9][0-9_]*")]
#[lexer(subpattern character = r"'([^'\\\n]|\\.[^'\n]*)'(?&ident)?")]
#[lexer(subpattern string = r#""([^"\\]|\\(?s:.))*"(?&ident)?"#)]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    #[regex(r"\A#![ \t]*[^\[\s].*")]
    Shebang,

    #[regex("//.*", |_| Style::Plain)]
    #[regex("///([^/\n].*)?", |_| Style::OuterDoc)]
    #[regex("//!.*", |_| Style::InnerDoc)]
    LineComment(Style),
    #[token("/*", |lex| block_comment(lex, Style::Plain))]
    #[token("/**", |lex| block_comment(lex, Style::OuterDoc), not_followed_by = "[*/]")]
    #[token("/*!", |lex| block_comment(lex, Style::InnerDoc))]
    BlockComment(Style),

    #[regex("(?&ident)")]
    Ident,
    #[regex("r#(?&ident)")]
    RawIdent,
    /// `'a'` is longer as a character, so it needs no context.
    #[regex("'(?&ident)")]
    Lifetime,
    #[regex("'r#(?&ident)")]
    RawLifetime,
    /// Reserved since the 2021 edition, and an identifier before it.
    #[regex("(?&ident)", followed_by = "[#\"']", priority = 3)]
    UnknownPrefix,
    /// Reserved since the 2024 edition.
    #[regex("#[#\"]")]
    GuardedStrPrefix,

    /// The `x1F` of `0x1F` has the form of a suffix.
    #[regex("(?&decimal)(?&ident)?")]
    Int,
    #[regex(r"(?&decimal)\.(?&decimal)(?&ident)?")]
    #[regex(r"(?&decimal)(\.(?&decimal))?[eE][-+]?[0-9_]+(?&ident)?")]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex("(?&character)")]
    Char,
    #[regex("b(?&character)")]
    Byte,
    #[regex("(?&string)")]
    Str,
    #[regex("b(?&string)")]
    ByteStr,
    #[regex("c(?&string)")]
    CStr,
    #[regex("r#*\"", raw_string)]
    RawStr,
    #[regex("br#*\"", raw_string)]
    RawByteStr,
    #[regex("cr#*\"", raw_string)]
    RawCStr,

    #[regex(r"[-;,.(){}\[\]@#~?:$=!<>&|+*/^%]")]
    Punct(char),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Plain,
    OuterDoc,
    InnerDoc,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unexpected,
    UnclosedComment,
    UnclosedRawString,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unexpected => "unexpected character or unclosed quote",
            Self::UnclosedComment => "unclosed comment",
            Self::UnclosedRawString => "unclosed raw string",
        })
    }
}

#[derive(Lexer)]
enum Delimiter {
    #[token("/*")]
    Open,
    #[token("*/")]
    Close,
}

/// Extends the token to the `*/` that balances it. Modes would give a token for each piece.
fn block_comment(lex: &mut Lexer<'_, Token>, style: Style) -> Result<Style, Error> {
    let mut depth = 1_usize;
    for (delimiter, span) in Delimiter::find_iter(lex.remainder()) {
        depth = if matches!(delimiter, Ok(Delimiter::Open)) { depth + 1 } else { depth - 1 };
        if depth == 0 {
            lex.bump(span.end);
            return Ok(style);
        }
    }
    Err(give_up(lex, Error::UnclosedComment))
}

/// Extends the token to a quote with as many `#` as opened it, which no regex can count.
fn raw_string(lex: &mut Lexer<'_, Token>) -> Result<(), Error> {
    let close = format!("\"{}", lex.slice().trim_matches(|c| c != '#'));
    let Some(len) = lex.remainder().find(&close) else {
        return Err(give_up(lex, Error::UnclosedRawString));
    };
    lex.bump(len + close.len());
    let mut suffix = Suffix::lexer(lex.remainder());
    if let Some(Ok(Suffix::Ident)) = suffix.next() {
        lex.bump(suffix.span().end);
    }
    Ok(())
}

#[derive(Lexer)]
enum Suffix {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Ident,
}

/// Takes the rest of the input. Searching it again for each later opener would be quadratic.
fn give_up(lex: &mut Lexer<'_, Token>, error: Error) -> Error {
    lex.bump(lex.remainder().len());
    error
}
