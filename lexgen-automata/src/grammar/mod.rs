//! A checked grammar: patterns read, modes resolved, priorities known.

pub(crate) mod alphabet;
pub(crate) mod check;
pub(crate) mod expr;
mod kept;
pub(crate) mod look;

use std::cmp::Reverse;

use expr::{Expr, Sets};
use regex_syntax::hir::Hir;

use crate::pattern::OddRange;
use crate::spec::{Change, Dialect, Recovery};
use crate::util::id::{ActionId, ContextId, ModeId, RuleId};

/// What a match does to the mode stack.
pub type ModeChange = Change<ModeId>;

/// Among matches of one length, the greatest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rank {
    pub priority: usize,
    pub is_token: bool,
    /// The rule, if it has a condition. It then comes before any other, and before later ones of its kind.
    pub condition: Option<Reverse<RuleId>>,
    /// The priority in logos 0.14 and 0.15, which under `ignore(ascii_case)` count a literal's bytes. As
    /// the last, it decides only what would be a tie.
    pub older_priority: usize,
}

/// A checked rule.
#[derive(Clone)]
pub struct Rule {
    pub name: String,
    pub action: ActionId,
    pub modes: Vec<ModeId>,
    pub change: Option<ModeChange>,
    pub(crate) rank: Rank,
    /// Whether it has a lazy quantifier. The top-level alternatives with one follow the order of preference.
    pub(crate) is_lazy: bool,
    pub(crate) hir: Hir,
    pub(crate) expr: Expr,
    pub(crate) context: Option<ContextId>,
    pub(crate) odd_ranges: Vec<OddRange>,
}

impl Rule {
    /// The name of its pattern's one named group, if that is only a part of it.
    pub fn lone_group(&self) -> Option<&str> {
        crate::pattern::lone_group(&self.hir)
    }

    pub fn priority(&self) -> usize {
        self.rank.priority
    }
}

/// What must follow a match, and what must not.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Context {
    pub required: Option<Expr>,
    pub forbidden: Option<Expr>,
}

/// The rules of a lexer, with the sets and contexts they refer to.
#[derive(Clone)]
pub struct CheckedGrammar {
    pub rules: Vec<Rule>,
    /// At least one.
    pub modes: usize,
    pub dialect: Dialect,
    pub recovery: Recovery,
    /// Whether the lexer starts after a leading byte-order mark.
    pub passes_mark: bool,
    pub(crate) sets: Sets,
    pub(crate) contexts: Vec<Context>,
    /// The assertions that its patterns use.
    pub(crate) looks: regex_syntax::hir::LookSet,
}

impl CheckedGrammar {
    /// Whether symbols are bytes rather than characters.
    pub fn is_bytes(&self) -> bool {
        self.sets.bytes
    }

    /// The most bytes that a condition can refuse, among the rules whose length has a bound.
    pub fn longest_refusal(&self) -> u32 {
        let mut longest = 0;
        for rule in self.rules.iter().filter(|rule| rule.rank.condition.is_some()) {
            longest = rule.hir.properties().maximum_len().unwrap_or(0).max(longest);
        }
        longest.try_into().unwrap_or(u32::MAX)
    }

    pub(crate) fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }
}
