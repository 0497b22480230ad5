//! Maximal munch in linear time. Nothing here runs user code or knows the token type.
//!
//! There are two ways to find a match. The *plain* scan is generated code or [`plain`]: fast, and
//! restarting naively. The [`walk`] is guarded against repeated overrun, and can pause where a
//! stream runs dry. A plain scan that cannot answer says [`DEFER`], and the walk takes that token.

mod automaton;
mod budget;
mod context;
mod look;
mod narrow;
mod parked;
mod plain;
mod prefilter;
mod shadow;
mod table;
mod unmatched;
mod walk;

pub use automaton::Machine;
pub use budget::Budget;
pub(crate) use budget::Ending;
pub use context::context_holds;
pub use look::neighbourhood;
pub(crate) use look::{Neighbourhood, around};
pub(crate) use parked::Parked;
pub use table::{Section, Table};
pub(crate) use table::{long, word};
pub(crate) use unmatched::Unmatched;
pub(crate) use walk::{Goal, Walk};

use crate::modes::Modes;
use crate::raw::Quick;
use walk::Guard;

// The actions that every grammar has. `lexgen-automata` writes them into tables.
pub const SKIP: u32 = 0xFF_FFFC;
pub const DEFER: u32 = 0xFF_FFFD;
pub const END: u32 = 0xFF_FFFE;
pub const NO_MATCH: u32 = 0xFF_FFFF;

/// A match. For [`NO_MATCH`] and [`DEFER`] only `start` counts.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub action: u32,
    pub start: usize,
    pub end: usize,
}

/// What a grammar asks of the runtime besides its rules.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub skip_bom: bool,
    /// Whether an error covers all that its failed attempt read.
    pub recovers_attempt: bool,
    /// The actions for unmatched text, and for the end.
    pub fallback: Option<u32>,
    pub end: Option<u32>,
}

/// One grammar's automaton, in whichever form.
pub trait Engine: Clone {
    /// Whether overrun has no bound.
    const GUARDED: bool;
    /// Four of the guard's sets.
    type Memory: Clone + AsMut<[u64]>;
    type Modes: Modes;

    fn options(&self) -> Options;

    fn memory(&self) -> Self::Memory;

    fn table(&self) -> &Table;

    #[inline(always)]
    fn machine(&mut self) -> Machine<'_> {
        Machine::new(self.table())
    }

    /// Finishes the commonest tokens in a few instructions. Otherwise it gives [`NO_MATCH`], with
    /// `start` at a token's start.
    #[inline(always)]
    fn shortcut(&self, quick: Quick<'_>, pos: usize, mode: usize) -> Lexeme {
        plain::shortcut(self.table(), quick.input(), pos, mode)
    }

    /// The plain scan: the first match from `pos` that is not a [`SKIP`].
    #[inline]
    fn scan(
        &mut self,
        input: &[u8],
        _: Quick<'_>,
        pos: usize,
        mode: usize,
        budget: &mut Budget,
    ) -> Lexeme {
        plain::scan(self.machine(), input, pos, mode, budget)
    }
}

/// An engine, and all that scanning remembers between tokens.
#[derive(Clone)]
pub(crate) struct Scanner<E: Engine> {
    pub engine: E,
    pub modes: E::Modes,
    pub watch: Watch<E::Memory>,
}

/// The state that only rare paths touch. The one flag that the lexer reads comes last, so that the
/// rest moves as one aligned block.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Watch<M> {
    /// Made by the first walk, so that a new lexer costs nothing for it.
    memory: Option<M>,
    pub budget: Budget,
    pub guard: Guard,
}

impl<M> Watch<M> {
    const NEW: Self = Self { budget: Budget::NEW, guard: Guard::OFF, memory: None };
}

impl<M: AsMut<[u64]>> Watch<M> {
    #[cold]
    #[inline(never)]
    fn walk_whole(
        &mut self,
        engine: &mut impl Engine<Memory = M>,
        input: &[u8],
        pos: usize,
        mode: usize,
    ) -> Lexeme {
        let Self { budget, guard, memory } = self;
        let memory = memory.get_or_insert_with(|| engine.memory()).as_mut();
        if engine.table().narrow && budget.ending == Ending::Final {
            return narrow::whole(engine.table(), input, pos, mode, guard, &mut memory[0], budget);
        }
        walk::whole(engine.machine(), input, pos, mode, guard, memory, budget)
    }
}

