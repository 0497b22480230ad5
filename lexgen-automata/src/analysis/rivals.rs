//! Rules that compete for the same text: ties, and rules that never win.

use std::collections::{HashMap, HashSet};

use super::outrun;
use super::witness::Witnesses;
use crate::dfa::contexts::Contexts;
use crate::dfa::determinize::Determinized;
use crate::dfa::subset;
use crate::grammar::CheckedGrammar;
use crate::grammar::alphabet::Alphabet;
use crate::grammar::check::matches_nothing;
use crate::nfa::{Nfa, Node};
use crate::spec::{Dialect, Lint, Problem};
use crate::util::fuel::{Culprit, Exceeded, Fuel};
use crate::util::id::{ActionId, ContextId, RuleId, StateId};
use crate::util::text;

/// Says whether two rules with different actions do the same thing all the same.
pub(crate) type Alike<'a> = &'a dyn Fn(RuleId, RuleId) -> bool;

/// What it costs to word a problem.
const PROBLEM_STEPS: usize = 300;

/// Collects ties, one for each pair of rules.
pub(crate) struct Ties<'a> {
    grammar: &'a CheckedGrammar,
    contexts: &'a Contexts,
    alike: Alike<'a>,
    pub(super) fuel: &'a Fuel,
    reported: HashSet<(RuleId, RuleId)>,
    /// For pairs of contexts, whether some text meets both.
    overlaps: HashMap<[Option<ContextId>; 2], bool>,
    pub problems: Vec<Problem>,
}

impl<'a> Ties<'a> {
    pub fn new(
        grammar: &'a CheckedGrammar,
        contexts: &'a Contexts,
        alike: Alike<'a>,
        fuel: &'a Fuel,
    ) -> Self {
        Self {
            grammar,
            contexts,
            alike,
            reported: HashSet::new(),
            fuel,
            overlaps: HashMap::new(),
            problems: Vec::new(),
        }
    }

