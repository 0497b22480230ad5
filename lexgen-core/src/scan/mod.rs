//! Maximal munch in linear time. Nothing here runs user code or knows the token type.
//!
//! A match is found by the first of three tiers that can answer. The *shortcut* takes the commonest
//! tokens. The *plain* scan is generated code or [`plain`]: it takes any token, and restarts naively.
//! The [`walk`] is guarded against repeated overrun, and can pause where the text runs out. A plain
//! scan that cannot answer says [`DEFER`], and the walk takes that token.

mod around;
mod engine;
mod plain;
mod unmatched;

pub use around::{context_holds, neighbourhood};
pub use engine::{Engine, Options, Shortcut};
use lexgen_format::action::DEFER;
pub(crate) use plain::longest_match;
pub use plain::scan_table;
pub(crate) use unmatched::Unmatched;

use crate::guard::rescan::{Refused, Rescan};
use crate::guard::saved::Saved;
use crate::guard::walk::Walk;
use crate::guard::{Budget, Guard, single_word, walk};
use crate::lexeme::{Ending, Lexeme};
use crate::modes::Modes;
use crate::raw::{Text, Windowed};

/// An engine, and all that scanning remembers between tokens.
///
/// The order gives each unused part a word that is written before it and after it. The optimiser
/// then leaves those parts out when a new lexer is moved. A constant or a run of zeros would not do,
/// as each is copied in one piece with its neighbours.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Scanner<E: Engine> {
    saved: Saved,
    pub budget: Budget,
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
            budget: Budget::new(),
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
    pub fn windowed<'a, S: Text + ?Sized>(&self, input: &'a S) -> Windowed<'a, S> {
        Windowed::new(input, !self.is_guard_on())
    }

    #[inline(always)]
    pub fn shortcut(&self, windowed: Windowed<'_>, pos: usize) -> Shortcut {
        self.engine.shortcut(windowed, pos, self.modes.current())
    }

    /// The other shortcuts and the plain scan from `start`, unless the guard is on.
    #[inline(always)]
    pub fn try_plain(&mut self, windowed: Windowed<'_>, start: usize) -> Lexeme {
        let mode = self.modes.current();
        let shortcut = match windowed.window(start) {
            Some(_) => self.engine.rare_shortcut(windowed, start, mode),
            None if self.is_guard_on() => return Lexeme { action: DEFER, start, end: start },
            None => self.engine.shortcut_near_end(windowed, start, mode),
        };
        let found = match shortcut {
            Ok(found) => found,
            Err(pos) => self.engine.scan(windowed.text(), pos, mode, &mut self.budget),
        };
        crate::util::steps::count(found.end.wrapping_sub(start));
        found
    }

    /// The first match from `pos` that is not a skip, in an input that will not grow.
    #[inline]
    pub fn walk_whole(&mut self, input: &[u8], pos: usize) -> Lexeme {
        let mode = self.modes.current();
        self.with_memory(
            #[inline(always)]
            |engine, guard, memory, budget| {
                // Only a partial lexer has another ending.
                let is_final = !cfg!(feature = "logos") || budget.ending == Ending::Final;
                if engine.table().dimensions.is_single_word && is_final {
                    single_word::whole(
                        engine.table(),
                        input,
                        pos,
                        mode,
                        guard,
                        &mut memory[0],
                        budget,
                    )
                } else {
                    walk::whole(engine.automaton(), input, pos, mode, guard, memory, budget)
                }
            },
        )
    }

    /// Starts or resumes `walk`. `None` asks for more input.
    pub fn walk(&mut self, walk: &mut Walk, input: &[u8]) -> Option<Lexeme> {
        let mode = self.modes.current();
        self.with_memory(|engine, guard, memory, budget| {
            walk.resume(engine.automaton(), input, mode, guard, memory, budget)
        })
    }

    /// The best match at the start of `last` without the `refused` rules, of which that was the best.
    /// `None` asks for more input.
    #[inline]
    pub fn rescan(&mut self, input: &[u8], last: Lexeme, refused: &Refused) -> Option<Lexeme> {
        let Self { engine, budget, guard, memory, modes, .. } = self;
        let memory = memory.as_mut().filter(|_| guard.is_on).map(AsMut::as_mut);
        Rescan { input, mode: modes.current(), refused, guard: *guard, memory, budget }
            .within(engine.automaton(), last)
    }

    /// Runs a walk, which may start from a saved memo, and saves the one that it leaves.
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
        guard.longest_refusal = engine.longest_refusal();
        let result = walk(engine, guard, memory.as_mut(), budget);
        if E::GUARDED {
            saved.store(engine.table(), *guard, memory.as_mut());
        }
        result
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

    /// Whether some grammar's memo is saved.
    #[inline(always)]
    pub fn has_saved(&self) -> bool {
        !self.saved.is_empty()
    }

    /// A scanner for another grammar that keeps the budget.
    #[inline(always)]
    pub fn morph<F: Engine>(&self, engine: F) -> Scanner<F> {
        Scanner { budget: self.budget, ..Scanner::new(engine) }
    }

    /// As [`Self::morph`], with the saved memos. The first walk finds out if one is its own.
    #[inline(always)]
    pub fn morph_saved<F: Engine>(&self, engine: F) -> Scanner<F> {
        let guard = Guard { is_on: F::GUARDED, ..Guard::OFF };
        Scanner { guard, saved: self.saved, ..self.morph(engine) }
    }
}
