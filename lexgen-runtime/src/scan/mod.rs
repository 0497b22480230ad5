//! Maximal munch in linear time. Nothing here runs user code or knows the token type.
//!
//! A match is found by the first of three tiers that can answer. The *shortcut* takes the commonest
//! tokens. The *plain* scan is generated code or [`plain`]: it takes any token, and restarts naively. The [`walk`] is guarded against repeated overrun, and can pause where a
//! stream runs dry. A plain scan that cannot answer says [`DEFER`], and the walk takes that token.

mod automaton;
mod budget;
mod context;
mod look;
mod narrow;
mod plain;
mod prefilter;
mod saved;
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
pub use plain::scan_table;
pub use table::{Section, Table};
pub(crate) use table::{half, long, word};
pub(crate) use unmatched::Unmatched;
#[cfg(feature = "alloc")]
pub(crate) use walk::Goal;
pub(crate) use walk::Walk;

use crate::modes::Modes;
use crate::raw::Quick;
use crate::text::Text;
use saved::Saved;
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
    /// Whether some mode has [`Self::blocks`].
    #[cfg(feature = "alloc")]
    const HAS_BLOCKS: bool = false;
    /// Whether [`Self::options`] can have a fallback, or recover from attempts. Unlike those, a
    /// constant keeps the code that is not needed from being compiled at all.
    const MAY_FALL_BACK: bool = true;
    const MAY_RECOVER_ATTEMPT: bool = true;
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

    /// The tables for reading `mode` 64 bytes a step.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn blocks(_mode: usize) -> Option<&'static crate::bulk::BlockTables> {
        None
    }

    /// Finishes the commonest tokens in a few instructions, and never gives a special action.
    /// Otherwise it gives the start of a token or skip, from which the plain scan goes on.
    #[inline(always)]
    fn shortcut(&self, quick: Quick<'_>, pos: usize, mode: usize) -> Result<Lexeme, usize> {
        plain::shortcut(self.table(), quick.input(), pos, mode)
    }

    /// The plain scan: the first match from `pos`. It may pass over any [`SKIP`].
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
///
/// The order gives each unused part a word that is written before it and after it. The optimiser
/// then leaves those parts out when a new lexer is moved.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Scanner<E: Engine> {
    pub budget: Budget,
    saved: Saved,
    /// Made by the first walk, so that a new lexer writes one word for it.
    memory: Option<E::Memory>,
    pub guard: Guard,
    pub modes: E::Modes,
    pub engine: E,
}

impl<E: Engine> Scanner<E> {
    #[inline(always)]
    pub fn new(engine: E) -> Self {
        Self {
            engine,
            modes: E::Modes::default(),
            budget: Budget::NEW,
            guard: Guard::OFF,
            memory: None,
            saved: Saved::none(),
        }
    }

    #[inline(always)]
    fn is_guard_on(&self) -> bool {
        E::GUARDED && self.guard.is_on
    }

    /// Closed while the guard is on. The shortcuts test its bound in any case, so the tokens that
    /// take them pay nothing for the guard.
    #[inline(always)]
    pub fn quick<'a, S: Text + ?Sized>(&self, input: &'a S) -> Quick<'a, S> {
        Quick::new(input, !self.is_guard_on())
    }

    #[inline(always)]
    pub fn shortcut(&self, quick: Quick<'_>, pos: usize) -> Result<Lexeme, usize> {
        self.engine.shortcut(quick, pos, self.modes.current())
    }

    /// The plain scan from `start`, unless the guard is on.
    #[inline(always)]
    pub fn try_plain(&mut self, quick: Quick<'_>, start: usize) -> Lexeme {
        if self.is_guard_on() {
            return Lexeme { action: DEFER, start, end: start };
        }
        let found =
            self.engine.scan(quick.text(), quick, start, self.modes.current(), &mut self.budget);
        crate::steps::count(found.end.wrapping_sub(start));
        found
    }

    /// The first match from `pos` that is not a [`SKIP`], in an input that will not grow.
    #[inline]
    pub fn walk_whole(&mut self, input: &[u8], pos: usize) -> Lexeme {
        let mode = self.modes.current();
        self.with_memory(
            #[inline(always)]
            |engine, guard, memory, budget| {
                // Only a partial lexer has another ending.
                let is_final = !cfg!(feature = "logos") || budget.ending == Ending::Final;
                if engine.table().narrow && is_final {
                    narrow::whole(engine.table(), input, pos, mode, guard, &mut memory[0], budget)
                } else {
                    walk::whole(engine.machine(), input, pos, mode, guard, memory, budget)
                }
            },
        )
    }

    /// Starts or resumes `walk`. `None` asks for more input.
    pub fn walk(&mut self, walk: &mut Walk, input: &[u8]) -> Option<Lexeme> {
        let mode = self.modes.current();
        self.with_memory(|engine, guard, memory, budget| {
            walk.resume(engine.machine(), input, mode, guard, memory, budget)
        })
    }

    /// Runs a walk, which may start from a saved shadow, and saves the one that it leaves.
    #[inline(always)]
    fn with_memory<R>(
        &mut self,
        walk: impl FnOnce(&mut E, &mut Guard, &mut [u64], &mut Budget) -> R,
    ) -> R {
        let Self { engine, budget, guard, memory, saved, .. } = self;
        let memory = memory.get_or_insert_with(|| {
            let mut memory = engine.memory();
            *guard = saved.load(engine.table(), memory.as_mut()).unwrap_or(*guard);
            memory
        });
        let result = walk(engine, guard, memory.as_mut(), budget);
        if E::GUARDED {
            saved.store(engine.table(), *guard, memory.as_mut());
        }
        result
    }

    /// After no rule matched at `start`: the next position at which one might.
    #[inline]
    pub fn after_failure(&mut self, input: &[u8], start: usize) -> usize {
        plain::after_failure(self.engine.table(), input, start, self.modes.current())
    }

    /// Drops what the guard knows, which is always safe.
    pub fn forget(&mut self) {
        (self.guard.is_on, self.memory, self.saved) = (false, None, Saved::none());
    }

    /// Whether it has never walked. Most of it is then unused, and need not be copied.
    #[inline(always)]
    pub fn is_light(&self) -> bool {
        self.memory.is_none() && self.saved.is_empty()
    }

    /// A clone of a scanner that [`Self::is_light`].
    #[inline(always)]
    pub fn clone_light(&self) -> Self {
        let Self { budget, guard, modes, engine, .. } = self;
        Self { budget: *budget, guard: *guard, modes: modes.clone(), ..Self::new(engine.clone()) }
    }

    /// Whether some grammar's shadow is saved.
    #[inline(always)]
    pub fn has_saved(&self) -> bool {
        !self.saved.is_empty()
    }

    /// A scanner for another grammar that keeps the budget.
    #[inline(always)]
    pub fn morph<F: Engine>(&self, engine: F) -> Scanner<F> {
        Scanner { budget: self.budget, ..Scanner::new(engine) }
    }

    /// As [`Self::morph`], with the saved shadows. The first walk finds out if one is its own.
    #[inline(always)]
    pub fn morph_saved<F: Engine>(&self, engine: F) -> Scanner<F> {
        let guard = Guard { is_on: F::GUARDED, at: 0 };
        Scanner { guard, saved: self.saved, ..self.morph(engine) }
    }

    /// For tests: lets `bytes` of overrun pass in all. With 0, every token takes the walk.
    pub fn set_allowance(&mut self, bytes: usize) {
        self.budget.fix(bytes);
        self.guard.is_on |= bytes == 0;
    }
}
