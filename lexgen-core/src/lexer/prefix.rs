//! Text that a rule with `more = true` keeps for the next match.
//!
//! Plain skips happen inside the scan, which knows nothing of this. So kept text counts only if it
//! ends where the next match starts, and any skip in between drops it by that alone.

use super::token::Item;
use crate::location::Extent;
use crate::raw::Text;
use crate::{Lexable, Lexer};

#[derive(Clone, Copy)]
pub(crate) enum Prefix {
    None,
    /// This text has been skipped and kept.
    Kept {
        start: usize,
        end: usize,
        /// Spares the location of each `pending` token a count of all the text.
        counted: Extent,
    },
    /// The current token has a prefix, which ends here.
    Joined {
        match_start: usize,
        counted: Extent,
    },
}

impl Prefix {
    /// Where a token would start whose match starts at `pos`, and what has been counted from there.
    #[inline(always)]
    pub fn before(self, pos: usize) -> (usize, Extent) {
        match self {
            Self::Kept { start, end, counted } if end == pos => (start, counted),
            _ => (pos, Extent::EMPTY),
        }
    }

    #[inline(always)]
    pub fn is_kept(self) -> bool {
        matches!(self, Self::Kept { .. })
    }

    /// Follows a stream that is at `pos`, and drops the first `bytes` of its buffer.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn shift(&mut self, pos: usize, bytes: usize) {
        let (start, counted) = self.before(pos);
        *self = if start < pos {
            Self::Kept { start: start - bytes, end: pos - bytes, counted }
        } else {
            Self::None
        };
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Makes any kept text a part of the current token.
    #[inline(always)]
    pub(crate) fn join_prefix(&mut self) {
        if T::__HAS_MORE {
            let match_start = self.token.start;
            let (start, counted) = self.prefix.before(match_start);
            (self.token.start, self.prefix) = (start, Prefix::Joined { match_start, counted });
        }
    }

    /// Where the rule's own match starts, while its action runs.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> usize {
        match self.prefix {
            Prefix::Joined { match_start, .. } if T::__HAS_MORE => match_start,
            _ => self.token.start,
        }
    }
}

/// Keeps the current token for the next match if the `outcome` of its action is to skip it.
#[inline(always)]
pub fn keep_if_skipped<'s, T: Lexable<'s>>(
    outcome: Option<Item<'s, T>>,
    lex: &mut Lexer<'s, T>,
) -> Option<Item<'s, T>> {
    if outcome.is_none() {
        let (start, end) = (lex.token.start, lex.token.end);
        let counted = match lex.prefix {
            // The match itself is left out, as a stream may yet deliver the LF for its last CR.
            Prefix::Joined { match_start, counted } if T::__HAS_PENDING => counted.extended(
                lex.at_hand().raw(),
                start,
                match_start.min(end),
                T::Source::IS_UTF8,
            ),
            _ => Extent::EMPTY,
        };
        lex.prefix = Prefix::Kept { start, end, counted };
    }
    outcome
}
