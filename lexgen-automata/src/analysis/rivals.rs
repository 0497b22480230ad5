//! Rules that compete for the same text: ties, and rules that never win.

use std::collections::{HashMap, HashSet};

use super::witness::Witnesses;
use crate::alphabet::Alphabet;
use crate::contexts::Contexts;
use crate::determinize::Determinized;
use crate::grammar::{Grammar, matches_nothing};
use crate::id::RuleId;
use crate::nfa::{Nfa, Node};
use crate::{Dialect, Lint, Problem, subset, text};

/// Says whether two rules with different actions do the same thing all the same.
pub(crate) type Alike<'a> = &'a dyn Fn(RuleId, RuleId) -> bool;

/// Collects ties, at most one for each later rule.
pub(crate) struct Ties<'a> {
    grammar: &'a Grammar,
    contexts: &'a Contexts,
    alike: Alike<'a>,
    reported: HashSet<RuleId>,
    harmless: HashMap<(RuleId, RuleId), bool>,
    pub problems: Vec<Problem>,
}

impl<'a> Ties<'a> {
    pub fn new(grammar: &'a Grammar, contexts: &'a Contexts, alike: Alike<'a>) -> Self {
        Self {
            grammar,
            contexts,
            alike,
            reported: HashSet::new(),
            harmless: HashMap::new(),
            problems: Vec::new(),
        }
    }

    /// Notes that both rules match `input`. Returns whether that is a mistake.
    pub(super) fn note(&mut self, a: RuleId, b: RuleId, input: impl FnOnce() -> Vec<u8>) -> bool {
        let (a, b) = (a.min(b), a.max(b));
        let (first, second) = (&self.grammar.rules[a.index()], &self.grammar.rules[b.index()]);
        if first.action == second.action || first.rank() != second.rank() {
            return false;
        }
        let harmless = *self.harmless.entry((a, b)).or_insert_with(|| {
            (self.alike)(a, b) || !self.contexts.can_both_hold(first.context, second.context)
        });
        if !harmless && self.reported.insert(b) {
            let (input, priority) = (text::quoted(&input()), first.priority);
            let (both, later) = match first.name == second.name {
                true => (format!("two rules of {}", first.name), "another of its rules"),
                false => (format!("{} and {}", first.name, second.name), &*second.name),
            };
            let message = format!(
                "{both} both match {input} with priority {priority}\nhelp: add `priority = {}` to \
                 the one that should win",
                priority.saturating_add(1),
            );
            let other = Some((a, format!("{} ties with {later} on {input}", first.name)));
            self.problems.push(Problem { other, ..Problem::in_rule(b, message) });
        }
        !harmless
    }
}

#[derive(Clone, Copy)]
enum Record {
    Unmatched,
    /// To this rule, on the input with this key.
    Lost(RuleId, usize),
    Won,
}

pub(crate) fn check(
    mut ties: Ties,
    nfa: &Nfa,
    raw: &Determinized,
    alphabet: &Alphabet,
) -> Vec<Problem> {
    let grammar = ties.grammar;
    let witnesses = Witnesses::search(&raw.dfa, alphabet, !grammar.looks.is_empty());
    let mut records = vec![Record::Unmatched; grammar.rules.len()];
    let rank = |rule: &RuleId| grammar.rules[rule.index()].rank();
    let (mut ended, mut winners): (Vec<(RuleId, bool)>, Vec<RuleId>) = (Vec::new(), Vec::new());
    for (key, state) in witnesses.reached().filter(|&(_, state)| raw.dfa[state].accept().is_some())
    {
        ended.clear();
        for node in subset::nodes(raw.subsets.get(state.index())) {
            match nfa.nodes[node.index()] {
                Node::Step(..) => {}
                ref end => ended.push((nfa.rule_of[node.index()], matches!(end, Node::Match))),
            }
        }
        let top = ended.iter().filter(|(_, matched)| *matched).map(|(rule, _)| rank(rule)).max();
        winners.clear();
        winners.extend(ended.iter().map(|&(rule, _)| rule).filter(|rule| Some(rank(rule)) == top));
        for &(rule, _) in &ended {
            match &mut records[rule.index()] {
                record if Some(rank(&rule)) == top => *record = Record::Won,
                record @ Record::Unmatched => *record = Record::Lost(winners[0], key),
                _ => {}
            }
        }
        for (index, &rule) in winners.iter().enumerate() {
            // Without contexts, being alike is transitive, so comparing with the first is enough.
            let earlier = if grammar.contexts.is_empty() { index.min(1) } else { index };
            winners[..earlier].iter().any(|&other| ties.note(other, rule, || witnesses.input(key)));
        }
    }
    let mut problems = ties.problems;
    if grammar.dialect == Dialect::Logos {
        return problems;
    }
    for (id, rule) in
        grammar.rule_ids().zip(&grammar.rules).filter(|(_, rule)| !rule.modes.is_empty())
    {
        match records[id.index()] {
            _ if rule.context.is_some_and(|context| ties.contexts.never_holds(context)) => {
                problems.push(matches_nothing(id, &rule.name))
            }
            Record::Unmatched => problems.push(matches_nothing(id, &rule.name)),
            Record::Lost(winner, key) => {
                problems.push(shadowed(grammar, id, winner, &witnesses.input(key)))
            }
            Record::Won => {}
        }
    }
    problems
}

fn shadowed(grammar: &Grammar, id: RuleId, winner: RuleId, input: &[u8]) -> Problem {
    let (rule, winner) = (&grammar.rules[id.index()], &grammar.rules[winner.index()]);
    let message = format!(
        "{} can never win: on {} it loses to {}, which has priority {}\nhelp: give it `priority = {}`, \
         remove it, or keep it with `allow(shadowed)`",
        rule.name,
        text::quoted(input),
        winner.name,
        winner.priority,
        winner.priority.saturating_add(1),
    );
    Problem::in_rule(id, message).into_warning(Lint::Shadowed)
}
