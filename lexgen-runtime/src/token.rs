//! The trait that the derive implements.

use crate::scan::Engine;
use crate::{ErrorKind, Lexer, Source};

/// A token type whose input lives for `'s`. Use it as a bound in generic code; only
/// [the derive](derive@crate::Lexer) may implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexer)]` to the enum"
)]
pub trait Lexable<'s>: Sized {
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;
    /// [`Error`](crate::Error), or the type of `#[lexer(error = …)]`.
    type Error;
    /// `()`, or the type of `#[lexer(extras = …)]`.
    type Extras;
    /// `()`, or the enum that `#[lexer(modes(…))]` declares.
    type Mode;

    #[doc(hidden)]
    type Engine: Engine;
    /// How a callback's error becomes `Self::Error`.
    #[doc(hidden)]
    type Policy;

    /// Actions below this only name a variant, so a table or no code at all can make the token.
    #[doc(hidden)]
    const UNITS: u32;
    #[doc(hidden)]
    const HAS_PENDING: bool = false;

    #[doc(hidden)]
    fn engine(extras: &Self::Extras) -> Self::Engine;

    #[doc(hidden)]
    fn unit(action: u32) -> Option<Self>;

    /// Performs any other action on the current match. `None` skips it.
    #[doc(hidden)]
    fn act(lex: &mut Lexer<'s, Self>, action: u32) -> Option<Item<'s, Self>>;

    #[doc(hidden)]
    fn error(lex: &mut Lexer<'s, Self>, kind: ErrorKind) -> Self::Error;

    #[doc(hidden)]
    fn pending(_: &mut Lexer<'s, Self>) -> Option<Item<'s, Self>> {
        None
    }
}

/// What a lexer yields.
pub type Item<'s, T> = Result<T, <T as Lexable<'s>>::Error>;
