//! What one rule matches, its contexts included.

use regex_syntax::hir::Hir;

use super::matcher::{Choice, Matcher};
use crate::{Rule, syntax};

pub struct RuleMatcher {
    pub pattern: Matcher,
    /// See [`syntax::rank`].
    pub rank: (usize, bool),
    alternatives: Vec<(Matcher, Choice)>,
    followed_by: Option<Matcher>,
    not_followed_by: Option<Matcher>,
}

impl RuleMatcher {
    pub fn new(rule: &Rule, bytes: bool) -> Self {
        let hir = syntax::parse_rule(rule, bytes);
        let context = |regex: &String| Matcher::new(&syntax::parse_context(regex, rule, bytes));
        let alternative = |hir: &Hir| {
            let is_lazy = syntax::has_lazy_quantifier(hir);
            (Matcher::new(hir), if is_lazy { Choice::Preferred } else { Choice::Longest })
        };
        Self {
            pattern: Matcher::new(&hir),
            rank: syntax::rank(rule, &hir),
            alternatives: syntax::parse_alternatives(rule, bytes).iter().map(alternative).collect(),
            followed_by: rule.followed_by.as_ref().map(context),
            not_followed_by: rule.not_followed_by.as_ref().map(context),
        }
    }

    /// How far an attempt from `at` reads, if it takes no context to hold.
    pub fn reach(&self, input: &[u8], at: usize) -> usize {
        let has_context = self.followed_by.is_some() || self.not_followed_by.is_some();
        let reach = |(matcher, choice): &(Matcher, Choice)| {
            matcher.reach(input, at, if has_context { Choice::Longest } else { *choice })
        };
        self.alternatives.iter().map(reach).max().unwrap_or(at)
    }

    /// Where the rule's match that starts at `at` ends.
    pub fn match_end(&self, input: &[u8], at: usize) -> Option<usize> {
        let fits = |end: usize| {
            let holds = |context: &Matcher| context.matches_at(input, end);
            self.followed_by.as_ref().is_none_or(holds)
                && !self.not_followed_by.as_ref().is_some_and(holds)
        };
        let ends = self.alternatives.iter().map(|(one, choice)| one.find(input, at, *choice, fits));
        ends.max().flatten()
    }
}
