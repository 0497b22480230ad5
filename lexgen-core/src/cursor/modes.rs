//! The modes of a cursor, for a parser that has looked ahead.

use core::ptr;

use super::Cursor;
use crate::Lexable;
use crate::modes::Mode;

/// For token types with `#[lexer(modes(…))]`. Each first forgets any item that has been peeked at, as
/// [`Cursor::truncate`] does, so the next item is read in the new mode.
impl<'s, T: Lexable<'s, Mode: Mode>> Cursor<'s, T> {
    /// Enters `mode`, remembering the current one.
    ///
    /// # Errors
    /// As [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), T::Error> {
        self.undo_peek();
        self.lexer_mut().push_mode(mode)
    }

    /// Returns to the mode remembered last.
    ///
    /// # Errors
    /// As [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> Result<(), T::Error> {
        self.undo_peek();
        self.lexer_mut().pop_mode()
    }

    /// Replaces the current mode with `mode`.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.undo_peek();
        self.lexer_mut().switch_mode(mode);
    }

    fn undo_peek(&mut self) {
        // `lexer_mut` drops a peek at the end, which may have passed skips.
        let has_passed_skips =
            self.before_peek.end == self.current.end && self.current.end < self.lexer.token.end;
        if has_passed_skips && self.lexer.is_at_end() {
            self.peeked.get_or_insert(None);
        }
        if self.peeked.is_none() {
            return;
        }
        // The lexer may have been moved by hand between the item consumed last and the peek.
        let is_same_text = ptr::eq(self.text, self.lexer.source.text());
        let end = if is_same_text { self.before_peek.end } else { self.current.end };
        self.return_to(self.current.start.min(end)..end);
    }
}
