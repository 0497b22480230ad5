//! The pipeline from a [`Spec`] to automata and tables.

mod refusal;

use refusal::Refusal;

use crate::analysis::overrun::Overrun;
use crate::analysis::rivals::{Alike, Ties};
use crate::analysis::runners_up::RunnersUp;
use crate::analysis::tracked::Tracked;
use crate::analysis::{overrun, pairs, rivals};
use crate::dfa::Dfa;
use crate::dfa::contexts::Contexts;
use crate::dfa::determinize::{Determinized, determinize, state_limit};
use crate::dfa::minimize::minimize;
use crate::grammar::alphabet::Alphabet;
use crate::grammar::expr::Expr;
use crate::grammar::{CheckedGrammar, look};
use crate::groups::Captures;
use crate::mistakes;
use crate::nfa::Nfa;
use crate::spec::{Problem, Spec};
use crate::table::lazy::LazyDfa;
use crate::table::{Parts, StateThreads, Table};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Culprit, Exceeded, Fuel};
use crate::util::id::{RuleId, SetId};

/// Which automaton to build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The whole DFA, or an error.
    Full,
    /// The whole DFA if it is within the limits, else a lazy one.
    Either,
    /// A lazy DFA.
    Lazy,
    /// A lazy DFA for a grammar that has passed the checks before.
    LazyUnchecked,
}

/// The main automaton.
pub enum Automaton {
    /// Minimal, except that states stay apart which the guard tells apart.
    Full(Dfa),
    Lazy(Box<LazyDfa>),
}

/// A grammar ready to run or to emit.
pub struct Compiled {
    pub grammar: CheckedGrammar,
    pub alphabet: Alphabet,
    pub automaton: Automaton,
    pub overrun: Overrun,
    pub table: Table,
    pub runners_up: RunnersUp,
    /// For each rule that has groups to find.
    pub captures: Vec<Option<Captures>>,
    pub nfa_states: usize,
}

/// Compiles `spec`, and finds all its mistakes. With errors among them, the result lacks the rules at
/// fault and is good for further checks only. Rules that are `alike` may tie.
pub fn compile(
    spec: &Spec,
    strategy: Strategy,
    alike: &dyn Fn(RuleId, RuleId) -> bool,
    fuel: &Fuel,
) -> (Option<Compiled>, Vec<Problem>) {
    let mut problems = Vec::new();
    let compiled = stages(spec, strategy, alike, fuel, &mut problems)
        .map_err(|refusal| problems.push(refusal.explain(spec, fuel)))
        .ok();
    (compiled, problems)
}

