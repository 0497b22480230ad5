//! Finding matches 64 bytes a step.
//!
//! A lexer that finds each token's end from its start must wait for that end before it can begin the
//! next, and guesses wrong about once a token. Here a block is first sorted into sets, with one bit
//! for each byte. A few operations on those bits then guess all of its tokens at once:
//!
//! ```text
//! text    x1 += "a b"**y
//! word    11     1 1   1
//! left       1       11
//! right       1      11
//! inside        1111
//! glued   1  1  1111 1      this byte and the next are one token
//! starts  1  1  1    1 1
//! ends     1  1     1 11
//! ```
//!
//! `left` and `right` mark bytes that can be the first and the second of two in an operator, and
//! `inside` those from an opening quote up to its closing one.
//!
//! A guess may be wrong, as `**` is in C. So the tables are asked about each token, and they give an
//! action only where the automaton has shown that this text, before this next byte, is the longest
//! match. The batch ends at the first token that they are not sure of.

use lexgen_format::blocks::{BlockTables, Sets};

use crate::raw;
use crate::raw::arch::{Classifier, Instructions, Job};
use crate::scan::Engine;

const BLOCK: usize = 64;
/// A block, and room to read eight bytes from any place in it.
pub(super) const READ: usize = BLOCK + 8;

/// Matches that follow each other, with only skipped blanks between them.
pub(super) struct Batch {
    len: usize,
    actions: [u16; Self::FULL + BLOCK],
    spans: [[u32; 2]; Self::FULL + BLOCK],
}

impl Batch {
    pub const FULL: usize = 256;

    #[inline(always)]
    pub fn new() -> Self {
        Self { len: 0, actions: [0; Self::FULL + BLOCK], spans: [[0; 2]; Self::FULL + BLOCK] }
    }

    #[inline(always)]
    pub fn actions(&self) -> &[u16] {
        &self.actions[..self.len]
    }

    #[inline(always)]
    pub fn spans(&self) -> &[[u32; 2]] {
        &self.spans[..self.len]
    }

    /// Reads blocks from `pos` until there are over `enough` matches, or one is not certain.
    #[inline(always)]
    pub fn read<E: Engine>(
        &mut self,
        instructions: Instructions,
        mode: usize,
        input: &[u8],
        pos: usize,
        enough: usize,
    ) {
        let input = input.get(..u32::MAX as usize).unwrap_or(input);
        let tables = || E::blocks(mode);
        self.len = instructions.run(Reading { batch: self, tables, input, pos, enough });
    }
}

struct Reading<'a, F> {
    batch: &'a mut Batch,
    /// A function, so that the tables of a grammar with one mode are constants in the loop.
    tables: F,
    input: &'a [u8],
    pos: usize,
    enough: usize,
}

impl<F: Fn() -> Option<&'static BlockTables>> Job for Reading<'_, F> {
    type Output = usize;

    #[inline(always)]
    fn run(self, classifier: impl Classifier) -> usize {
        let Self { batch, tables, input, mut pos, enough } = self;
        let Some(tables) = tables() else { return 0 };
        let (mut len, mut next) = (0, Guess::at(classifier, tables, input, pos));
        while let Some(Guess { block, starts, ends }) = next
            && let Some(bytes) = block.first_chunk()
            && let Some(actions) = batch.actions.get_mut(len..).and_then(<[u16]>::first_chunk_mut)
            && let Some(spans) = batch.spans.get_mut(len..).and_then(<[[u32; 2]]>::first_chunk_mut)
        {
            // The next block is guessed first, so that its long chain of steps runs beside this one's.
            crate::util::steps::count(1);
            let base = pos as u32;
            pos += BLOCK - ends.leading_zeros() as usize;
            next = Guess::at(classifier, tables, input, pos);

            let mut certain = None;
            if let Some(lanes) = tables.lanes {
                certain = classifier.decide(bytes, lanes, [starts, ends], base, actions, spans);
            }
            let certain = match certain {
                Some(certain) => certain,
                None => decide(tables, block, [starts, ends], base, actions, spans),
            };
            len += certain;
            if certain < ends.count_ones() as usize || len > enough {
                break;
            }
        }
        len
    }
}

/// A block that begins between two tokens, with the first and the last bytes of those in it.
struct Guess<'a> {
    block: &'a [u8; READ],
    starts: u64,
    ends: u64,
}

impl<'a> Guess<'a> {
    /// `None` near the end of the input, or if no token ends in the block.
    #[inline(always)]
    fn at(
        classifier: impl Classifier,
        tables: &BlockTables,
        input: &'a [u8],
        pos: usize,
    ) -> Option<Self> {
        let block = raw::chunk::<READ>(input, pos)?;
        let (sets, wide) = classifier.classify(block.first_chunk()?, tables.sets, tables.lanes);
        let (starts, ends) = guess(tables, Sets::from(sets), wide);
        (ends != 0).then_some(Self { block, starts, ends })
    }
}

/// The first and the last bytes of the tokens. `wide` marks the bytes beyond ASCII.
#[inline(always)]
fn guess(tables: &BlockTables, sets: Sets, wide: u64) -> (u64, u64) {
    let Sets { word, digit, blank, left, right, quote, odd } = sets;
    // From an opening quote to just before its closing one.
    let inside = [1, 2, 4, 8, 16, 32].into_iter().fold(quote, |bits, by| bits ^ bits << by);
    // The carry runs from a word's first digit to the byte after its last.
    let after_number = (digit & !(word << 1)).wrapping_add(digit) & !digit;
    let (kept, skipped) = if tables.keeps_blanks { (blank, 0) } else { (0, blank) };
    let glued = word & (word & !after_number) >> 1 | left & right >> 1 | kept & kept >> 1 | inside;
    let solid = !skipped | inside;

    let odd = if tables.quotes_only_ascii { odd | wide } else { odd };
    // What follows the last byte is not known.
    let doubtful = odd & inside | 1 << (BLOCK - 1);
    let before_doubt = !doubtful & (doubtful - 1);
    (solid & !(glued << 1), solid & !glued & before_doubt)
}

/// Writes out the tokens up to the first that is not certain, and tells how many those are.
#[inline(always)]
fn decide(
    tables: &BlockTables,
    block: &[u8; READ],
    [mut starts, mut ends]: [u64; 2],
    base: u32,
    actions: &mut [u16; BLOCK],
    spans: &mut [[u32; 2]; BLOCK],
) -> usize {
    let mut count = 0;
    while ends != 0 && count < BLOCK {
        let (start, last) = (starts.trailing_zeros(), ends.trailing_zeros());
        let Some(action) = tables.action(block, start as usize, last as usize) else { break };
        (actions[count], spans[count]) = (action, [base + start, base + last + 1]);
        (starts, ends, count) = (starts & starts.wrapping_sub(1), ends & (ends - 1), count + 1);
    }
    count
}
