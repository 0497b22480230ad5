//! The fast paths of generated code, all read from the automaton.

mod loops;
mod perfect_hash;
mod shortcuts;

use std::collections::BTreeMap;

use lexgen_automata::{
    ActionId, Alphabet, ByteSet, ClassId, Compiled, Dfa, Fuel, Keyword, Reduced, StateId,
};
pub use loops::{Loop, Term, VectorTest};
pub use perfect_hash::PerfectHash;
pub use shortcuts::{Blanks, First, Quoted, RESTRICTIONS, Shortcuts, TABLE_ACTIONS, Word};

/// Past this many states, code takes too long to compile, and the cold ones are left to the table.
pub const MOST_STATES_AS_CODE: usize = 400;

pub struct Code {
    /// Minimal, and without the keywords.
    pub dfa: Dfa,
    /// For each state, its vector loop.
    pub loops: Vec<Option<Loop>>,
    /// For each state, the looping state that its characters beyond ASCII mostly lead to.
    pub wide_words: Vec<Option<StateId>>,
    /// For each mode, how a token starts.
    pub shortcuts: Vec<Shortcuts>,
    /// For the action of each identifier rule, its keywords.
    pub keyword_tables: BTreeMap<ActionId, PerfectHash>,
    pub keywords: Vec<Keyword>,
    /// Whether the build is known to be optimised.
    pub is_optimised: bool,
    /// The classes that need decoding.
    pub multibyte: Vec<ClassId>,
}

impl Code {
    pub(crate) fn new(
        compiled: &Compiled,
        full: &Dfa,
        is_optimised: bool,
        fuel: &Fuel,
    ) -> Option<Self> {
        let Reduced { dfa, keywords } =
            lexgen_automata::reduce(compiled, full, MOST_STATES_AS_CODE, fuel)?;
        let mut by_identifier: BTreeMap<ActionId, Vec<&Keyword>> = BTreeMap::new();
        keywords
            .iter()
            .for_each(|keyword| by_identifier.entry(keyword.identifier).or_default().push(keyword));
        let keyword_tables = by_identifier
            .into_iter()
            .map(|(identifier, words)| Some((identifier, PerfectHash::new(&words, identifier)?)))
            .collect::<Option<_>>()?;
        let (alphabet, multibyte) = (&compiled.alphabet, compiled.alphabet.multibyte_classes());
        let loops = dfa.ids().map(|state| Loop::of(&dfa, state, alphabet, &multibyte)).collect();
        let wide_words = loops::wide_words(&dfa, alphabet, &multibyte);
        let mut code = Self {
            is_optimised,
            dfa,
            loops,
            wide_words,
            shortcuts: Vec::new(),
            keyword_tables,
            keywords,
            multibyte,
        };
        code.shortcuts =
            code.dfa.starts.iter().map(|&start| Shortcuts::new(&code, start, alphabet)).collect();
        Some(code)
    }

    /// Whether a match of `action` must be looked up among keywords.
    pub fn has_keywords(&self, action: ActionId) -> bool {
        self.keyword_tables.contains_key(&action)
    }

    /// Whether some tokens are left to the table.
    pub fn defers(&self) -> bool {
        self.keyword_tables.values().any(|hash| hash.defers)
            || self.dfa.states.iter().any(|state| state.accept() == Some(ActionId::DEFER))
    }

    /// The bytes on which `state` may have an edge.
    pub fn continuations(&self, state: StateId, alphabet: &Alphabet) -> ByteSet {
        self.dfa[state].bytes_to(StateId::DEAD, alphabet, &self.multibyte).complement()
    }

    /// A bit for each character below U+10000, set if it leads `from` one state `to` another.
    pub fn bitmap(&self, from: StateId, to: StateId, alphabet: &Alphabet) -> Vec<u8> {
        let mut words = [0_u64; 1024];
        for (first, last, _) in
            alphabet.intervals().filter(|interval| self.dfa[from].next(interval.2.0) == to)
        {
            for word in first / 64..(last / 64 + 1).min(1024) {
                let (low, high) = (first.saturating_sub(64 * word), (last - 64 * word).min(63));
                words[word as usize] |= u64::MAX << low & u64::MAX >> (63 - high);
            }
        }
        words.map(u64::to_le_bytes).concat()
    }
}
