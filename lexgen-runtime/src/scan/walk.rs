//! One attempt, guarded and resumable. `docs/guarantees.md` has the proof that it is linear.
//!
//! The attempt carries the [shadow](super::shadow) of earlier ones beside it, and stops once all its
//! threads are doomed. It leaves behind the shadow at its token's end, with its own threads added:
//! that was its last accept, so they are doomed too.

use super::automaton::{Automaton, Machine, with_automaton};
use super::budget::{Budget, Ending};
use super::context::{Progress, Query};
use super::look::around;
use super::shadow::{Mover, Shape, is_empty};
use super::table::{ACTION, CONTEXT, DEAD, FINAL, LOOK, RUN};
use super::{END, Lexeme, NO_MATCH, SKIP};

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Guard {
    /// The shadow's position.
    pub at: usize,
    /// Whether there is a shadow to respect.
    pub is_on: bool,
}

impl Guard {
    pub const OFF: Self = Self { is_on: false, at: 0 };

    /// Whether an attempt from `pos` can still use the shadow. After `truncate` or `seek` that may lie
    /// ahead. Attempts are not guarded until they get there, so it must be near.
    #[inline(always)]
    pub fn serves(self, pos: usize) -> bool {
        const FURTHEST_AHEAD: usize = 64;
        self.at <= pos + FURTHEST_AHEAD
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Longest,
    /// Only whether anything matches. Success leaves the guard where it was.
    Any,
}

#[derive(Clone, Copy)]
pub(crate) struct Walk {
    goal: Goal,
    /// The best match so far.
    best: Lexeme,
    pos: usize,
    /// `None` before the first step.
    state: Option<u32>,
    query: Option<Query>,
    /// Whether the shadow lies further on, so that the attempt has yet to take it along.
    is_behind: bool,
}

/// The four parts of an engine's memory.
struct Shadows<'m> {
    /// At the guard's position; during an attempt, at the end of its best match.
    kept: &'m mut [u64],
    /// At the attempt's position.
    live: &'m mut [u64],
    /// At the position of a context being read.
    ahead: &'m mut [u64],
    spare: &'m mut [u64],
}

impl<'m> Shadows<'m> {
    #[inline(always)]
    fn new(memory: &'m mut [u64], words: usize) -> Self {
        let (kept, rest) = memory.split_at_mut(words);
        let (live, rest) = rest.split_at_mut(words);
        let (ahead, rest) = rest.split_at_mut(words);
        Self { kept, live, ahead, spare: &mut rest[..words] }
    }
}

impl Walk {
    #[inline]
    pub fn new(pos: usize, goal: Goal) -> Self {
        Self {
            goal,
            best: Lexeme { action: NO_MATCH, start: pos, end: pos },
            pos,
            state: None,
            query: None,
            is_behind: false,
        }
    }

    /// How far it has read.
    #[cfg(feature = "alloc")]
    pub fn reached(&self) -> usize {
        self.query.map_or(self.pos, |query| query.pos)
    }