fn stages(
    spec: &Spec,
    strategy: Strategy,
    alike: Alike,
    fuel: &Fuel,
    problems: &mut Vec<Problem>,
) -> Result<Compiled, Refusal> {
    let mut grammar = CheckedGrammar::check(spec, fuel, problems).map_err(Refusal::Patterns)?;
    let any = add_implied_sets(&mut grammar);
    let alphabet = Alphabet::new(&grammar.sets, fuel).map_err(|_| Refusal::Classes)?;
    let captures = find_captures(spec, &grammar, &alphabet, fuel, problems)?;
    let contexts = Contexts::new(&grammar, &alphabet, any, fuel).map_err(Refusal::Contexts)?;
    let nfa = Nfa::of_rules(&grammar, |_| true, fuel).map_err(|_| Refusal::Tables)?;

    let mut ties = Ties::new(&grammar, &contexts, alike, fuel);
    let is_checked = strategy != Strategy::LazyUnchecked;
    let raw = match is_checked.then(|| determinize(&nfa, &alphabet, fuel)) {
        None => None,
        Some(Ok(raw)) => {
            problems.extend(rivals::check(ties, &nfa, &raw, &alphabet).map_err(Refusal::Ties)?);
            Some(raw).filter(|_| strategy != Strategy::Lazy)
        }
        Some(Err(Culprit(rule))) if strategy == Strategy::Full => {
            let is_counted = |part: &Expr| {
                matches!(part, Expr::Repeat { min: 2.., .. } | Expr::Repeat { max: Some(2..), .. })
            };
            let has_count = grammar.rules[rule.index()].expr.has(&is_counted);
            return Err(Refusal::States { rule, limit: state_limit(&nfa), has_count });
        }
        Some(Err(_)) => {
            pairs::check(&mut ties, &nfa, &alphabet).map_err(Refusal::Ties)?;
            problems.extend(ties.problems);
            None
        }
    };

    if is_checked {
        mistakes::find(spec, (&grammar, &alphabet, &nfa), fuel, problems);
    }

    let runners_up = raw.as_ref().map(|raw| RunnersUp::new(&nfa, raw)).unwrap_or_default();
    let nfa_states = nfa.nodes.len();
    let parts =
        Parts { grammar: &grammar, alphabet: &alphabet, nfa: &nfa, contexts: &contexts, fuel };
    let (automaton, overrun, table) = match raw.and_then(|raw| full(&parts, &raw).ok()) {
        Some(full) => full,
        None if strategy == Strategy::Full => return Err(Refusal::Tables),
        None => {
            let (tracked, table) = lazy_table(&parts).map_err(|_| Refusal::Tables)?;
            let dfa = LazyDfa { nfa, alphabet: alphabet.clone(), tracked };
            (Automaton::Lazy(Box::new(dfa)), Overrun::Unbounded, table)
        }
    };
    Ok(Compiled { grammar, alphabet, automaton, overrun, table, runners_up, captures, nfa_states })
}

fn full(parts: &Parts, raw: &Determinized) -> Result<(Automaton, Overrun, Table), Exceeded> {
    let &Parts { nfa, contexts, fuel, .. } = parts;
    let reach = overrun::reach(&raw.dfa, contexts, fuel)?;
    let tracked = Tracked::in_dfa(nfa, contexts, raw, &reach, fuel)?;
    let mut threads = StateThreads::new(nfa, raw, &reach, &tracked, fuel)?;
    let (dfa, origins) = minimize(&raw.dfa, |state| threads.offsets[state.index()], fuel)?;
    threads.offsets = origins.iter().map(|state| threads.offsets[state.index()]).collect_vec();
    let table = Table::new(parts, &tracked, Some((&dfa, &threads)))?;
    Ok((Automaton::Full(dfa), Overrun::of(&reach), table))
}

fn lazy_table(parts: &Parts) -> Result<(Tracked, Table), Exceeded> {
    let tracked = Tracked::in_nfa(parts.nfa, parts.contexts, parts.fuel)?;
    let table = Table::new(parts, &tracked, None)?;
    Ok((tracked, table))
}

/// Adds the sets that no pattern names but later stages need. Returns that of all symbols.
fn add_implied_sets(grammar: &mut CheckedGrammar) -> SetId {
    if !grammar.looks.is_empty() {
        for set in look::side_sets(grammar.looks.contains_word_unicode() && !grammar.is_bytes()) {
            grammar.sets.add(&set);
        }
    }
    grammar.sets.add(&[(0, grammar.sets.last_symbol())])
}

fn find_captures(
    spec: &Spec,
    grammar: &CheckedGrammar,
    alphabet: &Alphabet,
    fuel: &Fuel,
    problems: &mut Vec<Problem>,
) -> Result<Vec<Option<Captures>>, Refusal> {
    let find = |id: RuleId| {
        let (rule, groups) = (&grammar.rules[id.index()], &spec.rules[id.index()].groups);
        if groups.is_empty() || rule.modes.is_empty() {
            return Ok(None);
        }
        match Captures::new(id, rule, groups, alphabet, fuel) {
            Err(_) if fuel.is_used_up() => Err(Refusal::Groups(id)),
            found => Ok(found.map_err(|mistakes| problems.extend(mistakes)).ok()),
        }
    };
    grammar.rule_ids().map(find).collect()
}
