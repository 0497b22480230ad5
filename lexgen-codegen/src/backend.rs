//! The choice of a back end: generated code where that can be written, else the table.

use lexgen_automata::{Automaton, Compiled, Dfa, Fuel, Overrun, Reduced};
use proc_macro2::TokenStream;

use crate::check::{self, Proved, Refutation};
use crate::claims::Role;
use crate::{plan, scanner};

/// Past this many states, code takes too long to compile, and the cold ones are left to the table.
pub const MOST_STATES_AS_CODE: usize = 400;

/// What the enum's options ask for.
#[derive(Clone, Copy)]
pub struct Options {
    pub wants_table: bool,
    pub wants_guard: bool,
}

pub struct Plan {
    pub backend: Backend,
    pub is_guarded: bool,
    /// The claims that were dropped. Unless the planner has a fault, there are none.
    pub refuted: Vec<Refutation>,
}

pub enum Backend {
    Code(Box<Proved>, ScannerCode),
    Table,
    Lazy,
}

/// Code for a module in which the runtime is `rt`, and `TABLE` is the grammar's table.
pub struct ScannerCode {
    pub items: TokenStream,
    /// For the impl of `Engine`.
    pub methods: TokenStream,
}

impl Plan {
    pub fn new(compiled: &Compiled, options: Options, fuel: &Fuel) -> Self {
        let is_guarded = compiled.overrun == Overrun::Unbounded && options.wants_guard;
        let mut refuted = Vec::new();
        let write = |claims: Proved| {
            let (items, methods) = scanner::write(&claims, &compiled.alphabet, is_guarded)?;
            Some(Backend::Code(Box::new(claims), ScannerCode { items, methods }))
        };
        let backend = match &compiled.automaton {
            Automaton::Lazy(_) => Backend::Lazy,
            Automaton::Full(_) if options.wants_table => Backend::Table,
            Automaton::Full(full) => {
                proved(compiled, full, fuel, &mut refuted).and_then(write).unwrap_or(Backend::Table)
            }
        };
        Self { backend, is_guarded, refuted }
    }

    /// The few actions `among` these that are common enough to be performed in line. One that `is_cheap`
    /// need not be common.
    pub fn hot_actions(
        &self,
        among: std::ops::Range<u32>,
        is_cheap: &dyn Fn(u32) -> bool,
    ) -> Vec<u32> {
        // With none, the published lexers run 4% more instructions, and with 8 no fewer.
        const MOST: usize = 4;
        let Backend::Code(claims, _) = &self.backend else { return Vec::new() };
        let runs = claims.shortcuts.iter().flat_map(|shortcuts| {
            [Role::Word, Role::Blanks, Role::Quoted].map(|role| shortcuts.with_role(role))
        });
        let mut hot: Vec<u32> = Vec::new();
        let common = runs.flatten().map(|shortcut| shortcut.firsts[0].action.0);
        for action in common.chain(among.clone().filter(|&action| is_cheap(action))) {
            hot.extend(
                (among.contains(&action) && hot.len() < MOST && !hot.contains(&action))
                    .then_some(action),
            );
        }
        hot
    }
}

/// The claims that hold for the automaton without keywords, or failing that, with them.
fn proved(
    compiled: &Compiled,
    full: &Dfa,
    fuel: &Fuel,
    refuted: &mut Vec<Refutation>,
) -> Option<Proved> {
    [Reduced::without_keywords, Reduced::whole].into_iter().find_map(|reduce| {
        let reduced = reduce(compiled, full, MOST_STATES_AS_CODE, fuel)?;
        let claims = plan::propose(reduced, &compiled.alphabet, fuel)?;
        check::prove(claims, compiled, full, fuel, refuted)
    })
}
