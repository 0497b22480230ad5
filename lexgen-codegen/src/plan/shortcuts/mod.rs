//! The shortcuts at the start of a token.
//!
//! Most tokens are blanks, a word, a quoted text or one byte. A shortcut finishes such a token with
//! one branch, where the automaton would take a call, a jump table and several states.
//!
//! Take a grammar with a skip of blanks, the tokens `<` and `<=`, and the regexes `[a-z]+` for names
//! and `b'[^']*'` for byte strings. Somewhere in a longer text stands `ab <=`.
//!
//! The byte `a` leads to a state that accepts a name, and goes on doing so through any number of
//! letters. So the [`Word`] shortcut finds the end of the letters with one vector, and has its token.
//! The blank is passed in the same call as the token after it. That token starts with `<`, which is a
//! token by itself unless `=` comes next. This condition is its *follow restriction*. Here it is
//! broken, so the shortcut *stands aside*, and the automaton reads the token from its start.
//!
//! The letter `b` starts a name too, but a quote after it would make a string. So the quote is among
//! the word's *unusual* bytes, and the shortcut stands aside for any word that a quote follows. It is
//! always right to stand aside, so such conditions may be wider than they need be.
//!
//! All are read from the minimal automaton, so they do not depend on how the rules are spelt. Where
//! there is a choice, it goes by how common bytes are in text.

mod blanks;
mod start;
mod word;

pub use blanks::Blanks;
use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};
use start::Start;
pub use word::Word;

use super::Code;

/// A state that more bytes than this extend is seldom the end of its token.
const MOST_EXTENSIONS: usize = 16;
/// These two are set by the width of the entries in the shortcuts' table.
pub const RESTRICTIONS: usize = 15;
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
    pub restrictions: Vec<ByteSet>,
    /// As `Opening::exceptions`. Empty if no shortcut depends on what comes before it.
    pub exceptions: Vec<u8>,
}

/// A byte that starts a token of `action`, unless the second byte is in the restriction with this index.
#[derive(Clone, Copy)]
pub struct First {
    pub byte: u8,
    pub restriction: Option<usize>,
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
        this.word = Word::find(&start, &this.firsts(), &mut this.restrictions);
        for (byte, target) in start.free(&this.firsts()) {
            let Some(action) = code.dfa[target].accept() else { continue };
            let extensions = code.continuations(target, alphabet);
            let usually_ends = match extensions.len() {
                0 => true,
                1..=MOST_EXTENSIONS => !start.catches_all(action),
                _ => false,
            };
            if usually_ends && start.is_simple(action) {
                this.singles.push(First::new(byte, action, extensions, &mut this.restrictions));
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
    /// Once `restrictions` is full, its last set grows, which only stands aside more often.
    fn new(
        byte: u8,
        action: ActionId,
        restriction: ByteSet,
        restrictions: &mut Vec<ByteSet>,
    ) -> Self {
        if restriction.is_empty() {
            return Self { byte, restriction: None, action };
        }
        let known =
            restrictions.iter().take(RESTRICTIONS - 1).position(|known| *known == restriction);
        let index = known.unwrap_or(restrictions.len().min(RESTRICTIONS - 1));
        restrictions.resize(restrictions.len().max(index + 1), ByteSet::default());
        restrictions[index] = restrictions[index].union(&restriction);
        Self { byte, restriction: Some(index), action }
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
            let is_final =
                |action: &ActionId| *action < ActionId::SKIP && !start.code.has_keywords(*action);
            let action = dfa[target].accept().filter(is_final)?;
            dfa[target].edges.is_empty().then_some(Self { open, inside, close, action })
        };
        (0..=u8::MAX).zip(dfa[state].byte_targets(start.alphabet)).find_map(closes)
    }
}
