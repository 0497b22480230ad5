//! The line and column of a lexer's token.

use super::token::More;
use crate::location::{Counted, Lines, Location, LocationCache};
use crate::raw::Text;
use crate::scan::Engine;
use crate::util::utf8::first_offset;
use crate::{Lexable, Lexer};

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// The line and column at which the current token starts. Asking for every token of an input
    /// takes linear time in all.
    #[inline]
    pub fn location(&self) -> Location {
        match self.lines.tokens.get(self.token.start) {
            Some(location) => location,
            None => self.locate(),
        }
    }

    #[inline(never)]
    fn locate(&self) -> Location {
        let start = self.token.start;
        if self.refill.is_some()
            && start == self.token.end
            && self.at_hand().raw()[..start].ends_with(b"\r")
        {
            // A stream must know whether an LF follows.
            self.peek_byte();
        }
        let places = (self.prefix.value().before(start), start);
        self.lines.locate(self.at_hand().raw(), places, T::Source::IS_UTF8, || self.origin())
    }

    /// The first place in the text at hand.
    #[inline]
    pub(crate) fn origin(&self) -> Counted {
        match self.refill {
            Some(refill) => refill.surroundings().anchors.origin,
            None => self.origin_of(self.source.text()),
        }
    }

    #[inline]
    pub(crate) fn origin_of(&self, text: &T::Source) -> Counted {
        Counted::origin(first_offset(text.raw(), self.scanner.engine.passes_mark()))
    }

    /// The caches for a clone. This lexer counts up to its token if that is far off, or else clones that are
    /// thrown away would each count from the same old place.
    #[inline(always)]
    pub(super) fn copy_lines(&self) -> Lines<More<'s, T>> {
        let start = self.prefix.value().before(self.token.start);
        Lines::new(
            self.lines
                .tokens
                .copy_near(start)
                .unwrap_or_else(|| LocationCache::new(self.catch_up(start))),
        )
    }

    #[cold]
    #[inline(never)]
    fn catch_up(&self, offset: usize) -> Counted {
        let input = self.at_hand().raw();
        let location =
            self.lines.tokens.locate(input, offset, T::Source::IS_UTF8, || self.origin());
        Counted { offset, location }.settled(input, T::Source::IS_UTF8, || self.origin())
    }
}
