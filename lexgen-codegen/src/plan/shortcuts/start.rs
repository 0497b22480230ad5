//! The questions that the shortcuts ask of the automaton.

use std::collections::BTreeSet;

use lexgen_automata::{ActionId, Alphabet, ByteSet, Opening, StateId};

use super::TABLE_ACTIONS;
use crate::plan::Code;

/// The automaton, as seen from the start of one mode.
pub struct Start<'a> {
    pub code: &'a Code,
    pub alphabet: &'a Alphabet,
    pub state: StateId,
    pub opening: Opening,
}

impl<'a> Start<'a> {
    pub fn new(code: &'a Code, state: StateId, alphabet: &'a Alphabet) -> Self {
        Self { code, alphabet, state, opening: Opening::new(&code.dfa, state, alphabet) }
    }

    /// Each state with a vector loop, and the bytes that it passes.
    pub fn loops(&self) -> impl Iterator<Item = (StateId, ByteSet)> {
        let Code { dfa, loops, .. } = self.code;
        dfa.ids().filter_map(|state| Some((state, loops[state.index()].as_ref()?.bytes)))
    }

    /// Each byte that starts a token and is not `taken`, with the state that it leads to.
    pub fn free(&self, taken: &ByteSet) -> Vec<(u8, StateId)> {
        let all = (0..=u8::MAX).zip(self.opening.targets.iter().copied());
        all.filter(|&(byte, target)| target != StateId::DEAD && !taken.contains(byte)).collect()
    }

    /// The first bytes that lead to a state which passes `test`.
    pub fn firsts(&self, test: impl Fn(StateId) -> bool) -> ByteSet {
        ByteSet::from_fn(|byte| {
            self.opening.targets.get(usize::from(byte)).is_some_and(|&to| test(to))
        })
    }

    /// Whether `action` fits in the shortcuts' table, and needs no look-up of keywords.
    pub fn is_simple(&self, action: ActionId) -> bool {
        action.0 < TABLE_ACTIONS && !self.code.has_keywords(action)
    }

    /// Whether more bytes than there are punctuation marks give `action` alone. Such a byte is rare
    /// if it also starts something longer, and not worth a restriction that all singles would test.
    pub fn catches_all(&self, action: ActionId) -> bool {
        self.firsts(|target| self.code.dfa[target].accept() == Some(action)).len() > 32
    }

    /// The classes of the symbols that a loop over `bytes` passes.
    pub fn classes(&self, bytes: &ByteSet) -> BTreeSet<u32> {
        let single = (0..=self.alphabet.last_single_byte()).filter(|&byte| bytes.contains(byte));
        let longer = self.code.multibyte.iter().copied().filter(|_| bytes.contains(0xFF));
        single
            .map(|byte| self.alphabet.class_of(byte.into()))
            .chain(longer)
            .map(|class| class.0)
            .collect()
    }

    /// The states that accept with `action`, and still do after any number of `bytes`.
    pub fn accepting_throughout(&self, action: ActionId, bytes: &ByteSet) -> BTreeSet<StateId> {
        let (dfa, classes) = (&self.code.dfa, self.classes(bytes));
        let mut states: BTreeSet<StateId> =
            dfa.ids().filter(|&state| dfa[state].accept() == Some(action)).collect();
        loop {
            let stays = |&state: &StateId| {
                classes.iter().all(|&class| states.contains(&dfa[state].next(class)))
            };
            let kept: BTreeSet<StateId> = states.iter().copied().filter(stays).collect();
            if kept.len() == states.len() {
                return states;
            }
            states = kept;
        }
    }

    /// `states`, and all that any number of `bytes` lead to from them.
    pub fn closure(&self, mut states: Vec<StateId>, bytes: &ByteSet) -> BTreeSet<StateId> {
        let (classes, mut seen) = (self.classes(bytes), BTreeSet::new());
        while let Some(state) = states.pop() {
            if seen.insert(state) {
                states.extend(classes.iter().map(|&class| self.code.dfa[state].next(class)));
            }
        }
        seen
    }

    /// The bytes besides `rest` on which any of `states` goes on.
    pub fn other_continuations(&self, states: &BTreeSet<StateId>, rest: &ByteSet) -> ByteSet {
        let each = states.iter().map(|&state| self.code.continuations(state, self.alphabet));
        each.fold(ByteSet::default(), |all, bytes| all.union(&bytes)).without(rest)
    }

    /// The bytes of `among` that lead from `state` into `targets`.
    pub fn leading_into(
        &self,
        state: StateId,
        among: &ByteSet,
        targets: &BTreeSet<StateId>,
    ) -> ByteSet {
        let next = self.code.dfa[state].byte_targets(self.alphabet);
        ByteSet::from_fn(|byte| {
            among.contains(byte)
                && next.get(usize::from(byte)).is_some_and(|to| targets.contains(to))
        })
    }
}
