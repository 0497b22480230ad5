//! Trailing contexts, as one DFA with a start for each.
//!
//! A run ends in the dead state (the context fails), in [`ActionId::HOLDS`], or at the end of the
//! input, where [`ActionId::HOLDS_AT_END`] decides. Every engine uses this same automaton.

use std::collections::HashSet;

use super::determinize::determinize;
use super::minimize::minimize;
use super::{Dfa, Kind};
use crate::grammar::alphabet::Alphabet;
use crate::grammar::{CheckedGrammar, look};
use crate::nfa::Nfa;
use crate::spec::{Part, Site};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Culprit, Exceeded, Fuel};
use crate::util::graph;
use crate::util::id::{ActionId, ContextId, RuleId, SetId, StateId};

pub(crate) struct Contexts {
    pub dfa: Dfa,
    /// For each context, the most symbols that it reads; `None` if there is no bound.
    pub reach: Vec<Option<usize>>,
}

impl Contexts {
    /// `any` is the set of all symbols. The error is the context that needs the most states.
    pub fn new(
        grammar: &CheckedGrammar,
        alphabet: &Alphabet,
        any: SetId,
        fuel: &Fuel,
    ) -> Result<Self, Site> {
        let nfa = Nfa::of_contexts(grammar, any, fuel).map_err(|_| Site::Grammar)?;
        let raw = determinize(&nfa, alphabet, fuel).map_err(|owner| site_of(grammar, owner))?;
        let (dfa, _) = minimize(&raw.dfa, |_| 0, fuel).map_err(|_| Site::Grammar)?;
        let reads = |state: usize| {
            let state = &dfa.states[state];
            Some(usize::from(state.accept() != Some(ActionId::HOLDS)))
        };
        let longest = graph::longest_paths(&dfa.graph(|_| true), reads);
        let reach = dfa.starts.iter().map(|start| longest[start.index()]).collect_vec();
        Ok(Self { dfa, reach })
    }

    pub fn is_unbounded(&self, context: ContextId) -> bool {
        self.reach[context.index()].is_none()
    }

    pub fn never_holds(&self, context: ContextId) -> bool {
        self.dfa.starts[context.index()] == StateId::DEAD
    }

    /// Whether some text meets both contexts, where `None` is no condition.
    pub fn can_both_hold(
        &self,
        a: Option<ContextId>,
        b: Option<ContextId>,
        fuel: &Fuel,
    ) -> Result<bool, Exceeded> {
        let (Some(a), Some(b)) = (a.or(b), b.or(a)) else { return Ok(true) };
        let dfa = &self.dfa;
        // The flag says that the pair was reached on the assumption that the input ends, or not.
        let mut open = vec![(dfa.starts[a.index()], dfa.starts[b.index()], None::<bool>)];
        let mut seen = HashSet::new();
        while let Some(pair @ (a, b, ends)) = open.pop() {
            fuel.burn(6)?;
            if a == StateId::DEAD || b == StateId::DEAD || !seen.insert(pair) {
                continue;
            }
            fuel.burn(24 + 3 * (dfa[a].edges.len() + dfa[b].edges.len()))?;
            let holds = |state: StateId| dfa[state].accept() == Some(ActionId::HOLDS);
            if dfa[a].kind == Kind::Look || dfa[b].kind == Kind::Look {
                let next = |s: StateId, column: u32| {
                    if dfa[s].kind == Kind::Look { dfa[s].next(column) } else { s }
                };
                fuel.burn(2 * look::NEIGHBOURHOODS as usize)?;
                open.extend(
                    (0..look::NEIGHBOURHOODS)
                        .map(|n| (next(a, n), next(b, n), Some(look::is_at_end(n)))),
                );
            } else if holds(a) && holds(b)
                || ends != Some(false) && dfa[a].accept().and(dfa[b].accept()).is_some()
            {
                return Ok(true);
            } else if ends != Some(true) {
                let next = |s: StateId, column: u32| if holds(s) { s } else { dfa[s].next(column) };
                let columns = dfa[a].edges.iter().chain(&dfa[b].edges).map(|edge| edge.first);
                open.extend(columns.map(|column| (next(a, column), next(b, column), None)));
            }
        }
        Ok(false)
    }
}

/// Where the `owner` of some nodes in the automaton of contexts was written.
fn site_of(grammar: &CheckedGrammar, Culprit(owner): Culprit) -> Site {
    let context = ContextId(owner.0 / 2);
    let Some(rule) = grammar.rules.iter().position(|rule| rule.context == Some(context)) else {
        return Site::Grammar;
    };
    let is_required = owner.0 % 2 == 0 && grammar.contexts[context.index()].required.is_some();
    Site::Rule(RuleId::new(rule), if is_required { Part::FollowedBy } else { Part::NotFollowedBy })
}