    /// Follows a stream that dropped the first `bytes` of its buffer.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, bytes: usize) {
        let query = self.query.as_mut().map(|query| &mut query.pos);
        for pos in
            [&mut self.best.start, &mut self.best.end, &mut self.pos].into_iter().chain(query)
        {
            *pos -= bytes;
        }
    }

    /// Goes on until the match is certain. `None` asks for more input.
    pub(super) fn resume(
        &mut self,
        machine: Machine,
        input: &[u8],
        mode: usize,
        guard: &mut Guard,
        memory: &mut [u64],
        budget: &mut Budget,
    ) -> Option<Lexeme> {
        let table = machine.table;
        let shape = Shape { threads: table.thread_words, contexts: table.context_words };
        let mover = Mover { table, shape, input, ending: budget.ending };
        let shadows = Shadows::new(memory, shape.words());
        with_automaton!(machine, |automaton| self
            .attempt(automaton, mover, mode, guard, shadows, budget))
    }

    fn attempt(
        &mut self,
        mut automaton: impl Automaton,
        mover: Mover,
        mode: usize,
        guard: &mut Guard,
        mut shadows: Shadows,
        budget: &mut Budget,
    ) -> Option<Lexeme> {
        let Mover { table, input, ending, .. } = mover;
        let mut state = match self.state {
            Some(state) => state,
            None if self.pos >= input.len() => {
                return (ending != Ending::Open).then_some(Lexeme { action: END, ..self.best });
            }
            None => {
                catch_up(mover, guard, &mut shadows, self.pos);
                self.is_behind = self.pos < guard.at;
                automaton.start(mode)
            }
        };
        let (mut pos, mut best) = (self.pos, self.best);
        let is_certain = loop {
            let info = automaton.info(state);
            if info & (LOOK | CONTEXT) != 0 {
                let column = if info & LOOK == 0 {
                    self.ask(mover, info & ACTION, pos, &mut shadows, budget).map(u32::from)
                } else {
                    automaton.column_at(state, around(table, input, pos, ending))
                };
                let Some(column) = column else { break false };
                state = automaton.next(state, column);
                continue;
            }
            if self.is_behind && pos == guard.at {
                self.is_behind = false;
                shadows.live.iter_mut().zip(&*shadows.kept).for_each(|(live, kept)| *live |= kept);
                // These are doomed unless it accepts again, and then the set is written anew.
                if self.goal == Goal::Longest {
                    automaton.add_threads(state, shadows.kept);
                }
            }
            let is_alone = is_empty(shadows.live);
            if is_alone && !self.is_behind && info & RUN != 0 {
                pos = table.run(state, input, pos);
            }
            if info & ACTION != NO_MATCH {
                (best.action, best.end) = (info & ACTION, pos);
                if self.goal == Goal::Any {
                    return Some(best);
                }
                if !self.is_behind {
                    shadows.kept.copy_from_slice(shadows.live);
                    automaton.add_threads(state, shadows.kept);
                }
            }
            if info & FINAL != 0 || !is_alone && automaton.is_within(state, shadows.live) {
                break true;
            }
            if pos >= input.len() {
                break ending != Ending::Open;
            }
            let (class, len) = table.symbol(input, pos);
            state = automaton.next(state, class);
            if state == DEAD {
                break true;
            }
            pos += len;
            if !is_alone {
                mover.advance(shadows.live, shadows.spare, class, pos);
            }
        };
        if !is_certain {
            (self.state, self.pos, self.best) = (Some(state), pos, best);
            return None;
        }
        if best.action == NO_MATCH && guard.at == best.start {
            let mut first = automaton.start(mode);
            if automaton.info(first) & LOOK != 0 {
                first = automaton.next(first, around(table, input, best.start, ending).column());
            }
            automaton.add_threads(first, shadows.kept);
        }
        if budget.charge(best.end, pos) {
            shadows.kept.fill(0);
        }
        *guard =
            Guard { is_on: !is_empty(shadows.kept) || budget.is_nil(), at: best.end.max(guard.at) };
        Some(best)
    }

    /// Whether `context` holds at `pos`. `None` asks for more input.
    #[inline(always)]
    fn ask(
        &mut self,
        mover: Mover,
        context: u32,
        pos: usize,
        shadows: &mut Shadows,
        budget: &mut Budget,
    ) -> Option<bool> {
        let Mover { table, input, ending, shape } = mover;
        let mut query = self.query.take().unwrap_or_else(|| {
            shadows.ahead.copy_from_slice(shadows.live);
            shadows.ahead[..shape.threads].fill(0);
            Query::new(table, context, pos)
        });
        let holds = loop {
            match query.settle(table, input, ending) {
                Progress::Verdict(holds) => break holds,
                Progress::NeedsInput => {
                    self.query = Some(query);
                    return None;
                }
                Progress::Ready => {}
            }
            if let Some(holds) = mover.recall(shadows.ahead, query.state) {
                break holds;
            }
            let class = query.step(table, input);
            if !is_empty(shadows.ahead) {
                mover.advance(shadows.ahead, shadows.spare, class, query.pos);
            }
        };
        budget.charge(pos, query.pos);
        mover.record(shadows.live, table.context_start(context), pos, holds);
        Some(holds)
    }
}

/// The first match from `pos` that is not a skip. Where more input could change it, that is [`END`].
pub(super) fn whole(
    mut machine: Machine,
    input: &[u8],
    mut pos: usize,
    mode: usize,
    guard: &mut Guard,
    memory: &mut [u64],
    budget: &mut Budget,
) -> Lexeme {
    loop {
        match Walk::new(pos, Goal::Longest).resume(
            machine.reborrow(),
            input,
            mode,
            guard,
            memory,
            budget,
        ) {
            Some(Lexeme { action: SKIP, end, .. }) => pos = end,
            Some(found) => return found,
            None => {
                // The paused attempt is given up, and its shadow belongs to no position.
                memory.fill(0);
                return Lexeme { action: END, start: pos, end: pos };
            }
        }
    }
}

/// Brings the kept shadow to `pos`, over text that an error, `bump` or another lexer took.
#[inline(always)]
fn catch_up(mover: Mover, guard: &mut Guard, shadows: &mut Shadows, pos: usize) {
    if !guard.serves(pos) {
        shadows.kept.fill(0);
    }
    if guard.at > pos && !is_empty(shadows.kept) {
        return shadows.live.fill(0);
    }
    while guard.at < pos && !is_empty(shadows.kept) {
        let (class, len) = mover.table.symbol(mover.input, guard.at);
        guard.at += len;
        mover.advance(shadows.kept, shadows.spare, class, guard.at);
    }
    guard.at = pos;
    shadows.live.copy_from_slice(shadows.kept);
}
