//! Turns between the blocks and the ordinary lexer.
//!
//! The blocks give a batch of matches and run no user code. The matches then become items in order,
//! and the rest of the batch is dropped if a callback moves the lexer. The ordinary lexer takes the
//! token that the blocks stopped at. Where batches stay short, it takes more and more.

use super::Tokens;
use super::blocks::{self, Batch};
use super::spans::widened;
use crate::modes::Modes;
use crate::raw::Instructions;
use crate::scan::Engine;
use crate::text::Text;
use crate::{Lexable, Lexer};

/// Tells how many matches came from blocks.
pub(super) fn fill<'s, T: Lexable<'s>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<'s, T>,
    instructions: Option<Instructions>,
) -> usize {
    // `pending` is asked before every token, and a stream's callback has offsets of its own.
    let is_suited = T::Engine::HAS_BLOCKS
        && !T::HAS_PENDING
        && lexer.window.is_none()
        && lexer.source.text().raw().len() >= blocks::READ;
    let mut blocks = instructions.filter(|_| is_suited).map(|chosen| (chosen, Batch::new()));
    let (mut pace, mut from_blocks) = (Pace::NEW, 0);
    loop {
        let mut turns = usize::MAX;
        if let Some((instructions, batch)) = &mut blocks {
            // While the guard is on, this input is empty.
            let (input, mode) = (lexer.source.bytes().input(), lexer.scanner.modes.current());
            batch.read::<T::Engine>(*instructions, mode, input, lexer.token.end, pace.batch);
            let used = take_batch(lexer, tokens, batch);
            turns = pace.after(used, batch.actions().len() - used);
            from_blocks += used;
        }
        for _ in 0..turns {
            let Some(item) = lexer.next() else { return from_blocks };
            tokens.push(item, lexer.span());
        }
    }
}

/// Makes items of the matches in `batch`, and tells how many of those it has used.
#[inline(always)]
fn take_batch<'s, T: Lexable<'s>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<'s, T>,
    batch: &Batch,
) -> usize {
    let (text, mode) = (lexer.source.text(), lexer.scanner.modes.current());
    let matches = batch.actions().iter().zip(batch.spans());
    let matches = matches.map(|(&action, &span)| (u32::from(action), widened(span)));
    if T::Engine::blocks(mode).is_some_and(|tables| tables.highest_action < T::__PLAIN) {
        tokens.spans.extend(batch.spans());
        tokens
            .tokens
            .extend(matches.map(|(action, at)| T::__plain(action, text, at.start, at.end)));
        if let Some(last) = batch.spans().last().copied().map(widened) {
            (lexer.token.start, lexer.token.end) = (last.start, last.end);
        }
        return batch.actions().len();
    }
    for (index, (action, span)) in matches.enumerate() {
        (lexer.token.start, lexer.token.end) = (span.start, span.end);
        if action < T::__PLAIN {
            tokens.push(Ok(T::__plain(action, text, span.start, span.end)), span);
            continue;
        }
        if let Some(item) = lexer.perform(action) {
            tokens.push(item, lexer.span());
        }
        let has_moved = lexer.token.end != span.end || !core::ptr::eq(lexer.source.text(), text);
        if has_moved || lexer.scanner.modes.current() != mode {
            return index + 1;
        }
    }
    batch.actions().len()
}

/// Keeps the blocks from costing more than they save.
struct Pace {
    /// Past so many matches, a batch reads no further block.
    batch: usize,
    /// What the recent batches have saved, in tokens.
    credit: usize,
    /// How many tokens the ordinary lexer takes when the credit has run out.
    pause: usize,
}

impl Pace {
    /// What starting and leaving a batch costs, in tokens.
    const TOLL: usize = 5;
    const MOST_CREDIT: usize = 256;
    const SHORTEST_PAUSE: usize = 8;
    const LONGEST_PAUSE: usize = 1024;
    const NEW: Self = Self { batch: Batch::FULL, credit: 32, pause: Self::SHORTEST_PAUSE };

    /// How many tokens the ordinary lexer should take after a batch.
    #[inline]
    fn after(&mut self, used: usize, dropped: usize) -> usize {
        self.batch = if dropped > 0 { 0 } else { Batch::FULL.min(self.batch + used) };
        let Some(credit) = (self.credit + used).checked_sub(Self::TOLL + dropped) else {
            (self.credit, self.pause) = (Self::TOLL, Self::LONGEST_PAUSE.min(2 * self.pause));
            return self.pause;
        };
        self.credit = credit.min(Self::MOST_CREDIT);
        if self.credit > Self::MOST_CREDIT / 4 {
            self.pause = Self::SHORTEST_PAUSE;
        }
        1
    }
}

#[cfg(test)]
mod tests {
    use super::Pace;

    /// How many batches it takes to get through 100,000 tokens.
    fn batches(used: usize, dropped: usize) -> usize {
        let (mut pace, mut tokens) = (Pace::NEW, 0);
        let turn = || {
            tokens += used + pace.after(used, dropped);
            (tokens < 100_000).then_some(())
        };
        core::iter::from_fn(turn).count()
    }

    #[test]
    fn blocks_that_save_nothing_are_seldom_tried() {
        assert!([batches(0, 0), batches(2, 0), batches(1, 12)].iter().all(|&count| count < 300));
        assert_eq!(batches(9, 0), 9_999);
    }
}
