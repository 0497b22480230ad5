//! Lexing input that arrives in pieces.
//!
//! `Token::from_reader` makes a `ReadLexer` over any `io::Read`. Beneath it, [`PushLexer`] does no
//! I/O, for async code and `no_std`. Tokens and spans are those of the whole text however it is cut,
//! a token is yielded as soon as it is certain, and memory follows the longest pending token.

mod buffer;
mod demand;
#[allow(missing_docs, reason = "public only through `__private`")]
pub(crate) mod lends;
mod machine;
mod modes;
mod push;
#[cfg(feature = "std")]
mod read;

use core::fmt;

pub use push::{Next, PushLexer};
#[cfg(feature = "std")]
pub use read::ReadLexer;

use crate::scan::Engine;
use crate::{Lexable, Source};

/// A token type that a stream can lend. The derive implements it for the enum, unless the extras
/// borrow from the input. The enum's own input lifetime means nothing here.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a stream",
    note = "its extras must not borrow from the input, and its input lifetime must have no bounds"
)]
pub trait Streamable {
    /// The enum, borrowing from the stream's buffer for `'a`.
    type Token<'a>: Lexable<'a, Source = Self::Source, Extras = Self::Extras, __Engine = Self::__Engine>;
    /// As [`Lexable::Source`].
    type Source: Source + ?Sized;
    /// As [`Lexable::Extras`].
    type Extras;

    #[doc(hidden)]
    type __Engine: Engine;

    /// Whether the crate that has the callbacks is built with `panic = "unwind"`.
    #[doc(hidden)]
    const __CAN_UNWIND: bool = false;

    /// A copy from which a callback can be run again, if one is cheap.
    #[doc(hidden)]
    fn __copy_extras(extras: &Self::Extras) -> Option<Self::Extras>;

    /// How far the callback of this action is known to look.
    #[doc(hidden)]
    #[inline(always)]
    fn __reach(_action: u32) -> Reach {
        Reach::Token
    }
}

/// The text that a callback needs, if it cannot be run a second time.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Token,
    NextByte,
    Rest,
}

/// A token or lexical error that borrows from a stream.
type Lent<'a, T> = crate::lexer::token::Item<'a, <T as Streamable>::Token<'a>>;

/// Why a stream cannot go on. Lexical errors are items instead, and do not stop it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// More bytes are pending than the limit allows. Nothing is lost: after raising the limit, the
    /// stream goes on.
    #[non_exhaustive]
    TooLong {
        /// Where the pending token starts.
        offset: u64,
        /// The limit in force.
        limit: usize,
    },
    /// A callback asked for text beyond its token, and could not be run again once that had arrived.
    #[non_exhaustive]
    CutOff {
        /// Where the callback's token starts.
        offset: u64,
    },
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { offset, limit } => {
                write!(
                    f,
                    "the token at byte {offset} needs more than the limit of {limit} bytes pending"
                )
            }
            Self::CutOff { offset } => write!(
                f,
                "the callback for the token at byte {offset} reads past it, which this stream cannot allow; \
                 if the extras are not `Clone` or need `Drop`, add `reads_ahead` to the rule"
            ),
        }
    }
}

impl core::error::Error for StreamError {}
