//! Reading the tables that `lexgen-automata` packs. All numbers are little-endian.

use crate::text::char_len;
use crate::vector::{StoredRange, Vector, WIDTH};

/// A derived lexer's sections are static; those of run-time rules are owned.
pub struct Section(
    #[cfg(feature = "dynamic")] alloc::borrow::Cow<'static, [u8]>,
    #[cfg(not(feature = "dynamic"))] &'static [u8],
);

impl Section {
    pub const fn new(bytes: &'static [u8]) -> Self {
        #[cfg(feature = "dynamic")]
        let bytes = alloc::borrow::Cow::Borrowed(bytes);
        Self(bytes)
    }
}

#[cfg(feature = "dynamic")]
impl From<alloc::vec::Vec<u8>> for Section {
    fn from(bytes: alloc::vec::Vec<u8>) -> Self {
        Self(bytes.into())
    }
}

impl core::ops::Deref for Section {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        core::borrow::Borrow::borrow(&self.0)
    }
}

// A state's info word: its action or context in the low bits, and these flags.
pub(super) const ACTION: u32 = 0xFF_FFFF;
pub(super) const LOOK: u32 = 1 << 24;
pub(super) const CONTEXT: u32 = 1 << 25;
/// The state has no edges.
pub(super) const FINAL: u32 = 1 << 26;
/// The state has a loop that a vector can take.
pub(super) const RUN: u32 = 1 << 27;

pub(super) const DEAD: u32 = 0;

// The words of a row, before its cells.
const INFO: usize = 0;
/// The first stored column, and in the high half their number.
const WINDOW: usize = 1;
/// Where the cells for the other columns are.
const TEMPLATE: usize = 2;
/// The state's offset in `covers`; for a context's state, its bit in the guard's sets.
const EXTRA: usize = 3;
const RUN_INDEX: usize = 4;
const CELLS: usize = 5;

pub struct Table {
    /// Whether symbols are bytes rather than characters.
    pub bytes: bool,
    /// Whether every row stores every column.
    pub dense: bool,
    /// Whether the main states are here, with one word of threads and no assertion or context.
    pub narrow: bool,
    /// The threads of the first word whose only successor is the bit below.
    pub chained: u64,
    pub modes: usize,
    pub contexts: usize,
    /// The 64-bit words in a set of threads, and in a set of contexts' states.
    pub thread_words: usize,
    pub context_words: usize,
    /// 16 bits each: the classes of symbols below 256, then three stages indexed by six bits of a
    /// code point each. The first two hold numbers of 64-entry blocks.
    pub classes: Section,
    /// 32 bits each: rows. A state is the index of its row.
    pub states: Section,
    /// 32 bits each: the start of each mode, the start of each context, each state of the contexts.
    pub starts: Section,
    /// For each vector loop, four ranges of bytes that stay in it.
    pub runs: Section,
    /// 32 bits each: lists of a state's watched threads. Twice the length, plus one if the state has
    /// no other thread; then a word's index and the halves of its mask for each entry.
    pub covers: Section,
    /// 64 bits each: for each class, the set of threads that take it.
    pub fires: Section,
    /// 64 bits each: the set of threads with far edges, then for each thread its successors that
    /// share its word and need no assertion.
    pub near: Section,
    /// 32 bits each: where each thread's far edges start, then the edges: the target, and the halves
    /// of a set of neighbourhoods. Targets past the last thread word are contexts.
    pub far: Section,
    /// 32 bits each: first and last of each range of word characters, if `\b` needs them.
    pub word_ranges: Section,
    /// For each mode four probes, each a block (offset, number of ranges, number of probes in use)
    /// and four ranges. The last is for a required byte, and 256 flags mark what may come before it.
    pub prefilters: Section,
    /// 32 bits each, if errors cover failed attempts: for each byte from 0xC0 where its list starts,
    /// then the lists of the classes that have a character with that first byte.
    pub leads: Section,
}

#[inline(always)]
pub(crate) fn half(section: &[u8], index: usize) -> usize {
    u16::from_le_bytes(section.as_chunks().0[index]).into()
}

#[inline(always)]
pub(crate) fn word(section: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(section.as_chunks().0[index])
}

/// Two words as one number.
#[inline(always)]
pub(crate) fn long(section: &[u8], index: usize) -> u64 {
    u64::from(word(section, index)) | u64::from(word(section, index + 1)) << 32
}

#[inline(always)]
pub(super) fn mask(section: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(section.as_chunks().0[index])
}

