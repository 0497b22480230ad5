//! The shortcuts at the start of a token.
//!
//! Most tokens are a blank, a word, a quoted text or one byte. Each shortcut finishes its kind with one branch, where
//! the automaton would take a jump table and several states. Anything unusual makes it stand aside,
//! and the automaton then reads the token from its start.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};

use super::Code;

/// A state that more bytes than this extend is seldom the end of its token.
const MOST_EXTENSIONS: usize = 16;
/// These two are set by the width of the entries in the shortcuts' table.
pub const VETOES: usize = 16;
pub const SINGLE_ACTIONS: u32 = 1 << 12;

/// A word needs as many first bytes as there are digits but zero.
const FEWEST_FIRSTS: usize = 9;

#[derive(Default)]
pub struct Entry {
    /// The bytes of a skip that is just a run of them.
    pub blanks: Option<ByteSet>,
    /// The one with the most first bytes. A second measured slower than the automaton.
    pub word: Option<Word>,
    pub quoted: Option<Quoted>,
    /// Bytes that are tokens on their own.
    pub singles: Vec<(First, ActionId)>,
    /// The distinct sets of second bytes that make a shortcut stand aside.
    pub vetoes: Vec<ByteSet>,
}

/// A byte that starts a shortcut, unless the second byte is in the veto with this index.
#[derive(Clone, Copy)]
pub struct First {
    pub byte: u8,
    pub veto: Option<usize>,
}

/// One of `firsts` and all `rest` after it are a token, unless one of `unusual` follows.
///
/// This spans states. In C, `L` and `u8` begin strings too, but only before a quote; in JSON, `-`
/// begins a run of digits unless a zero or no digit comes second.
pub struct Word {
    pub firsts: Vec<First>,
    pub rest: ByteSet,
    pub unusual: ByteSet,
    pub action: ActionId,
}

/// `open`, all `inside` after it and `close` are a token.
pub struct Quoted {
    pub open: u8,
    pub inside: ByteSet,
    pub close: u8,
    pub action: ActionId,
}

/// What the shortcuts are read from.
struct Start<'a> {
    code: &'a Code,
    alphabet: &'a Alphabet,
    state: StateId,
    targets: Vec<StateId>,
}

impl Entry {
    /// Actions below `units` only name a variant.
    pub fn new(code: &Code, state: StateId, alphabet: &Alphabet, units: u32) -> Self {
        let mut entry = Self::default();
        let Kind::Step(_) = code.dfa[state].kind else { return entry };
        let start =
            Start { code, alphabet, state, targets: code.dfa[state].byte_targets(alphabet) };
        let mut loops: Vec<(StateId, ByteSet)> = code
            .dfa
            .ids()
            .filter_map(|state| Some((state, code.loops[state.index()].as_ref()?.bytes)))
            .collect();
        let quoted = loops.iter().filter_map(|&(state, inside)| start.quoted(state, inside));
        entry.quoted = quoted.min_by_key(|quoted| quoted.open);
        loops.retain(|(state, _)| start.targets.contains(state));
        loops.sort_by_cached_key(|&(state, _)| {
            Reverse(start.targets.iter().filter(|&&target| target == state).count())
        });

        entry.blanks = loops
            .iter()
            .find(|(state, bytes)| start.is_blank(*state, bytes))
            .map(|&(_, bytes)| bytes)
            .or_else(|| start.lone_blanks());
        let opens = ByteSet::from_fn(|byte| {
            entry.quoted.as_ref().is_some_and(|quoted| quoted.open == byte)
        });
        let mut taken = entry.blanks.unwrap_or_default().union(&opens);
        entry.word =
            loops.iter().find_map(|&(state, rest)| entry.word(&start, state, rest, &taken));
        let firsts = entry.word.iter().flat_map(|word| &word.firsts);
        taken =
            taken.union(&ByteSet::from_fn(|byte| firsts.clone().any(|first| first.byte == byte)));
        for (byte, &target) in
            (0..=u8::MAX).zip(&start.targets).filter(|(byte, _)| !taken.contains(*byte))
        {
            let is_unit = |action: &ActionId| {
                action.0 < units.min(SINGLE_ACTIONS) && !code.hosts.contains_key(action)
            };
            if let Some(action) = code.dfa[target].accept().filter(is_unit)
                && let extensions = code.continuations(target, alphabet)
                && extensions.len() <= if start.catches_all(action) { 0 } else { MOST_EXTENSIONS }
                && let Some(first) = entry.first(byte, extensions)
            {
                entry.singles.push((first, action));
            }
        }
        entry
    }

    pub fn is_empty(&self) -> bool {
        self.blanks.is_none()
            && self.word.is_none()
            && self.quoted.is_none()
            && self.singles.is_empty()
    }

    /// `None` if there is no room for another veto.
    fn first(&mut self, byte: u8, veto: ByteSet) -> Option<First> {
        if veto.is_empty() {
            return Some(First { byte, veto: None });
        }
        if !self.vetoes.contains(&veto) && self.vetoes.len() < VETOES {
            self.vetoes.push(veto);
        }
        Some(First { byte, veto: Some(self.vetoes.iter().position(|known| *known == veto)?) })
    }

