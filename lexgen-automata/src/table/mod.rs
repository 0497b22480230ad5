//! The automata packed into flat sections of little-endian words.
//!
//! The derive writes each section as one byte string, which rustc takes far faster than a list of
//! numbers. `lexgen_format::table` has each layout.

mod classes;
mod guard;
pub(crate) mod lazy;
mod notes;
mod prefilter;
mod rows;

pub(crate) use guard::StateThreads;
use lexgen_format::explain::Notes;
use lexgen_format::range;
use lexgen_format::table::{Dimensions, Sections};

use crate::analysis::tracked::Tracked;
use crate::dfa::Dfa;
use crate::dfa::contexts::Contexts;
use crate::grammar::alphabet::Alphabet;
use crate::grammar::{CheckedGrammar, look};
use crate::nfa::Nfa;
use crate::spec::Recovery;
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};

/// The sections and their dimensions.
#[derive(Clone, Default)]
pub struct Table {
    pub dimensions: Dimensions,
    pub sections: Sections<Vec<u8>>,
    pub notes: Notes<Vec<u8>>,
    /// The NFA threads that the guard tracks.
    pub threads: usize,
}

/// What a table is made from.
pub(crate) struct Parts<'a> {
    pub grammar: &'a CheckedGrammar,
    pub alphabet: &'a Alphabet,
    pub nfa: &'a Nfa,
    pub contexts: &'a Contexts,
    pub fuel: &'a Fuel,
}

impl Table {
    /// Without a `full` DFA, the table holds all but the main states.
    pub(crate) fn new(
        parts: &Parts,
        tracked: &Tracked,
        full: Option<(&Dfa, &StateThreads)>,
    ) -> Result<Self, Exceeded> {
        let Parts { grammar, alphabet, contexts, fuel, .. } = parts;
        fuel.burn_each(alphabet.intervals().count(), 16)?;
        let remembers_contexts = contexts.reach.contains(&None);
        let context_words =
            if remembers_contexts { contexts.dfa.states.len().div_ceil(64) } else { 0 };
        let only_consumes = grammar.looks.is_empty() && grammar.contexts.is_empty();
        let dimensions = Dimensions {
            is_bytes: alphabet.is_bytes(),
            passes_mark: grammar.passes_mark,
            is_single_word: full.is_some() && tracked.words() == 1 && only_consumes,
            modes: grammar.modes,
            contexts: grammar.contexts.len(),
            thread_words: tracked.words(),
            context_words,
            ..Dimensions::default()
        };
        let mut sections = Sections {
            classes: classes::pack(alphabet).into_iter().flat_map(u16::to_le_bytes).collect_vec(),
            ..Sections::default()
        };
        if grammar.looks.contains_word_unicode() {
            sections.word_ranges =
                words(look::word_ranges().into_iter().flat_map(|(first, last)| [first, last]));
        }
        if grammar.recovery == Recovery::Attempt && !alphabet.is_bytes() {
            sections.leads = words(classes::by_lead_byte(alphabet));
        }
        let notes = Notes { goals: Vec::new(), wide_classes: notes::wide_classes(alphabet) };
        let mut table = Self { dimensions, sections, notes, threads: tracked.threads.len() };
        rows::pack(&mut table, parts, full)?;
        guard::pack(&mut table, parts, tracked)?;
        // Last, as it makes do with any fuel that is left.
        table.sections.prefilters = prefilter::pack(grammar, fuel);
        Ok(table)
    }
}

pub(crate) fn words(words: impl IntoIterator<Item = u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes
}

/// Byte ranges as they are stored. The last is repeated to make `count`.
fn vector_ranges(ranges: &[(u8, u8)], count: usize) -> Vec<u8> {
    // The test cannot pass all 256 bytes at once.
    let ranges = if ranges == [(0, 0xFF)] { &[(0, 0x7F), (0x80, 0xFF)] } else { ranges };
    let stored = |&(first, last): &(u8, u8)| range::bounds(first, last).map(|bound| [bound; 16]);
    ranges
        .iter()
        .chain(ranges.last().into_iter().cycle())
        .take(count)
        .flat_map(stored)
        .flatten()
        .collect_vec()
}