impl Table {
    /// The class and the length of the symbol at `pos`, which must be in `input`.
    #[inline(always)]
    pub(crate) fn symbol(&self, input: &[u8], pos: usize) -> (u32, usize) {
        match self.class_of_byte(input[pos]) {
            Some(class) => (class, 1),
            None => self.multibyte(input, pos),
        }
    }

    /// `None` if `byte` is only part of a symbol.
    #[inline(always)]
    pub(super) fn class_of_byte(&self, byte: u8) -> Option<u32> {
        crate::steps::count(1);
        if byte < 0x80 || self.bytes { Some(half(&self.classes, byte.into()) as u32) } else { None }
    }

    /// The length of the symbol that starts with `first`.
    #[inline(always)]
    pub(crate) fn symbol_len(&self, first: u8) -> usize {
        if self.bytes { 1 } else { char_len(first) }
    }

    /// The classes that have a character of several bytes whose first is `lead`.
    #[inline]
    pub(super) fn classes_with_lead(&self, lead: u8) -> impl Iterator<Item = u32> {
        let list = usize::from(lead & 0x3F);
        (word(&self.leads, list)..word(&self.leads, list + 1))
            .map(|index| word(&self.leads, index as usize))
    }

    /// [`Self::multibyte`] out of line, for generated code.
    #[inline(never)]
    pub fn decode(&self, input: &[u8], pos: usize) -> (u32, usize) {
        self.multibyte(input, pos)
    }

    /// As [`Self::symbol`], for a character of several bytes.
    #[inline]
    fn multibyte(&self, input: &[u8], pos: usize) -> (u32, usize) {
        let low = |byte: u8| usize::from(byte & 0x3F);
        let (top, middle, last, len) = match input[pos..] {
            [a @ ..0xE0, b, ..] => (0, low(a), low(b), 2),
            [a @ ..0xF0, b, c, ..] => (usize::from(a & 0x0F), low(b), low(c), 3),
            [a, b, c, d, ..] => (usize::from(a & 0x07) << 6 | low(b), low(c), low(d), 4),
            _ => return (0, 1),
        };
        let classes: &[u8] = &self.classes;
        let leaf = half(classes, 64 * half(classes, 256 + top) + middle);
        (half(classes, 64 * leaf + last) as u32, len)
    }

    #[inline(always)]
    pub(super) fn info(&self, state: u32) -> u32 {
        word(&self.states, state as usize + INFO)
    }

    #[inline(always)]
    pub(super) fn extra(&self, state: u32) -> usize {
        word(&self.states, state as usize + EXTRA) as usize
    }

    #[inline(always)]
    pub(super) fn next(&self, state: u32, column: u32) -> u32 {
        let (states, row): (&[u8], usize) = (&self.states, state as usize);
        if self.dense {
            return word(states, row + CELLS + column as usize);
        }
        let window = word(states, row + WINDOW);
        let cell = column.wrapping_sub(window & 0xFFFF);
        let index = if cell < window >> 16 {
            state + CELLS as u32 + cell
        } else {
            word(states, row + TEMPLATE) + column
        };
        word(states, index as usize)
    }

    /// Passes bytes on which `state`, which has the flag [`RUN`], stays where it is.
    #[inline(always)]
    pub(super) fn run(&self, state: u32, input: &[u8], mut pos: usize) -> usize {
        let index = word(&self.states, state as usize + RUN_INDEX) as usize;
        let [a, b, c, d] = &ranges(&self.runs).as_chunks().0[index];
        while pos < input.len() {
            let vector = Vector::at(input, pos);
            let (ab, cd) = (
                vector.within_stored(a).or(vector.within_stored(b)),
                vector.within_stored(c).or(vector.within_stored(d)),
            );
            if let Some(place) = ab.or(cd).misses().first() {
                return input.len().min(pos + place);
            }
            pos += WIDTH;
        }
        input.len()
    }

    pub(super) fn context_start(&self, context: u32) -> u32 {
        word(&self.starts, self.modes + context as usize)
    }

    /// The state of a context that has this `bit` in the guard's sets.
    pub(super) fn context_state(&self, bit: usize) -> u32 {
        word(&self.starts, self.modes + self.contexts + bit)
    }

    /// The words in one of the guard's sets: threads, then states known to hold, then to fail.
    pub(crate) fn set_words(&self) -> usize {
        self.thread_words + 2 * self.context_words
    }
}

#[inline(always)]
pub(super) fn ranges(section: &[u8]) -> &[StoredRange] {
    section.as_chunks::<16>().0.as_chunks().0
}
