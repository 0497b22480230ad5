//! The automata packed into flat sections of little-endian words.
//!
//! The derive writes each section as one byte string, which rustc takes far faster than a list of
//! numbers. `lexgen-runtime`'s `table` module reads them and documents each layout.

mod classes;
mod rows;
mod shadow;

pub(crate) use rows::{FINAL, info};
pub(crate) use shadow::Covers;

use crate::alphabet::Alphabet;
use crate::analysis::watched::Watched;
use crate::contexts::Contexts;
use crate::dfa::Dfa;
use crate::fuel::{Exceeded, Fuel};
use crate::grammar::Grammar;
use crate::nfa::Nfa;
use crate::{Recovery, look, prefilter};

/// The sections and their dimensions.
#[derive(Clone, Default)]
pub struct Table {
    pub bytes: bool,
    /// Whether every row has every column.
    pub dense: bool,
    /// Whether the main states are here, with one word of threads and no assertion or context.
    pub narrow: bool,
    /// The threads of the first word whose only successor is the bit below.
    pub chained: u64,
    pub modes: usize,
    pub contexts: usize,
    /// The NFA threads that the guard watches.
    pub threads: usize,
    /// The 64-bit words in a set of threads, and in a set of context states.
    pub thread_words: usize,
    pub context_words: usize,
    pub classes: Vec<u8>,
    pub states: Vec<u8>,
    pub starts: Vec<u8>,
    pub runs: Vec<u8>,
    pub covers: Vec<u8>,
    pub fires: Vec<u8>,
    pub near: Vec<u8>,
    pub far: Vec<u8>,
    pub word_ranges: Vec<u8>,
    pub prefilters: Vec<u8>,
    pub leads: Vec<u8>,
}

/// What a table is made from.
pub(crate) struct Parts<'a> {
    pub grammar: &'a Grammar,
    pub alphabet: &'a Alphabet,
    pub nfa: &'a Nfa,
    pub contexts: &'a Contexts,
    pub fuel: &'a Fuel,
}

impl Table {
    /// Without a `full` DFA, the table holds all but the main states.
    pub(crate) fn new(
        parts: &Parts,
        watched: &Watched,
        full: Option<(&Dfa, &Covers)>,
    ) -> Result<Self, Exceeded> {
        let Parts { grammar, alphabet, contexts, fuel, .. } = parts;
        fuel.burn_each(alphabet.intervals().count(), 16)?;
        let remembers_contexts = contexts.reach.contains(&None);
        let mut table = Self {
            bytes: alphabet.is_bytes(),
            narrow: full.is_some()
                && watched.words() == 1
                && grammar.looks.is_empty()
                && grammar.contexts.is_empty(),
            modes: grammar.modes,
            contexts: grammar.contexts.len(),
            threads: watched.threads.len(),
            thread_words: watched.words(),
            context_words: if remembers_contexts {
                contexts.dfa.states.len().div_ceil(64)
            } else {
                0
            },
            classes: classes::pack(alphabet).into_iter().flat_map(u16::to_le_bytes).collect(),
            ..Self::default()
        };
        if grammar.looks.contains_word_unicode() {
            table.word_ranges =
                words(look::word_ranges().into_iter().flat_map(|(first, last)| [first, last]));
        }
        if grammar.recovery == Recovery::Attempt && !alphabet.is_bytes() {
            table.leads = words(classes::by_lead_byte(alphabet));
        }
        rows::pack(&mut table, parts, full)?;
        shadow::pack(&mut table, parts, watched)?;
        // Last, as it makes do with any fuel that is left.
        table.prefilters = prefilter::pack(grammar, fuel);
        Ok(table)
    }

    /// Each section, with the name of its field here and in the runtime.
    pub fn sections(&self) -> [(&'static str, &[u8]); 11] {
        [
            ("classes", &self.classes),
            ("states", &self.states),
            ("starts", &self.starts),
            ("runs", &self.runs),
            ("covers", &self.covers),
            ("fires", &self.fires),
            ("near", &self.near),
            ("far", &self.far),
            ("word_ranges", &self.word_ranges),
            ("prefilters", &self.prefilters),
            ("leads", &self.leads),
        ]
    }
}

pub(crate) fn words(words: impl IntoIterator<Item = u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes
}

/// Byte ranges as the runtime's vector test takes them: 16 times a shift that moves the range to the
/// top of the signed bytes, then 16 times the byte just below it. The last is repeated to make `count`.
pub(crate) fn vector_ranges(ranges: &[(u8, u8)], count: usize) -> Vec<u8> {
    // The test cannot pass all 256 bytes at once.
    let ranges = if ranges == [(0, 0xFF)] { &[(0, 0x7F), (0x80, 0xFF)] } else { ranges };
    let stored = |&(first, last): &(u8, u8)| {
        let shift = 0x7F_u8.wrapping_sub(last);
        [[shift; 16], [first.wrapping_add(shift).wrapping_sub(1); 16]]
    };
    ranges
        .iter()
        .chain(ranges.last().into_iter().cycle())
        .take(count)
        .flat_map(stored)
        .flatten()
        .collect()
}