    /// Notes that both rules match `input`. Returns whether that is a mistake.
    pub(super) fn note(
        &mut self,
        a: RuleId,
        b: RuleId,
        input: impl FnOnce() -> Result<Vec<u8>, Exceeded>,
    ) -> Result<bool, Exceeded> {
        self.fuel.burn(4)?;
        let (a, b) = (a.min(b), a.max(b));
        let (first, second) = (&self.grammar.rules[a.index()], &self.grammar.rules[b.index()]);
        if first.action == second.action
            || first.rank != second.rank
            || (self.alike)(a, b)
            || !self.overlap([first.context, second.context])?
        {
            return Ok(false);
        }
        if self.reported.insert((a, b)) {
            self.fuel.burn(PROBLEM_STEPS + first.name.len())?;
            let (input, priority) = (text::quoted(&input()?), first.rank.priority);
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
        Ok(true)
    }

    fn overlap(&mut self, contexts: [Option<ContextId>; 2]) -> Result<bool, Exceeded> {
        self.fuel.burn(8)?;
        if let Some(&known) = self.overlaps.get(&contexts) {
            return Ok(known);
        }
        let overlap = self.contexts.can_both_hold(contexts[0], contexts[1], self.fuel)?;
        self.overlaps.insert(contexts, overlap);
        Ok(overlap)
    }

    /// Notes the ties among `winners`, which all match `input` with one rank.
    fn among(
        &mut self,
        winners: &[RuleId],
        input: impl Fn() -> Result<Vec<u8>, Exceeded>,
    ) -> Result<(), Culprit> {
        // Being alike is transitive, so one rule stands for all that have its context.
        let mut firsts: Vec<RuleId> = Vec::new();
        let rules = &self.grammar.rules;
        for &rule in winners {
            for &other in &firsts {
                if self.note(other, rule, &input).map_err(|_| Culprit(rule))? {
                    break;
                }
            }
            let context = rules[rule.index()].context;
            if firsts.iter().all(|other| rules[other.index()].context != context) {
                firsts.push(rule);
            }
        }
        Ok(())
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
) -> Result<Vec<Problem>, Culprit> {
    let Ties { grammar, fuel, .. } = ties;
    let witnesses = fuel
        .burn(raw.subsets.memory() / 4)
        .and_then(|()| Witnesses::search(&raw.dfa, alphabet, !grammar.looks.is_empty(), fuel))
        .map_err(|_| raw.culprit(nfa))?;
    let mut records = vec![Record::Unmatched; grammar.rules.len()];
    // For the rules that have a context, the states in which they win.
    let mut wins: Vec<Vec<StateId>> = vec![Vec::new(); grammar.rules.len()];
    let rank = |rule: &RuleId| grammar.rules[rule.index()].rank;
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
        // A rule with a condition shadows nothing, and those beneath it still compete.
        let matched = ended.iter().filter(|(_, matched)| *matched).map(|(rule, _)| rank(rule));
        let top = matched.filter(|rank| rank.condition.is_none()).max();
        winners.clear();
        winners.extend(ended.iter().map(|&(rule, _)| rule).filter(|rule| Some(rank(rule)) == top));
        for &(rule, _) in &ended {
            let can_win = Some(rank(&rule)) >= top;
            if can_win && grammar.rules[rule.index()].context.is_some() {
                wins[rule.index()].push(state);
            }
            match &mut records[rule.index()] {
                record if can_win => *record = Record::Won,
                record @ Record::Unmatched => *record = Record::Lost(winners[0], key),
                _ => {}
            }
        }
        ties.among(&winners, || witnesses.input(key, fuel))?;
    }
    let (mut problems, mut steps) = (ties.problems, outrun::MOST_STEPS);
    if grammar.dialect == Dialect::Logos {
        return Ok(problems);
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
                let cost = PROBLEM_STEPS + grammar.rules[winner.index()].name.len();
                let input = fuel.burn(cost).and_then(|()| witnesses.input(key, fuel));
                problems.push(shadowed(grammar, id, winner, &input.map_err(|_| Culprit(id))?))
            }
            Record::Won => {
                let contexts = &ties.contexts.dfa;
                let longer = rule.context.and_then(|context| {
                    let start = contexts.starts[context.index()];
                    outrun::by_longer_match(
                        (&raw.dfa, &wins[id.index()]),
                        (contexts, start),
                        &nfa.conditions,
                        &mut steps,
                    )
                });
                problems.extend(longer.map(|action| outrun_by(grammar, id, action)));
            }
        }
    }
    Ok(problems)
}

fn shadowed(grammar: &CheckedGrammar, id: RuleId, winner: RuleId, input: &[u8]) -> Problem {
    let (rule, winner) = (&grammar.rules[id.index()], &grammar.rules[winner.index()]);
    let message = format!(
        "{} can never win: on {} it loses to {}, which has priority {}\nhelp: give it `priority = {}`, \
         remove it, or keep it with `allow(shadowed)`",
        rule.name,
        text::quoted(input),
        winner.name,
        winner.rank.priority,
        winner.rank.priority.saturating_add(1),
    );
    Problem::in_rule(id, message).into_warning(Lint::Shadowed)
}

fn outrun_by(grammar: &CheckedGrammar, id: RuleId, action: ActionId) -> Problem {
    let mut others = grammar.rules.iter().filter(|rule| rule.action == action);
    let winner =
        others.next().filter(|_| action != ActionId::SKIP).map_or("a skip", |rule| &rule.name);
    let message = format!(
        "{} can never win: its context adds no length, and wherever that holds, a rule such as {winner} \
         has a longer match\nhelp: give the longer rule a `not_followed_by`, or keep this one with \
         `allow(shadowed)`",
        grammar.rules[id.index()].name,
    );
    Problem::in_rule(id, message).into_warning(Lint::Shadowed)
}
