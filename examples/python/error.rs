//! The lexer's errors, in Python's terms.

use std::fmt;

use lexgen_runtime::ErrorKind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Error {
    Lexer(ErrorKind),
    Unexpected(char),
    UnclosedString,
    Unaligned,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(ErrorKind::UnclosedMode) => f.write_str("the file ends inside brackets"),
            Self::Lexer(ErrorKind::UnmatchedPop) => f.write_str("this bracket closes nothing"),
            Self::Lexer(kind) => kind.fmt(f),
            Self::Unexpected(character) => write!(f, "unexpected character {character:?}"),
            Self::UnclosedString => f.write_str("unclosed string"),
            Self::Unaligned => f.write_str("this dedent matches no outer block"),
        }
    }
}
