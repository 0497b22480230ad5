//! The default error type.

use core::fmt;

use crate::lexeme::Span;

/// Why a piece of input did not become a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here. The span is one character, or one byte of `[u8]` input; with
    /// `recover = attempt`, all that the failed attempt read.
    #[default]
    NoMatch,
    /// The input starts with a byte-order mark that no rule matches.
    ByteOrderMark,
    /// A callback returned `None`, `false` or an error, and no push or pop of its own had failed.
    Rejected,
    /// The text could not be parsed into the variant's field.
    InvalidPayload,
    /// A rule popped a mode when none was pushed.
    UnmatchedPop,
    /// A rule pushed a mode when 256 were pushed already.
    ModeOverflow,
    /// The input ended inside a pushed mode. The span is empty, but for text kept with `more = true`.
    UnclosedMode,
    /// A stream of text held bytes that are not UTF-8.
    InvalidUtf8,
    /// Callbacks kept giving back this whole match with [`truncate`](crate::Lexer::truncate).
    NoProgress,
    /// A lexer built at run time was told to enter a mode that its grammar does not declare.
    UnknownMode,
}

impl fmt::Display for ErrorKind {
    #[inline]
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
            Self::NoProgress => "the lexer keeps giving this text back",
            Self::UnknownMode => "no mode of that name",
        })
    }
}

const KINDS: [ErrorKind; 10] = [
    ErrorKind::NoMatch,
    ErrorKind::ByteOrderMark,
    ErrorKind::Rejected,
    ErrorKind::InvalidPayload,
    ErrorKind::UnmatchedPop,
    ErrorKind::ModeOverflow,
    ErrorKind::UnclosedMode,
    ErrorKind::InvalidUtf8,
    ErrorKind::NoProgress,
    ErrorKind::UnknownMode,
];

/// The error of a lexer without `#[lexer(error = …)]`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Error {
    start: usize,
    /// The span's length above the kind's index. As two plain words, an error neither makes a
    /// `Result` larger than its token nor hides that result's tag in a niche, which is slow to test.
    len_and_kind: u64,
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Self {
            start: span.start,
            len_and_kind: (span.end.wrapping_sub(span.start) as u64) << 8 | kind as u64,
        }
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        KINDS[usize::from(self.len_and_kind as u8)]
    }

    /// The bytes of input that this error stands for.
    #[must_use]
    pub fn span(&self) -> Span {
        self.start..self.start.wrapping_add((self.len_and_kind >> 8) as usize)
    }
}

impl fmt::Debug for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", &self.kind()).field("span", &self.span()).finish()
    }
}

impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.kind(), self.start)
    }
}

impl core::error::Error for Error {}