impl<E: Engine> Scanner<E> {
    #[inline(always)]
    pub fn new(engine: E) -> Self {
        Self { engine, modes: E::Modes::default(), watch: Watch::NEW }
    }

    /// Closed while the guard is on. The shortcuts test its bound in any case, so the tokens that
    /// take them pay nothing for the guard.
    #[inline(always)]
    pub fn quick<'a>(&self, input: &'a [u8]) -> Quick<'a> {
        Quick::new(input, !(E::GUARDED && self.watch.guard.is_on))
    }

    #[inline(always)]
    pub fn shortcut(&self, quick: Quick<'_>, pos: usize) -> Lexeme {
        self.engine.shortcut(quick, pos, self.modes.current())
    }

    /// The plain scan, unless the guard is on or the `shortcut` found the match.
    #[inline(always)]
    pub fn try_plain(&mut self, input: &[u8], quick: Quick<'_>, shortcut: Lexeme) -> Lexeme {
        if shortcut.action != NO_MATCH {
            shortcut
        } else if E::GUARDED && self.watch.guard.is_on {
            Lexeme { action: DEFER, ..shortcut }
        } else {
            self.engine.scan(
                input,
                quick,
                shortcut.start,
                self.modes.current(),
                &mut self.watch.budget,
            )
        }
    }

    /// The first match from `pos` that is not a [`SKIP`], in an input that is all there.
    ///
    /// The walk gets its state moved out and back as one block, and no pointer into the lexer. So where
    /// a loop owns the lexer, the other fields can stay in registers and these do not compete for them.
    #[inline(always)]
    pub fn walk_whole(&mut self, input: &[u8], pos: usize) -> Lexeme {
        let mut moved = core::mem::replace(&mut self.watch, Watch::NEW);
        let spare = self.engine.clone();
        let mut engine = core::mem::replace(&mut self.engine, spare);
        let found = moved.walk_whole(&mut engine, input, pos, self.modes.current());
        (self.watch, self.engine) = (moved, engine);
        found
    }

    /// Starts or resumes `walk`. `None` asks for more input.
    pub fn walk(&mut self, walk: &mut Walk, input: &[u8]) -> Option<Lexeme> {
        let memory = self.watch.memory.get_or_insert_with(|| self.engine.memory()).as_mut();
        let mode = self.modes.current();
        walk.resume(
            self.engine.machine(),
            input,
            mode,
            &mut self.watch.guard,
            memory,
            &mut self.watch.budget,
        )
    }

    /// After no rule matched at `start`: the next position at which one might.
    #[inline]
    pub fn after_failure(&mut self, input: &[u8], start: usize) -> usize {
        plain::after_failure(self.engine.table(), input, start, self.modes.current())
    }

    /// Drops what the guard knows, which is always safe.
    pub fn forget(&mut self) {
        (self.watch.guard.is_on, self.watch.memory) = (false, None);
    }

    /// A scanner for another grammar that keeps the budget, and what the guard knows of each.
    #[inline]
    pub fn morph<F: Engine>(mut self, engine: F, parked: &mut Parked) -> Scanner<F> {
        if let Some(memory) = self.watch.memory.as_mut().filter(|_| self.watch.guard.is_on) {
            parked.put(self.engine.table(), self.watch.guard.at, memory.as_mut());
        }
        let mut next = Scanner::new(engine);
        next.watch.budget = self.watch.budget;
        if F::GUARDED && !parked.is_empty() {
            let memory = next.watch.memory.insert(next.engine.memory()).as_mut();
            if let Some(at) = parked.take(next.engine.table(), memory) {
                next.watch.guard = Guard { is_on: true, at };
            }
        }
        next
    }

    /// For tests: lets `bytes` of overrun pass in all. With 0, every token takes the walk.
    pub fn set_allowance(&mut self, bytes: usize) {
        self.watch.budget.fix(bytes);
        self.watch.guard.is_on |= bytes == 0;
    }
}
