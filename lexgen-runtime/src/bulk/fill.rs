//! Turns between the blocks and the ordinary lexer.
//!
//! The blocks give a batch of matches and run no user code. The matches then become items in order,
//! and the rest of the batch is dropped if a callback moves the lexer. The ordinary lexer takes the
//! token that the blocks stopped at. Where batches stay short, it takes more and more.

use alloc::vec::Vec;

use super::blocks::Batch;
use super::spans::widened;
use super::{Tokens, blocks};
use crate::modes::Modes;
use crate::raw::Text;
use crate::raw::arch::Instructions;
use crate::scan::Engine;
use crate::{Lexable, Lexer};

/// Tells how many matches came from blocks.
pub(super) fn fill<'s, T: Lexable<'s>>(
    lexer: &mut Lexer<'s, T>,
    tokens: &mut Tokens<'s, T>,
    instructions: Option<Instructions>,
) -> usize {
    let is_asked_before_every_token = T::HAS_PENDING;
    let is_in_stream = lexer.supply.is_some();
    let fills_a_block = lexer.source.text().raw().len() >= blocks::READ;
    let is_suited =
        T::Engine::HAS_BLOCKS && fills_a_block && !is_asked_before_every_token && !is_in_stream;
    let mut blocks = instructions.filter(|_| is_suited).map(|chosen| (chosen, Batch::new()));
    let (mut pace, mut from_blocks) = (Pace::NEW, 0);
    loop {
        let mut turns = usize::MAX;
        if let Some((instructions, batch)) = &mut blocks {
            // While the guard is on, this input is empty.
            let (input, mode) = (lexer.source.bytes().input(), lexer.scanner.modes.current());
            batch.read::<T::Engine>(*instructions, mode, input, lexer.token.end, pace.batch);
            let used = take_batch(lexer, tokens, batch);
            let is_simple = T::Engine::blocks(mode).is_some_and(|tables| tables.defaults_first);
            let toll = if is_simple { Pace::SIMPLE_TOLL } else { Pace::TOLL };
            turns = pace.after(used, batch.actions().len() - used, toll);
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
    if T::Engine::blocks(mode).is_some_and(|tables| tables.highest_action < T::__PLAIN) {
        tokens.spans.extend(batch.spans());
        push_plain(&mut tokens.tokens, text, batch);
        if let Some(last) = batch.spans().last().copied().map(widened) {
            (lexer.token.start, lexer.token.end) = (last.start, last.end);
        }
        return batch.actions().len();
    }
    for (index, (&action, &span)) in batch.actions().iter().zip(batch.spans()).enumerate() {
        let (action, span) = (u32::from(action), widened(span));
        (lexer.token.start, lexer.token.end) = (span.start, span.end);
        if action < T::__PLAIN && !(T::__HAS_MORE && lexer.front.is_kept()) {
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

/// Pushes the tokens of a `batch` whose actions are all plain.
#[inline(always)]
fn push_plain<'s, T: Lexable<'s>>(tokens: &mut Vec<T>, text: &'s T::Source, batch: &Batch) {
    let make = |action: u16, span: [u32; 2]| {
        T::__plain(action.into(), text, span[0] as usize, span[1] as usize)
    };
    let (actions, spans, first) = (batch.actions(), batch.spans(), tokens.len());
    // A stand-in must not be seen to be dropped.
    if T::__UNITS == 0 || T::__UNITS == T::__PLAIN || core::mem::needs_drop::<T>() {
        return tokens.extend(actions.iter().zip(spans).map(|(&action, &span)| make(action, span)));
    }
    // A branch on whether a token holds text would often be guessed wrong. So all are made without
    // text at first, and the places of those that need it are noted.
    let (mut places, mut count) = ([0_u16; 512], 0);
    tokens.extend(actions.iter().enumerate().map(|(place, &action)| {
        places[count % places.len()] = place as u16;
        count += usize::from(u32::from(action) >= T::__UNITS);
        T::__plain(u32::from(action).min(T::__UNITS - 1), text, 0, 0)
    }));
    for place in places[..count].iter().map(|&place| usize::from(place)) {
        tokens[first + place] = make(actions[place], spans[place]);
    }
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
    const TOLL: usize = 16;
    /// The same where there is little to look up, as the ordinary lexer is then nearly as fast.
    const SIMPLE_TOLL: usize = 48;
    const MOST_CREDIT: usize = 512;
    const SHORTEST_PAUSE: usize = 8;
    const LONGEST_PAUSE: usize = 2048;
    const NEW: Self =
        Self { batch: Batch::FULL, credit: 4 * Self::TOLL, pause: Self::SHORTEST_PAUSE };

    /// How many tokens the ordinary lexer should take after a batch.
    #[inline]
    fn after(&mut self, used: usize, dropped: usize, toll: usize) -> usize {
        self.batch = if dropped > 0 { 0 } else { Batch::FULL.min(self.batch + used) };
        let Some(credit) = (self.credit + used).checked_sub(toll + dropped) else {
            (self.credit, self.pause) = (2 * Self::TOLL, Self::LONGEST_PAUSE.min(2 * self.pause));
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
            tokens += used + pace.after(used, dropped, Pace::TOLL);
            (tokens < 100_000).then_some(())
        };
        core::iter::from_fn(turn).count()
    }

    #[test]
    fn blocks_that_save_nothing_are_seldom_tried() {
        assert!([batches(0, 0), batches(8, 0), batches(1, 12)].iter().all(|&count| count < 400));
        assert_eq!(batches(19, 0), 4_999);
    }
}
