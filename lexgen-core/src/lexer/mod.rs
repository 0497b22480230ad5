//! The lexer that users hold. How it moves on is in `advance` and `moves`.

pub(crate) mod advance;
#[allow(missing_docs, reason = "partly public only through `__private`")]
pub(crate) mod conditions;
pub(crate) mod driver;
mod errors;
mod modes;
pub(crate) mod moves;
#[allow(missing_docs, reason = "partly public only through `__private`")]
pub(crate) mod prefix;
pub(crate) mod refill;
pub(crate) mod spanned;
pub(crate) mod token;

use core::fmt;
use core::mem::MaybeUninit;

use moves::Stalls;
use prefix::Prefix;
use refill::{ALL, Refill};

use crate::explain::failure::{Failure, Words};
use crate::lexeme::Span;
use crate::location::{Counted, Location, LocationCache};
use crate::raw::{Text, Windowed};
use crate::scan::{Engine, Scanner};
use crate::util::utf8::first_offset;
use crate::util::{cold, in_line_if_optimised};
use crate::{ErrorKind, Lexable, SpannedIter};

/// An iterator over the tokens of a text, made by `Token::lexer(text)`.
///
/// Tokens, skips and errors tile the input. After an error, lexing goes on.
pub struct Lexer<'s, T: Lexable<'s>> {
    pub(crate) source: Windowed<'s, T::Source>,
    pub(crate) token: Position,
    pub(crate) refill: Option<&'s dyn Refill<T::Source>>,
    pub(crate) scanner: Scanner<T::__Engine>,
    pub(crate) location: LocationCache,
    pub(crate) prefix: Prefix,
    pub(crate) stalls: Option<Stalls>,
    /// The latest error.
    pub(crate) failure: Option<Failure<Words>>,
    pub(crate) error_kind: ErrorKind,
    /// Whether the end has been reported.
    pub(crate) finished: bool,
    /// State of your own, shared by the callbacks: `#[lexer(extras = T)]`.
    pub extras: T::Extras,
}

/// Where the current token is.
///
/// The ends are kept apart. Side by side, callers would copy them with one wide load, which stalls
/// until the two stores just before it are done.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Position {
    /// Within the lexer's source.
    pub start: usize,
    gap: MaybeUninit<usize>,
    pub end: usize,
    gap_after: MaybeUninit<usize>,
    /// The offset of that source in the whole input; 0 except in a stream.
    pub base: usize,
}

impl Position {
    #[inline(always)]
    pub fn new(start: usize, end: usize, base: usize) -> Self {
        Self { start, gap: MaybeUninit::uninit(), end, gap_after: MaybeUninit::uninit(), base }
    }

    /// A copy that reads each end by itself, which a copy of the whole would not.
    #[inline(always)]
    fn reread(&self) -> Self {
        Self::new(self.start, self.end, self.base)
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these `extras`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let scanner = Scanner::new(T::__engine(&extras));
        let start = first_offset(source.raw(), scanner.engine.passes_mark());
        Self::at(
            source,
            Position::new(start, start, 0),
            None,
            LocationCache::new(Counted::origin(start)),
            scanner,
            extras,
        )
    }

    #[inline(always)]
    pub(crate) fn at(
        source: &'s T::Source,
        token: Position,
        refill: Option<&'s dyn Refill<T::Source>>,
        location: LocationCache,
        scanner: Scanner<T::__Engine>,
        extras: T::Extras,
    ) -> Self {
        Self {
            source: scanner.windowed(source),
            token,
            refill,
            scanner,
            location,
            prefix: Prefix::None,
            stalls: None,
            failure: None,
            error_kind: ErrorKind::NoMatch,
            finished: false,
            extras,
        }
    }

    /// The byte offsets of the current token. After the last, the empty range at the end.
    #[inline(always)]
    pub fn span(&self) -> Span {
        // Only a stream past 4 GiB on a 32-bit target can wrap.
        self.token.base.wrapping_add(self.token.start)..self.token.base.wrapping_add(self.token.end)
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.source.text().between(self.token.start, self.token.end)
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        if let Some(refill) = self.refill.filter(|_| self.token.base > 0) {
            refill.want(ALL);
        }
        self.demand_rest()
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.demand_rest().after(self.token.end)
    }

