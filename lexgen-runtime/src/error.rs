//! The default error type.

use core::fmt;

use crate::Span;

/// Why a piece of input did not become a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here. The span is one character, or one byte of `[u8]` input.
    #[default]
    NoMatch,
    /// The input starts with a byte-order mark that no rule matches.
    ByteOrderMark,
    /// A callback returned `None`, `false` or an error.
    Rejected,
    /// The text could not be parsed into the variant's field.
    InvalidPayload,
    /// A rule popped a mode when none was pushed.
    UnmatchedPop,
    /// A rule pushed a mode when 256 were pushed already.
    ModeOverflow,
    /// The input ended inside a pushed mode. The span is empty.
    UnclosedMode,
    /// A stream of text held bytes that are not UTF-8.
    InvalidUtf8,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoMatch => "unexpected character",
            Self::ByteOrderMark => "unexpected byte-order mark (`#[lexer(skip_bom)]` skips it)",
            Self::Rejected => "invalid token",
            Self::InvalidPayload => "invalid or out-of-range value",
            Self::UnmatchedPop => "closing token with nothing open",
            Self::ModeOverflow => "nesting deeper than 256 levels",
            Self::UnclosedMode => "unexpected end of input with something still open",
            Self::InvalidUtf8 => "invalid UTF-8",
        })
    }
}

/// The error of a lexer without `#[lexer(error = …)]`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    span: Span,
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of input that this error stands for.
    #[must_use]
    pub fn span(&self) -> Span {
        self.span.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.kind, self.span.start)
    }
}

impl core::error::Error for Error {}
