//! The choice of a back end: generated code where that can be written, else the table.

use lexgen_automata::{ActionId, Automaton, Compiled, Fuel, Overrun};
use proc_macro2::TokenStream;

use crate::plan::{Code, Shortcuts};
use crate::scanner;

/// What the enum's options and the build ask for.
#[derive(Clone, Copy)]
pub struct Wishes {
    pub wants_table: bool,
    pub wants_guard: bool,
    /// Whether the build is known to be optimised.
    pub is_optimised: bool,
}

pub struct Plan {
    pub backend: Backend,
    pub is_guarded: bool,
    pub is_optimised: bool,
}

pub enum Backend {
    Code(Box<Code>, Bodies),
    Table,
    Lazy,
}

/// The bodies of a scanner's two functions.
pub struct Bodies {
    pub shortcut: TokenStream,
    pub scan: TokenStream,
}

impl Plan {
    pub fn new(compiled: &Compiled, wishes: Wishes, fuel: &Fuel) -> Self {
        let Wishes { wants_table, wants_guard, is_optimised } = wishes;
        let is_guarded = compiled.overrun == Overrun::Unbounded && wants_guard;
        let write = |code: Code| {
            let scan = scanner::scan(&code, &compiled.alphabet, is_guarded)?;
            let bodies = Bodies { shortcut: scanner::shortcut(&code), scan };
            Some(Backend::Code(Box::new(code), bodies))
        };
        let backend = match &compiled.automaton {
            Automaton::Lazy(_) => Backend::Lazy,
            Automaton::Full(_) if wants_table => Backend::Table,
            Automaton::Full(full) => Code::new(compiled, full, is_optimised, fuel)
                .and_then(write)
                .unwrap_or(Backend::Table),
        };
        Self { backend, is_guarded, is_optimised }
    }

    fn code(&self) -> Option<&Code> {
        if let Backend::Code(code, _) = &self.backend { Some(code) } else { None }
    }

    /// The few actions from `plain` on that are common enough to be performed in line.
    pub fn hot_actions(&self, plain: u32) -> Vec<u32> {
        const MOST: usize = 4;
        let common = self
            .code()
            .into_iter()
            .flat_map(|code| &code.shortcuts)
            .flat_map(Shortcuts::run_actions);
        let mut hot: Vec<u32> = Vec::new();
        for ActionId(action) in
            common.filter(|action| (plain..ActionId::SKIP.0).contains(&action.0))
        {
            hot.extend((hot.len() < MOST && !hot.contains(&action)).then_some(action));
        }
        hot
    }
}
