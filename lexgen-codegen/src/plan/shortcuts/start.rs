//! The automaton, as seen from the start of one mode.

use lexgen_automata::sorted::SortedMap;
use lexgen_automata::{ActionId, ByteSet, CollectVec, Exceeded, Keyword, Opening, StateId};

use crate::claims::{First, Loop, RESTRICTIONS, RestrictionId, TABLE_ACTIONS};
use crate::plan::automaton::{Automaton, SET_STEPS};

/// A state that more bytes than this extend is seldom the end of its token. With 4, the barometer's
/// folds run 17% more instructions, and those of the published lexers 6%.
pub const MOST_EXTENSIONS: usize = 16;

/// How many of `bytes` are ASCII. A Unicode class such as `\d` brings all the others, which are rare together.
pub fn common(bytes: &ByteSet) -> usize {
    bytes.iter().take_while(u8::is_ascii).count()
}

/// The keywords of each identifier rule.
pub type Keywords<'a> = SortedMap<ActionId, Vec<&'a Keyword>>;

pub struct Start<'a> {
    pub automaton: &'a Automaton<'a>,
    pub loops: &'a SortedMap<StateId, Loop>,
    pub keywords: &'a Keywords<'a>,
    pub state: StateId,
    pub opening: Opening,
}

impl Start<'_> {
    /// Each state with a vector loop that a first byte leads to, and the bytes that it passes.
    pub fn first_loops(&self) -> Result<Vec<(StateId, ByteSet)>, Exceeded> {
        self.automaton.fuel.burn_each(self.loops.keys().len(), SET_STEPS)?;
        let entered = self.loops.iter().filter(|(state, _)| self.opening.targets.contains(state));
        Ok(entered.map(|(&state, found)| (state, found.bytes)).collect_vec())
    }

    /// Each byte that starts a token and is not `taken`, with the state that it leads to.
    pub fn free(&self, taken: &ByteSet) -> Vec<(u8, StateId)> {
        let all = (0..=u8::MAX).zip(self.opening.targets.iter().copied());
        all.filter(|&(byte, target)| target != StateId::DEAD && !taken.contains(byte)).collect_vec()
    }

    /// The first bytes that lead to a state which passes `test`.
    pub fn firsts(&self, test: impl Fn(StateId) -> bool) -> Result<ByteSet, Exceeded> {
        self.automaton.fuel.burn(4 * SET_STEPS)?;
        let all = (0..=u8::MAX).zip(&self.opening.targets);
        Ok(all.filter(|(_, target)| test(**target)).map(|(byte, _)| byte).collect())
    }

    pub fn has_keywords(&self, action: ActionId) -> bool {
        self.keywords.contains_key(&action)
    }

    /// Whether `action` fits in the shortcuts' table, and needs no look-up of keywords.
    pub fn is_simple(&self, action: ActionId) -> bool {
        action.0 < TABLE_ACTIONS && !self.has_keywords(action)
    }
}

/// The follow restrictions of one mode.
#[derive(Default)]
pub struct Restrictions(pub Vec<ByteSet>);

impl Restrictions {
    /// Once there is no room for another, the last set grows, which only stands aside more often.
    pub fn first(&mut self, byte: u8, action: ActionId, barred: ByteSet) -> First {
        if barred.is_empty() {
            return First { byte, restriction: None, action };
        }
        let Self(sets) = self;
        let known = sets.iter().take(RESTRICTIONS - 1).position(|known| *known == barred);
        let index = known.unwrap_or(sets.len().min(RESTRICTIONS - 1));
        sets.resize(sets.len().max(index + 1), ByteSet::default());
        sets[index] = sets[index].union(&barred);
        First { byte, restriction: Some(RestrictionId(index)), action }
    }
}
