//! A failed attempt, made again to see where it stopped and what would have let it go on.
//!
//! Take the rule `"[^"\n]*"` on `"ab` and a line break. The attempt stops at the break, in the state
//! inside the string. Nearly any character could have come there, which tells nobody anything. So of a
//! large set only those are kept that end the token, here the quote. If there are none, as inside
//! `/* … */`, those are kept that lead elsewhere than most do, here the star.

use lexgen_format::action::{NO_MATCH, SKIP};
use lexgen_format::explain::{GOALS, Notes};
use lexgen_format::look::{Side, ascii_side};
use lexgen_format::table::{ACTION, CONTEXT, DEAD, FINAL, LOOK, RUN};

use super::expected::Expected;
use crate::guard::Budget;
use crate::lexeme::{Ending, Lexeme};
use crate::scan::longest_match;
use crate::table::automaton::Automaton;
use crate::table::look::{Neighbourhood, around};
use crate::table::{Table, word};

pub(super) type Goals = [u32; GOALS];

/// Stands for every state in which a rule has matched.
const MATCHED: u32 = u32::MAX;

pub(super) struct Replay<'a> {
    pub table: &'a Table,
    pub notes: &'a Notes<&'a [u8]>,
    pub input: &'a [u8],
    pub ending: Ending,
    pub start: usize,
    pub mode: usize,
    pub has_conditions: bool,
}

/// Where an attempt has stopped.
pub(super) struct Stop {
    pub pos: usize,
    pub goals: Goals,
    pub expected: Expected,
}

impl Replay<'_> {
    /// The error is the match that a condition must have refused.
    #[inline]
    pub fn on_table(&self) -> Result<Stop, Lexeme> {
        self.refused(self.table).map_or(Ok(()), Err)?;
        let entries: &[[u8; 4 + 4 * GOALS]] = self.notes.goals.as_chunks().0;
        let mut goals = [NO_MATCH; GOALS];
        let (pos, state) = self.run(&mut { self.table }, self.input.len(), |state| {
            if let Ok(index) = entries.binary_search_by_key(&state, |entry| word(entry, 0)) {
                goals = core::array::from_fn(|goal| word(&entries[index], 1 + goal));
            }
        });
        Ok(Stop { pos, goals, expected: self.expected(self.table, state, pos) })
    }

    /// A lazy DFA forgets states. So one run finds the stop, and a second ends in the state there.
    #[cfg(feature = "dynamic")]
    #[inline]
    pub fn on_lazy_dfa(&self, dfa: &lexgen_automata::LazyDfa) -> Result<Stop, Lexeme> {
        let mut cache = lexgen_automata::Cache::new(dfa, 1 << 20, false);
        self.refused((dfa, &mut cache)).map_or(Ok(()), Err)?;
        let (pos, _) = self.run(&mut (dfa, &mut cache), self.input.len(), |_| {});
        let (_, state) = self.run(&mut (dfa, &mut cache), pos, |_| {});
        let (mut cache, state) = cache.isolate(dfa, state);
        let goals = cache.goals(dfa, state);
        Ok(Stop { pos, goals, expected: self.expected((dfa, &mut cache), state, pos) })
    }

    #[inline]
    fn refused(&self, automaton: impl Automaton) -> Option<Lexeme> {
        let Self { table, input, start, mode, .. } = *self;
        let best = || longest_match(automaton, table, input, start, mode, &mut Budget::new());
        self.has_conditions.then(best).filter(|best| best.action < SKIP && best.start == start)
    }

    /// Reads as far as it can, but not past `until`. Gives that position, and the state that the last
    /// symbol led to. `enter` sees each state in which the attempt is still alive.
    fn run(
        &self,
        automaton: &mut impl Automaton,
        until: usize,
        mut enter: impl FnMut(u32),
    ) -> (usize, u32) {
        let (mut state, mut pos) = (automaton.start(self.mode), self.start);
        enter(state);
        loop {
            if automaton.info(state) & RUN != 0 {
                let from = pos;
                pos = self.table.run(state, self.input, from);
                crate::util::steps::count(pos - from);
            }
            if pos >= until.min(self.input.len()) {
                return (pos, state);
            }
            let decided =
                decide(automaton, state, around(self.table, self.input, pos, self.ending));
            let (class, len) = self.table.symbol(self.input, pos);
            if automaton.info(decided) & FINAL != 0 || !automaton.has_edge(decided, class) {
                return (pos, state);
            }
            let next = automaton.next(decided, class);
            if (decided, next) != (state, state) {
                enter(decided);
                enter(next);
            }
            (state, pos) = (next, pos + len);
        }
    }

    fn expected(&self, mut automaton: impl Automaton, state: u32, pos: usize) -> Expected {
        let here = around(self.table, self.input, pos, self.ending);
        let mut step = |class: u32, side: Side| {
            let decided = decide(&mut automaton, state, here.followed_by(side));
            let is_over = automaton.info(decided) & (FINAL | ACTION) != NO_MATCH;
            let next = if is_over { decided } else { automaton.next(decided, class) };
            if automaton.info(next) & ACTION == NO_MATCH { next } else { MATCHED }
        };
        let mut all = [DEAD; 256];
        let targets = &mut all[..if self.table.dimensions.is_bytes { 256 } else { 128 }];
        for (byte, target) in (0..=u8::MAX).zip(&mut *targets) {
            let side = if byte.is_ascii() { ascii_side(byte) } else { Side::Other };
            *target = self.table.class_of_byte(byte).map_or(DEAD, |class| step(class, side));
        }
        let wanted = Wanted::among(targets);
        let mut expected = Expected::of_bytes(|byte| wanted.includes(all[usize::from(byte)]));
        for entry in self.notes.wide_classes.as_chunks::<12>().0 {
            let [class, first, last] = [0, 1, 2].map(|index| word(entry, index));
            let is_word = char::from_u32(first).is_none_or(|c| first == 0 || c.is_alphanumeric());
            if wanted.includes(step(class, if is_word { Side::OtherWord } else { Side::Other })) {
                expected.add(first, last);
            }
        }
        expected
    }
}

/// The state after any assertions. Had any context held, there would have been a match.
fn decide(automaton: &mut impl Automaton, mut state: u32, here: Neighbourhood) -> u32 {
    while let flags @ 1.. = automaton.info(state) & (LOOK | CONTEXT) {
        state = automaton.next(state, if flags == LOOK { here.column() } else { 0 });
    }
    state
}

/// Which of the symbols that could have come are worth naming, by where they lead.
#[derive(Clone, Copy)]
enum Wanted {
    Matching,
    AllBut(u32),
}

impl Wanted {
    /// `targets` has the state that each byte leads to.
    #[inline]
    fn among(targets: &[u32]) -> Self {
        let count = |state: u32| targets.iter().filter(|&&target| target == state).count();
        let (half, live) = (targets.len() / 2, targets.len() - count(DEAD));
        let mut states = targets.chunk_by(|a, b| a == b).map(|same| same[0]);
        match states.find(|&state| state != DEAD && count(state) > half) {
            Some(usual) if usual != MATCHED && count(MATCHED) > 0 => Self::Matching,
            Some(usual) if usual != MATCHED && count(usual) < live => Self::AllBut(usual),
            _ => Self::AllBut(DEAD),
        }
    }

    #[inline]
    fn includes(self, target: u32) -> bool {
        match self {
            Self::Matching => target == MATCHED,
            Self::AllBut(usual) => target != usual && target != DEAD,
        }
    }
}