    /// The word around the loop of `state`, which passes `rest`.
    fn word(
        &mut self,
        start: &Start,
        state: StateId,
        rest: ByteSet,
        taken: &ByteSet,
    ) -> Option<Word> {
        let Start { code, alphabet, targets, .. } = start;
        let action = code.dfa[state]
            .accept()
            .filter(|&action| action != ActionId::SKIP && rest.len() < 256)?;
        let alike = start.accepting_throughout(action, &rest);
        let free = || (0..=u8::MAX).zip(targets).filter(|(byte, _)| !taken.contains(*byte));
        let sure: Vec<First> = free()
            .filter(|(_, target)| alike.contains(target))
            .map(|(byte, _)| First { byte, veto: None })
            .collect();
        (sure.len() >= FEWEST_FIRSTS).then_some(())?;
        let mut word = Word { firsts: sure, rest, unusual: ByteSet::default(), action };
        let mut reached: Vec<StateId> =
            word.firsts.iter().map(|first| targets[usize::from(first.byte)]).collect();

        for (byte, &target) in
            free().filter(|(_, target)| !alike.contains(target) && **target != StateId::DEAD)
        {
            let seconds = code.dfa[target].byte_targets(alphabet);
            let leads_on = ByteSet::from_fn(|second| {
                rest.contains(second)
                    && seconds.get(usize::from(second)).is_some_and(|to| alike.contains(to))
            });
            let continuations = code.continuations(target, alphabet);
            let veto = match code.dfa[target].kind {
                Kind::Step(Some(own)) if own == action => {
                    rest.union(&continuations).without(&leads_on)
                }
                // A sign, whether or not a catch-all rule also takes it alone.
                Kind::Step(_)
                    if 2 * leads_on.len() > continuations.len()
                        && continuations.len() <= MOST_EXTENSIONS =>
                {
                    leads_on.complement()
                }
                _ => continue,
            };
            word.firsts.extend(self.first(byte, veto));
            reached.extend(
                seconds
                    .iter()
                    .zip(0..=u8::MAX)
                    .filter(|(_, second)| leads_on.contains(*second))
                    .map(|(to, _)| *to),
            );
        }
        let (classes, mut seen) = (start.classes(&rest), BTreeSet::new());
        while let Some(member) = reached.pop() {
            if seen.insert(member) {
                word.unusual =
                    word.unusual.union(&code.continuations(member, alphabet).without(&rest));
                reached.extend(classes.iter().map(|&class| code.dfa[member].next(class)));
            }
        }
        Some(word)
    }
}

impl Start<'_> {
    /// Whether `state` skips a run of `bytes`, and cutting that run anywhere would change nothing.
    fn is_blank(&self, state: StateId, bytes: &ByteSet) -> bool {
        let (start, looping) = (&self.code.dfa[self.state], &self.code.dfa[state]);
        looping.accept() == Some(ActionId::SKIP)
            && looping.edges.iter().all(|edge| {
                edge.to == state && (edge.first..=edge.last).all(|class| start.next(class) == state)
            })
            && bytes.len() <= MOST_EXTENSIONS
    }

    /// The bytes that are skipped one at a time, which comes to the same as skipping their runs.
    fn lone_blanks(&self) -> Option<ByteSet> {
        let is_skipped = |&target: &StateId| {
            let state = &self.code.dfa[target];
            state.accept() == Some(ActionId::SKIP) && state.edges.is_empty()
        };
        let bytes =
            ByteSet::from_fn(|byte| self.targets.get(usize::from(byte)).is_some_and(is_skipped));
        (1..=MOST_EXTENSIONS).contains(&bytes.len()).then_some(bytes)
    }

    /// Whether more bytes than there are punctuation marks give `action` alone. Such a byte is rare
    /// if it also starts something longer, and not worth a veto that every single would then test.
    fn catches_all(&self, action: ActionId) -> bool {
        self.targets
            .iter()
            .filter(|&&target| self.code.dfa[target].accept() == Some(action))
            .count()
            > 32
    }

    /// The classes of the symbols that a loop over `bytes` passes.
    fn classes(&self, bytes: &ByteSet) -> BTreeSet<u32> {
        let single = (0..=self.alphabet.last_single_byte()).filter(|&byte| bytes.contains(byte));
        let longer = self.code.multibyte.iter().copied().filter(|_| bytes.contains(0xFF));
        single
            .map(|byte| self.alphabet.class_of(byte.into()))
            .chain(longer)
            .map(|class| class.0)
            .collect()
    }

    /// The states that accept with `action`, and still do after any number of `bytes`.
    fn accepting_throughout(&self, action: ActionId, bytes: &ByteSet) -> BTreeSet<StateId> {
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

    /// The quoted token around the loop of `state`, which passes `inside`.
    fn quoted(&self, state: StateId, inside: ByteSet) -> Option<Quoted> {
        let dfa = &self.code.dfa;
        (dfa[state].accept().is_none() && inside.len() > MOST_EXTENSIONS).then_some(())?;
        // Beside a catch-all rule the opening byte has a state of its own, with the same edges.
        let opens = |&target: &StateId| {
            matches!(dfa[target].kind, Kind::Step(_)) && dfa[target].edges == dfa[state].edges
        };
        let open = self.targets.iter().position(opens)? as u8;
        let closes = |(close, target): (u8, StateId)| {
            let is_plain = |action: &ActionId| {
                action.0 < ActionId::SKIP.0 && !self.code.hosts.contains_key(action)
            };
            let action = dfa[target].accept().filter(is_plain)?;
            dfa[target].edges.is_empty().then_some(Quoted { open, inside, close, action })
        };
        (0..=u8::MAX).zip(dfa[state].byte_targets(self.alphabet)).find_map(closes)
    }
}
