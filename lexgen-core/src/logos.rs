//! The names that logos has, over the same lexer.
//!
//! `Logos` cannot have `Lexable` as a supertrait: programs write both `T::Source` and
//! `<T as Logos>::Source`, so the types must be its own and the only ones of their names. It is
//! `Lexable` through the blanket impl instead.

use core::fmt::Debug;
use core::ops::Range;

use lexgen_format::action::NO_MATCH;

use crate::callback::returned::AsLogos;
use crate::explain::Explainer;
use crate::lexeme::{Ending, Span};
use crate::lexer::token::Item;
use crate::scan::Engine;
use crate::{ErrorKind, Lexable, Lexer, Source};

/// A token type as logos describes it. Only `#[derive(Logos)]` may implement it.
///
/// Each is [`Lexable`] too, so it has all of [`Lexer`](struct@Lexer), search and streams.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type of logos's kind",
    note = "add `#[derive(Logos)]` to the enum",
    note = "if it has that in a crate which still uses logos itself, patch in the stand-in `compat/logos`: see \"Moving a whole graph\" in the manual's page `logos`"
)]
#[cfg_attr(docsrs, doc(cfg(feature = "logos")))]
pub trait Logos<'s>: Sized {
    /// `()`, or the type of `#[logos(extras = …)]`.
    type Extras;
    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source<Slice<'s> = &'s Self::Source> + Eq + ?Sized;
    /// `()`, or the type of `#[logos(error = …)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    #[doc(hidden)]
    type __Rules: Rules<'s, Self>;

    /// The next item of `lexer`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// An iterator over the tokens of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// An iterator over the tokens of `source`, with these `extras`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// The hidden items of [`Lexable`]. In a trait that users never import, they clash with none of theirs.
#[allow(missing_docs, reason = "public only through `__private`")]
pub trait Rules<'s, T: Logos<'s>> {
    type Mode;
    type Engine: Engine;

    const __PLAIN: u32;
    const HAS_PENDING: bool = false;
    const __HAS_MORE: bool = false;
    const __CONDITIONS: Range<u32> = 0..0;

    #[inline(always)]
    fn __ask(_: &Lexer<'s, T>, _action: u32) -> u32 {
        NO_MATCH
    }

    #[inline(always)]
    fn __label(_: &T) -> Option<&'static str> {
        None
    }

    fn __explainer() -> Option<Explainer<'static>>;

    fn engine(extras: &T::Extras) -> Self::Engine;

    fn __next(lex: &mut Lexer<'s, T>) -> Option<Item<'s, T>>;

    fn __plain(action: u32, source: &'s T::Source, start: usize, end: usize) -> T;

    #[inline(always)]
    fn __is_hot(_action: u32) -> bool {
        false
    }

    #[inline(always)]
    fn __act_hot(_: &mut Lexer<'s, T>, _action: u32) -> Option<Item<'s, T>> {
        None
    }

    fn act(lex: &mut Lexer<'s, T>, action: u32) -> Option<Item<'s, T>>;

    fn error(lex: &mut Lexer<'s, T>, kind: ErrorKind) -> T::Error;

    fn pending(_: &mut Lexer<'s, T>) -> Option<Item<'s, T>> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>> Lexable<'s> for T {
    type Source = <T as Logos<'s>>::Source;
    type Error = <T as Logos<'s>>::Error;
    type Extras = <T as Logos<'s>>::Extras;
    type Mode = <T::__Rules as Rules<'s, T>>::Mode;
    type Engine = <T::__Rules as Rules<'s, T>>::Engine;
    type Policy = AsLogos;

    const __PLAIN: u32 = T::__Rules::__PLAIN;
    const HAS_PENDING: bool = T::__Rules::HAS_PENDING;
    const __HAS_MORE: bool = T::__Rules::__HAS_MORE;
    const __CONDITIONS: Range<u32> = T::__Rules::__CONDITIONS;

    #[inline(always)]
    fn __ask(lex: &Lexer<'s, Self>, action: u32) -> u32 {
        T::__Rules::__ask(lex, action)
    }

    #[inline(always)]
    fn __label(token: &Self) -> Option<&'static str> {
        T::__Rules::__label(token)
    }

    #[inline]
    fn __explainer() -> Option<Explainer<'static>> {
        T::__Rules::__explainer()
    }

    #[inline(always)]
    fn engine(extras: &Self::Extras) -> Self::Engine {
        T::__Rules::engine(extras)
    }

    #[inline(always)]
    fn __next(lex: &mut Lexer<'s, Self>) -> Option<Item<'s, Self>> {
        T::__Rules::__next(lex)
    }

    #[inline(always)]
    fn __plain(action: u32, source: &'s Self::Source, start: usize, end: usize) -> Self {
        T::__Rules::__plain(action, source, start, end)
    }

    #[inline(always)]
    fn __is_hot(action: u32) -> bool {
        T::__Rules::__is_hot(action)
    }

    #[inline(always)]
    fn __act_hot(lex: &mut Lexer<'s, Self>, action: u32) -> Option<Item<'s, Self>> {
        T::__Rules::__act_hot(lex, action)
    }

    #[inline(always)]
    fn act(lex: &mut Lexer<'s, Self>, action: u32) -> Option<Item<'s, Self>> {
        T::__Rules::act(lex, action)
    }

    #[inline(always)]
    fn error(lex: &mut Lexer<'s, Self>, kind: ErrorKind) -> Self::Error {
        T::__Rules::error(lex, kind)
    }

    #[inline(always)]
    fn pending(lex: &mut Lexer<'s, Self>) -> Option<Item<'s, Self>> {
        T::__Rules::pending(lex)
    }
}

/// With the feature `logos`.
#[cfg_attr(docsrs, doc(cfg(feature = "logos")))]
impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A lexer for the start of an input, of which more may follow.
    ///
    /// It stops before the first token, skip or error that more text could change, and its
    /// [`span`](Self::span) is then empty at that place. Callbacks see only `source`.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// As [`Self::new_partial`], with these `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.scanner.budget.ending = Ending::Open;
        lexer
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }
}
