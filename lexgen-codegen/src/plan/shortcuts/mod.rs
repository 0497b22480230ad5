//! The shortcuts at the start of a token.
//!
//! Most tokens are blanks, a word, a quoted text or one byte. Each shortcut finishes its kind with
//! one branch, where the automaton would take a call, a jump table and several states. Anything
//! unusual makes it stand aside, and the automaton then reads the token from its start.
//!
//! All are read from the minimal automaton, so they do not depend on how the rules are spelt. Where
//! there is a choice, it goes by how common bytes are in text.

mod blanks;
mod start;
mod word;

use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};

pub use blanks::Blanks;
pub use word::Word;

use super::Code;
pub(super) use start::Start;

/// A state that more bytes than this extend is seldom the end of its token.
const MOST_EXTENSIONS: usize = 16;
/// These two are set by the width of the entries in the shortcuts' table.
pub const VETOES: usize = 15;
pub const TABLE_ACTIONS: u32 = 1 << 12;

/// The shortcuts of one mode.
#[derive(Default)]
pub struct Shortcuts {
    pub blanks: Option<Blanks>,
    pub word: Option<Word>,
    pub quoted: Option<Quoted>,
    /// Bytes that are tokens on their own.
    pub singles: Vec<First>,
    /// The distinct sets of second bytes that make a shortcut stand aside.
    pub vetoes: Vec<ByteSet>,
    /// As `Opening::exceptions`. Empty if no shortcut depends on what comes before it.
    pub exceptions: Vec<u8>,
}

/// A byte that starts a token of `action`, unless the second byte is in the veto with this index.
#[derive(Clone, Copy)]
pub struct First {
    pub byte: u8,
    pub veto: Option<usize>,
    pub action: ActionId,
}

/// `open`, all `inside` after it and `close` are a token.
pub struct Quoted {
    pub open: u8,
    pub inside: ByteSet,
    pub close: u8,
    pub action: ActionId,
}

impl Shortcuts {
    pub fn new(code: &Code, state: StateId, alphabet: &Alphabet) -> Self {
        let start = Start::new(code, state, alphabet);
        let mut this =
            Self { blanks: Blanks::find(&start), quoted: Quoted::find(&start), ..Self::default() };
        this.word = Word::find(&start, &this.firsts(), &mut this.vetoes);
        for (byte, target) in start.free(&this.firsts()) {
            if let Some(action) =
                code.dfa[target].accept().filter(|&action| start.is_simple(action))
                && let extensions = code.continuations(target, alphabet)
                && extensions.len() <= if start.catches_all(action) { 0 } else { MOST_EXTENSIONS }
            {
                this.singles.push(First::new(byte, action, extensions, &mut this.vetoes));
            }
        }
        let (firsts, exceptions) = (this.firsts(), start.opening.exceptions);
        if firsts.iter().any(|byte| exceptions[usize::from(byte)] != 0) {
            this.exceptions = exceptions;
        }
        this
    }

    /// The bytes that start any of them.
    pub fn firsts(&self) -> ByteSet {
        let mut is_first = [false; 256];
        let others = self.word.iter().flat_map(|word| &word.firsts).chain(&self.singles);
        let others =
            others.map(|first| first.byte).chain(self.quoted.iter().map(|quoted| quoted.open));
        others.for_each(|byte| is_first[usize::from(byte)] = true);
        let blanks = self.blanks.as_ref().map(|blanks| blanks.firsts).unwrap_or_default();
        ByteSet::from_fn(|byte| is_first[usize::from(byte)]).union(&blanks)
    }

    /// The actions of the runs, which most tokens of several bytes have.
    pub fn run_actions(&self) -> impl Iterator<Item = ActionId> {
        let word = self.word.as_ref().map(|word| word.action);
        let blanks = self.blanks.as_ref().map(|blanks| blanks.action);
        [word, blanks, self.quoted.as_ref().map(|quoted| quoted.action)].into_iter().flatten()
    }
}

impl First {
    /// Once `vetoes` is full, its last set grows. A wider veto only stands aside more often.
    fn new(byte: u8, action: ActionId, veto: ByteSet, vetoes: &mut Vec<ByteSet>) -> Self {
        if veto.is_empty() {
            return Self { byte, veto: None, action };
        }
        let known = vetoes.iter().take(VETOES - 1).position(|known| *known == veto);
        let index = known.unwrap_or(vetoes.len().min(VETOES - 1));
        vetoes.resize(vetoes.len().max(index + 1), ByteSet::default());
        vetoes[index] = vetoes[index].union(&veto);
        Self { byte, veto: Some(index), action }
    }
}

impl Quoted {
    fn find(start: &Start) -> Option<Self> {
        let each = start.loops().filter_map(|(state, inside)| Self::around(start, state, inside));
        each.min_by_key(|quoted| quoted.open)
    }

    /// The quoted token around the loop of `state`, which passes `inside`.
    fn around(start: &Start, state: StateId, inside: ByteSet) -> Option<Self> {
        let dfa = &start.code.dfa;
        (dfa[state].accept().is_none() && inside.len() > MOST_EXTENSIONS).then_some(())?;
        // Beside a catch-all rule the opening byte has a state of its own, with the same edges.
        let opens = |&target: &StateId| {
            matches!(dfa[target].kind, Kind::Step(_)) && dfa[target].edges == dfa[state].edges
        };
        let open = start.opening.targets.iter().position(opens)? as u8;
        let closes = |(close, target): (u8, StateId)| {
            let is_final = |action: &ActionId| {
                *action < ActionId::SKIP && !start.code.hosts.contains_key(action)
            };
            let action = dfa[target].accept().filter(is_final)?;
            dfa[target].edges.is_empty().then_some(Self { open, inside, close, action })
        };
        (0..=u8::MAX).zip(dfa[state].byte_targets(start.alphabet)).find_map(closes)
    }
}
