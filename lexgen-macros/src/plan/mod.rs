//! Decisions about the output, all taken from the automaton: which back end, and which fast paths.

mod entry;
mod loops;
mod perfect_hash;

use std::collections::BTreeMap;

use lexgen_automata::{ActionId, Automaton, ClassId, Compiled, Dfa, Keyword, Overrun, Reduced};

pub use entry::{Entry, Single};
pub use loops::{Loop, Term, VectorTest};
pub use perfect_hash::PerfectHash;

use crate::emit;
use crate::model::{EngineChoice, Model};

/// Past this many states, code takes much longer to compile than a table, and gains little.
pub const MOST_STATES_AS_CODE: usize = 400;

pub struct Plan {
    pub backend: Backend,
    pub is_guarded: bool,
}

pub enum Backend {
    /// The plan, and the body of `scan` that it gave.
    Code(Box<Code>, String),
    Table,
    Lazy,
}

pub struct Code {
    /// Minimal, and without the keywords.
    pub dfa: Dfa,
    /// For each state, its vector loop.
    pub loops: Vec<Option<Loop>>,
    /// For each mode, how a token starts.
    pub entries: Vec<Entry>,
    pub hosts: BTreeMap<ActionId, PerfectHash>,
    pub keywords: Vec<Keyword>,
    /// The classes that need decoding.
    pub multibyte: Vec<ClassId>,
}

impl Plan {
    /// Actions below `units` only name a variant.
    pub fn new(compiled: &Compiled, model: &Model, units: u32) -> Self {
        let is_guarded = compiled.overrun == Overrun::Unbounded && !model.unguarded;
        let backend = match &compiled.automaton {
            Automaton::Lazy(_) => Backend::Lazy,
            Automaton::Full(_) if model.engine == Some(EngineChoice::Table) => Backend::Table,
            Automaton::Full(full) => {
                let with_body = |code: Code| {
                    Some((emit::scanner::body(&code, &compiled.alphabet, is_guarded)?, code))
                };
                let planned = Code::new(compiled, full, units).and_then(with_body);
                planned.map_or(Backend::Table, |(body, code)| Backend::Code(Box::new(code), body))
            }
        };
        Self { backend, is_guarded }
    }
}

impl Code {
    fn new(compiled: &Compiled, full: &Dfa, units: u32) -> Option<Self> {
        let Reduced { dfa, keywords } =
            lexgen_automata::reduce(compiled, full, MOST_STATES_AS_CODE)?;
        let mut by_host: BTreeMap<ActionId, Vec<&Keyword>> = BTreeMap::new();
        keywords.iter().for_each(|keyword| by_host.entry(keyword.host).or_default().push(keyword));
        let hosts = by_host
            .into_iter()
            .map(|(host, words)| Some((host, PerfectHash::new(&words)?)))
            .collect::<Option<_>>()?;
        let (alphabet, multibyte) = (&compiled.alphabet, compiled.alphabet.multibyte_classes());
        let loops = dfa.ids().map(|state| Loop::of(&dfa, state, alphabet, &multibyte)).collect();
        let mut code = Self { dfa, loops, entries: Vec::new(), hosts, keywords, multibyte };
        code.entries = code
            .dfa
            .starts
            .iter()
            .map(|&start| Entry::new(&code, start, alphabet, units))
            .collect();
        Some(code)
    }
}
