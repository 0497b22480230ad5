//! The pipeline from a [`Spec`] to automata and tables.

use crate::alphabet::Alphabet;
use crate::analysis::overrun::{self, Overrun};
use crate::analysis::rivals::{self, Alike, Ties};
use crate::analysis::{pairs, watched::Watched};
use crate::captures::Captures;
use crate::contexts::Contexts;
use crate::determinize::{Determinized, Explosion, determinize, state_limit};
use crate::dfa::Dfa;
use crate::grammar::Grammar;
use crate::id::{RuleId, SetId};
use crate::lazy::LazyDfa;
use crate::minimize::minimize;
use crate::nfa::Nfa;
use crate::table::{Covers, Parts, Table};
use crate::{Part, Problem, Site, Spec, limits, look};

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
    pub grammar: Grammar,
    pub alphabet: Alphabet,
    pub automaton: Automaton,
    pub overrun: Overrun,
    pub table: Table,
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
) -> (Option<Compiled>, Vec<Problem>) {
    let mut problems = Vec::new();
    let compiled =
        stages(spec, strategy, alike, &mut problems).map_err(|fatal| problems.push(fatal)).ok();
    (compiled, problems)
}

fn stages(
    spec: &Spec,
    strategy: Strategy,
    alike: Alike,
    problems: &mut Vec<Problem>,
) -> Result<Compiled, Problem> {
    let mut grammar = Grammar::check(spec, problems);
    let any = add_implied_sets(&mut grammar);
    let alphabet = Alphabet::new(&grammar.sets).map_err(|_| too_many_classes())?;
    let captures = find_captures(spec, &grammar, &alphabet, problems);
    let contexts = Contexts::new(&grammar, &alphabet, any)
        .map_err(|(rule, part)| context_too_large(&grammar, rule, part))?;
    let nfa = Nfa::of_rules(&grammar, |_| true);

    let mut ties = Ties::new(&grammar, &contexts, alike);
    let raw = match (strategy != Strategy::LazyUnchecked).then(|| determinize(&nfa, &alphabet)) {
        None => None,
        Some(Ok(raw)) => {
            problems.extend(rivals::check(ties, &nfa, &raw, &alphabet));
            Some(raw).filter(|_| strategy != Strategy::Lazy)
        }
        Some(Err(cause)) if strategy == Strategy::Full => {
            return Err(too_many_states(&grammar, &nfa, &cause));
        }
        Some(Err(_)) => {
            pairs::check(&mut ties, &nfa, &alphabet)
                .map_err(|cause| ties_unknown(&grammar, &cause))?;
            problems.extend(ties.problems);
            None
        }
    };

    let nfa_states = nfa.nodes.len();
    let (automaton, overrun, table) =
        match raw.and_then(|raw| full(&grammar, &alphabet, &nfa, &contexts, &raw)) {
            Some(full) => full,
            None if strategy == Strategy::Full => return Err(table_too_large()),
            None => lazy(&grammar, &alphabet, nfa, &contexts).ok_or_else(table_too_large)?,
        };
    Ok(Compiled { grammar, alphabet, automaton, overrun, table, captures, nfa_states })
}

type Built = (Automaton, Overrun, Table);

fn full(
    grammar: &Grammar,
    alphabet: &Alphabet,
    nfa: &Nfa,
    contexts: &Contexts,
    raw: &Determinized,
) -> Option<Built> {
    let reach = overrun::reach(&raw.dfa, contexts);
    let watched = Watched::in_dfa(nfa, contexts, raw, &reach);
    let mut covers = Covers::new(nfa, raw, &reach, &watched);
    let (dfa, origins) = minimize(&raw.dfa, |state| covers.offsets[state.index()]);
    covers.offsets = origins.iter().map(|state| covers.offsets[state.index()]).collect();
    let parts = Parts { grammar, alphabet, nfa, contexts, watched: &watched };
    let table = Table::new(&parts, Some((&dfa, &covers))).ok()?;
    Some((Automaton::Full(dfa), Overrun::of(&reach), table))
}

fn lazy(grammar: &Grammar, alphabet: &Alphabet, nfa: Nfa, contexts: &Contexts) -> Option<Built> {
    let watched = Watched::in_nfa(&nfa, contexts);
    let table =
        Table::new(&Parts { grammar, alphabet, nfa: &nfa, contexts, watched: &watched }, None)
            .ok()?;
    let dfa = LazyDfa { nfa, alphabet: alphabet.clone(), watched };
    Some((Automaton::Lazy(Box::new(dfa)), Overrun::Unbounded, table))
}

/// Adds the sets that no pattern names but later stages need. Returns that of all symbols.
fn add_implied_sets(grammar: &mut Grammar) -> SetId {
    if !grammar.looks.is_empty() {
        for set in look::side_sets(grammar.looks.contains_word_unicode() && !grammar.is_bytes()) {
            grammar.sets.add(&set);
        }
    }
    grammar.sets.add(&[(0, grammar.sets.last_symbol())])
}

fn find_captures(
    spec: &Spec,
    grammar: &Grammar,
    alphabet: &Alphabet,
    problems: &mut Vec<Problem>,
) -> Vec<Option<Captures>> {
    let find = |id: RuleId| {
        let (rule, groups) = (&grammar.rules[id.index()], &spec.rules[id.index()].groups);
        if groups.is_empty() || rule.modes.is_empty() {
            return None;
        }
        Captures::new(id, rule, groups, alphabet).map_err(|found| problems.extend(found)).ok()
    };
    grammar.rule_ids().map(find).collect()
}

fn too_many_states(grammar: &Grammar, nfa: &Nfa, &Explosion(rule): &Explosion) -> Problem {
    let message = format!(
        "{} makes the automaton too large: the limits for this grammar are {} states and {} steps of \
         construction\nnote: a counted repetition after a loop over the same characters doubles the \
         states with each count\nhelp: simplify the pattern, or build states on demand with \
         `#[lexer(engine = lazy)]` and the feature `dynamic` (`Engine::Lazy` at run time)",
        grammar.rules[rule.index()].name,
        state_limit(nfa),
        limits::WORK,
    );
    Problem::in_rule(rule, message)
}

fn context_too_large(grammar: &Grammar, rule: RuleId, part: Part) -> Problem {
    let name = &grammar.rules[rule.index()].name;
    let help = "a context is always built whole; shorten its counted repetitions";
    Problem::error(
        Site::Rule(rule, part),
        format!("the context of {name} needs too many automaton states\nhelp: {help}"),
    )
}

fn ties_unknown(grammar: &Grammar, &Explosion(rule): &Explosion) -> Problem {
    let name = &grammar.rules[rule.index()].name;
    Problem::in_rule(
        rule,
        format!("{name} is too large to check for ties\nhelp: give it a `priority` of its own"),
    )
}

fn too_many_classes() -> Problem {
    let message = format!(
        "the patterns have too many different sets of characters: the limit is {} classes\nhelp: split the grammar",
        limits::CLASSES
    );
    Problem::error(Site::Grammar, message)
}

fn table_too_large() -> Problem {
    let message = format!(
        "the lexer's tables pass the limit of {} cells\nhelp: shorten counted repetitions, or split the grammar",
        limits::TABLE_CELLS
    );
    Problem::error(Site::Grammar, message)
}