    /// Whether no input follows the current token.
    ///
    /// In a stream this reads ahead, as [`Self::peek_byte`] does.
    #[inline]
    pub fn is_at_end(&self) -> bool {
        self.peek_byte().is_none()
    }

    /// The byte after the current token. Unlike [`Self::remainder`], it does not make a stream wait
    /// for the whole input.
    ///
    /// Where a stream of text has invalid UTF-8, this is a stand-in: 0x1A, 0xC2 or 0xEF.
    #[inline]
    pub fn peek_byte(&self) -> Option<u8> {
        // In a stream the source stops at the token's end, unless the input is all there.
        if let Some(&byte) = self.source.text().raw().get(self.token.end) {
            return Some(byte);
        }
        let byte = self.at_hand().raw().get(self.token.end).copied();
        if let Some(refill) =
            self.open_refill().filter(|refill| refill.match_end() <= self.token.end)
        {
            refill.want(self.token.end + usize::from(byte.is_none()));
        }
        byte
    }

    /// The line and column at which the current token starts. Asking for every token of an input
    /// takes linear time in all.
    pub fn location(&self) -> Location {
        let (start, passes_mark) = (self.token.start, self.scanner.engine.passes_mark());
        if start == self.token.end && self.at_hand().raw()[..start].ends_with(b"\r") {
            // A stream must know whether an LF follows.
            self.peek_byte();
        }
        self.location.locate_beyond(self.at_hand(), self.prefix.before(start), start, passes_mark)
    }

    /// The kind of the latest error, for the callback of `#[lexer(error(T, callback))]`.
    #[inline]
    pub fn error_kind(&self) -> ErrorKind {
        self.error_kind
    }

    /// An iterator over pairs of token and span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter::new(self)
    }

    /// Goes on from here with another token type, in its initial mode.
    #[inline(always)]
    pub fn morph<U: Lexable<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`Self::morph`], with new `extras`.
    #[inline(always)]
    pub fn morph_with_extras<U: Lexable<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// As [`Self::morph`], with default extras.
    #[inline(always)]
    pub fn morph_default_extras<U: Lexable<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// As [`Self::morph`], with extras that `convert` makes from the present ones.
    #[inline(always)]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexable<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        in_line_if_optimised(
            #[inline(always)]
            move || {
                let extras = convert(self.extras);
                let (engine, scanner) = (U::__engine(&extras), &self.scanner);
                let (text, token, refill, location) =
                    (self.source.text(), self.token.reread(), self.refill, self.location);
                // Built twice, so that the usual one leaves out what is not in use.
                if scanner.has_saved() {
                    cold();
                    Lexer::at(text, token, refill, location, scanner.morph_saved(engine), extras)
                } else {
                    Lexer::at(text, token, refill, location, scanner.morph(engine), extras)
                }
            },
        )
    }
}

impl<'s, T: Lexable<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        in_line_if_optimised(
            #[inline(always)]
            move || {
                let extras = self.extras.clone();
                // Built twice, so that the usual copy leaves out what is not in use.
                if self.scanner.is_light() && self.failure.is_none() {
                    self.with(self.scanner.clone_light(), extras)
                } else {
                    cold();
                    Self { failure: self.failure, ..self.with(self.scanner.clone(), extras) }
                }
            },
        )
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline(always)]
    fn with(&self, scanner: Scanner<T::__Engine>, extras: T::Extras) -> Self {
        let (token, location) = (self.token.reread(), self.location.copy(|| self.location()));
        let prefix = if T::__HAS_MORE { self.prefix } else { Prefix::None };
        Self { token, scanner, location, prefix, extras, failure: None, ..*self }
    }
}

impl<'s, T: Lexable<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras);
        fields.finish_non_exhaustive()
    }
}
