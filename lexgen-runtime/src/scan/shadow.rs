//! What earlier attempts found out, carried along the input one symbol at a time.
//!
//! A shadow belongs to one position. It holds the NFA threads that are *doomed* there (no match
//! lies ahead of them), then the states of contexts known to hold, then those known to fail.

use super::budget::Ending;
use super::look::around;
use super::table::{FINAL, LOOK, Table, long, mask, word};

/// The sizes of a shadow's parts, in words.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub threads: usize,
    pub contexts: usize,
}

impl Shape {
    #[inline(always)]
    pub fn words(self) -> usize {
        self.threads + 2 * self.contexts
    }

    /// The first word of the states with this verdict.
    #[inline(always)]
    pub fn known(self, holds: bool) -> usize {
        self.threads + if holds { 0 } else { self.contexts }
    }
}

#[inline(always)]
pub(super) fn contains(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 == 1
}

#[inline(always)]
pub(super) fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

#[inline(always)]
pub(super) fn is_empty(set: &[u64]) -> bool {
    set.iter().all(|&word| word == 0)
}

#[inline(always)]
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// Moves shadows over one input.
#[derive(Clone, Copy)]
pub(super) struct Mover<'a> {
    pub table: &'a Table,
    pub shape: Shape,
    pub input: &'a [u8],
    pub ending: Ending,
}

impl Mover<'_> {
    /// Moves `shadow` over a symbol of `class` that ends at `pos`. `spare` is scratch space.
    #[inline(never)]
    pub fn advance(&self, shadow: &mut [u64], spare: &mut [u64], class: u32, pos: usize) {
        let Self { table, shape, .. } = *self;
        spare.fill(0);
        for index in 0..shape.threads {
            let fired = shadow[index] & mask(&table.fires, class as usize * shape.threads + index);
            let near = |bit: usize| mask(&table.near, shape.threads + 64 * index + bit);
            spare[index] |= bits(fired).fold(0, |next, bit| next | near(bit));
            for bit in bits(fired & mask(&table.near, index)) {
                self.follow_far_edges(64 * index + bit, spare, pos);
            }
        }
        for (index, &known) in shadow.iter().enumerate().skip(shape.threads) {
            let holds = index < shape.known(false);
            for bit in bits(known) {
                let state = table.context_state(64 * (index - shape.known(holds)) + bit);
                self.record(spare, table.next(state, class), pos, holds);
            }
        }
        shadow.copy_from_slice(spare);
    }

    #[inline(always)]
    fn follow_far_edges(&self, thread: usize, shadow: &mut [u64], pos: usize) {
        let far: &[u8] = &self.table.far;
        let here = self.column(pos);
        for edge in (word(far, thread) as usize..word(far, thread + 1) as usize).step_by(3) {
            let target = word(far, edge) as usize;
            match target.checked_sub(64 * self.shape.threads) {
                _ if long(far, edge + 1) >> here & 1 == 0 => {}
                None => insert(shadow, target),
                // Had this context held, the thread would not be doomed.
                Some(context) => {
                    self.record(shadow, self.table.context_start(context as u32), pos, false)
                }
            }
        }
    }

    /// Notes that a context in `state` at `pos` ends with this verdict.
    #[inline(never)]
    pub fn record(&self, shadow: &mut [u64], mut state: u32, pos: usize, holds: bool) {
        let table = self.table;
        if table.info(state) & LOOK != 0 {
            state = table.next(state, self.column(pos));
        }
        if self.shape.contexts > 0 && table.info(state) & FINAL == 0 {
            insert(&mut shadow[self.shape.known(holds)..], table.extra(state));
        }
    }

    /// The verdict for a context in `state`, if the shadow has it.
    #[inline(always)]
    pub fn recall(&self, shadow: &[u64], state: u32) -> Option<bool> {
        let is_known =
            |holds: &bool| contains(&shadow[self.shape.known(*holds)..], self.table.extra(state));
        if self.shape.contexts == 0 { None } else { [true, false].into_iter().find(is_known) }
    }

    /// What a shadow holds was decided without the text that a stream has yet to deliver, so any of
    /// the possible neighbourhoods will do.
    fn column(self, pos: usize) -> u32 {
        around(self.table, self.input, pos, self.ending).column()
    }
}
