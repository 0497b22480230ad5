//! The shortcuts at the start of a token.
//!
//! Most tokens are blanks, a word, a quoted text or one byte. A shortcut finishes such a token with
//! one branch, where the automaton would take a call, a jump table and several states.
//!
//! Take a grammar with a skip of blanks, the tokens `<` and `<=`, and the regexes `[a-z]+` for names
//! and `b'[^']*'` for byte strings. Somewhere in a longer text stands `ab <=`.
//!
//! The byte `a` leads to a state that accepts a name, and goes on doing so through any number of
//! letters. So a [`Shortcut`] finds the end of the letters with one vector, and has its token. The
//! blank is a [`Gap`], passed in the same call as the token after it. That token starts with `<`, which
//! is a token by itself unless `=` comes next. This condition is its *follow restriction*. Here it is
//! broken, so the shortcut *stands aside*, and the automaton reads the token from its start.
//!
//! The letter `b` starts a name too, but a quote after it would make a string. So a name is claimed to
//! [end unless](End::Unless) a quote follows. It is always right to stand aside, so such conditions may
//! be wider than they need be.
//!
//! Near the end of the input the runtime runs the shortcuts on a copy with padding. So each also claims that
//! its token is a match whatever follows: it ends in a state that accepts, and that tests no assertion.

use lexgen_automata::{ActionId, ByteSet, ModeId};
use lexgen_format::shortcut::{ACTION, RESTRICTED};

use super::ByteTest;

/// How many of each the shortcuts' table has room for.
pub const RESTRICTIONS: usize = RESTRICTED.leading_zeros() as usize + 1;
pub const TABLE_ACTIONS: u32 = ACTION + 1;

/// The shortcuts of the modes that have one start state.
#[derive(Clone, Default)]
pub struct Shortcuts {
    pub modes: Vec<ModeId>,
    pub gap: Option<Gap>,
    /// No two have one role, or a first byte in common.
    pub tokens: Vec<Shortcut>,
    /// The distinct sets of second bytes that make a shortcut stand aside.
    pub restrictions: Vec<ByteSet>,
    /// For each first byte, a bit for each kind of thing before it after which all stand aside. Empty
    /// if no shortcut depends on what comes before it.
    pub exceptions: Vec<u8>,
}

/// One of `firsts`, and the `run` after it if there is one, are the longest match if it has this `end`.
#[derive(Clone)]
pub struct Shortcut {
    pub role: Role,
    pub firsts: Vec<First>,
    pub run: Option<Run>,
    pub end: End,
    /// The identifier among whose keywords the text is looked up. A first byte with another action
    /// starts none of those.
    pub looks_up: Option<ActionId>,
}

/// What a shortcut is for. That decides where its code goes, and claims nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The run that parts other tokens, where it is kept or given to a callback.
    Blanks,
    /// The commonest run: an identifier, or in a format without those, a number.
    Word,
    Quoted,
    Single,
}

/// A byte that starts a token of `action`, unless the second byte is in its restriction.
#[derive(Clone, Copy)]
pub struct First {
    pub byte: u8,
    pub restriction: Option<RestrictionId>,
    pub action: ActionId,
}

/// An index into [`Shortcuts::restrictions`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RestrictionId(pub usize);

/// Any number of `rest`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub rest: ByteTest,
    /// A byte that may be passed too where one of this set follows it, as a hyphen may be.
    pub joiner: Option<(u8, ByteTest)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// The token ends before any other byte than these.
    Unless(ByteSet),
    /// This byte is the token's last.
    With(u8),
}

/// One of `firsts` and the `run` after it are skipped, if the byte that follows is not one of `unless`.
#[derive(Clone)]
pub struct Gap {
    pub firsts: ByteSet,
    pub run: Run,
    pub unless: ByteSet,
    /// Whether any start of it can be skipped whatever follows, as the next skip takes the remainder.
    pub can_be_cut: bool,
}

impl Shortcuts {
    /// The bytes that start any of them.
    pub fn firsts(&self) -> ByteSet {
        let of_gap = self.gap.iter().flat_map(|gap| gap.firsts.iter());
        let of_tokens = self.tokens.iter().flat_map(|shortcut| &shortcut.firsts);
        of_gap.chain(of_tokens.map(|first| first.byte)).collect()
    }

    pub fn with_role(&self, role: Role) -> Option<&Shortcut> {
        self.tokens.iter().find(|shortcut| shortcut.role == role)
    }

    /// The second bytes at which `first` stands aside.
    pub fn barred_after(&self, first: &First) -> ByteSet {
        first.restriction.map(|RestrictionId(index)| self.restrictions[index]).unwrap_or_default()
    }
}

impl Shortcut {
    /// The action of all its first bytes, if they have one.
    pub fn only_action(&self) -> Option<ActionId> {
        let action = self.firsts.first()?.action;
        self.firsts.iter().all(|first| first.action == action).then_some(action)
    }
}
