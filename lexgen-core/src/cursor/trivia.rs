//! The trivia before the item that the cursor peeks at.
//!
//! Most parsers never ask for it. Plain trivia at the start of a gap is therefore passed like a skip, and read
//! again if they do. All other trivia is kept, as it may have come from a callback.

use super::Passed;
use crate::lexeme::Span;
#[cfg(feature = "alloc")]
use crate::{Lexable, modes::Modes};

const IN_PLACE: usize = if cfg!(feature = "alloc") { 0 } else { 8 };

#[derive(Clone)]
pub(super) struct Trivia<T> {
    /// Text with only skips and plain trivia, and the mode in which that was passed.
    pub unlisted: (Span, u8),
    /// What follows that.
    pub kept: Passed<(T, Span), IN_PLACE>,
    /// Whether it stands before the end. That is no item, so the trivia stays when a parser has taken it.
    pub is_last: bool,
}

impl<T> Default for Trivia<T> {
    #[inline(always)]
    fn default() -> Self {
        Self { unlisted: (0..0, 0), kept: Passed::default(), is_last: false }
    }
}

#[cfg(feature = "alloc")]
impl<'s, T: Lexable<'s>> super::Cursor<'s, T> {
    /// The tokens with `#[lexer(trivia)]` between the item consumed last and the next item or the end, each with
    /// its span. This peeks.
    #[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
    #[inline]
    pub fn trivia(&mut self) -> impl DoubleEndedIterator<Item = (&T, Span)> + Clone {
        self.peek();
        self.listed.get_mut().into_iter().for_each(|listed| listed.clear());
        if self.near.trivia.get().is_some_and(|trivia| !trivia.unlisted.0.is_empty()) {
            self.list_trivia();
        }
        let (kept, position) =
            (self.near.trivia.get().map(|trivia| &trivia.kept), self.lexer.token);
        let kept =
            (0..kept.map_or(0, |kept| kept.near)).filter_map(move |index| kept?.all.get(index));
        let all = self.listed.get().map_or(&[][..], |listed| listed).iter().chain(kept);
        all.map(move |(token, span)| (token, position.in_input(span.start, span.end)))
    }

    #[inline(never)]
    fn list_trivia(&mut self) {
        let (Some(trivia), Some(listed)) = (self.near.trivia.get(), self.listed.get_mut()) else {
            return;
        };
        let (lexer, (Span { start, end }, mode)) = (&mut self.lexer, trivia.unlisted.clone());
        let home = lexer.place();
        if !core::ptr::eq(self.near.text, home.text) {
            lexer.change_text(self.near.text);
        }
        lexer.scanner.modes.switch(mode);
        lexer.token.end = start;
        while lexer.token.end < end
            && let action = lexer.find()
            && lexer.token.start < end
        {
            let span = lexer.token.start..lexer.token.end;
            listed.push((T::__plain(action, lexer.source.text(), span.start, span.end), span));
        }
        lexer.go_to(&home);
    }
}
