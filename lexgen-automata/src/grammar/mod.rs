//! A checked grammar: patterns read, modes resolved, priorities known.

pub(crate) mod alphabet;
pub(crate) mod check;
pub(crate) mod expr;
pub(crate) mod look;

use expr::{Expr, Sets};
use regex_syntax::hir::Hir;

use crate::spec::{Change, Dialect, Recovery};
use crate::util::id::{ActionId, ContextId, ModeId, RuleId};

/// What a match does to the mode stack.
pub type ModeChange = Change<ModeId>;

/// A checked rule.
#[derive(Clone)]
pub struct Rule {
    pub name: String,
    pub action: ActionId,
    pub priority: usize,
    pub modes: Vec<ModeId>,
    pub change: Option<ModeChange>,
    pub(crate) is_token: bool,
    /// Whether it has a lazy quantifier, and so follows the order of preference.
    pub(crate) is_lazy: bool,
    pub(crate) hir: Hir,
    pub(crate) expr: Expr,
    pub(crate) context: Option<ContextId>,
}

impl Rule {
    /// The name of its pattern's one named group, if that is only a part of it.
    pub fn lone_group(&self) -> Option<&str> {
        crate::pattern::lone_group(&self.hir)
    }

    /// Among matches of one length, the greatest rank wins.
    pub(crate) fn rank(&self) -> (usize, bool) {
        (self.priority, self.is_token)
    }
}

/// A condition on the text after a match.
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

    pub(crate) fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }
}
