//! Sets of NFA states, and how one leads to the next.
//!
//! Subset construction, the lazy DFA and the NFA simulation all step through this module, so they
//! cannot differ in meaning. A subset is a list of words: a tag, then node ids. Assertions and
//! contexts are decided by subsets of their own kind, which branch without consuming.

use lexgen_format::action::NO_MATCH;
use lexgen_format::table::CONDITION;

use super::Kind;
use crate::grammar::Rank;
use crate::grammar::alphabet::Alphabet;
use crate::nfa::{Nfa, Node, Owner};
use crate::util::id::{ActionId, ContextId, NodeId};
use crate::util::sorted::sort_by_key;

/// Tags a subset whose nodes wait for the neighbourhood before their closure can be taken.
const UNRESOLVED: u32 = 1;
const CLOSED: u32 = 0;
/// The subset from which nothing matches.
pub(crate) const DEAD: &[u32] = &[CLOSED];

/// Scratch space for stepping subsets of one NFA.
#[derive(Clone)]
pub(crate) struct Stepper {
    /// The closure in which each node was last seen.
    seen: Vec<u64>,
    closure: u64,
    stack: Vec<u32>,
    seeds: Vec<u32>,
    /// The subset made last.
    pub subset: Vec<u32>,
    /// Nodes visited since this was last reset.
    pub work: usize,
}

impl Stepper {
    pub fn new(nfa: &Nfa) -> Self {
        let seen = vec![0; nfa.nodes.len()];
        Self { seen, closure: 0, stack: Vec::new(), seeds: Vec::new(), subset: Vec::new(), work: 0 }
    }

    /// Makes the subset for `seeds`, which have just been reached.
    pub fn enter(&mut self, nfa: &Nfa, seeds: &[u32]) {
        self.close(nfa, seeds, None);
    }

    /// Makes the successor of `from`, of this `kind`, for a class, neighbourhood or verdict.
    pub fn step(&mut self, nfa: &Nfa, alphabet: &Alphabet, from: &[u32], kind: Kind, column: u32) {
        if kind == Kind::Look {
            return self.close(nfa, &from[1..], Some(column));
        }
        let mut seeds = std::mem::take(&mut self.seeds);
        seeds.clear();
        for &node in &from[1..] {
            match (kind, &nfa.nodes[node as usize]) {
                (Kind::Context(tested), Node::Context(context, next)) if tested == *context => {
                    seeds.extend((column == 1).then_some(next.0));
                }
                (Kind::Context(_), _) => seeds.push(node),
                (_, Node::Step(set, next)) if alphabet.contains(*set, column) => seeds.push(next.0),
                _ => {}
            }
        }
        self.close(nfa, &seeds, None);
        self.seeds = seeds;
    }

    fn close(&mut self, nfa: &Nfa, seeds: &[u32], neighbourhood: Option<u32>) {
        self.closure += 1;
        self.subset.clear();
        self.subset.push(CLOSED);
        self.stack.clear();
        self.stack.extend(seeds.iter().rev());
        let mut has_lazy = false;
        while let Some(node) = self.stack.pop() {
            self.work += 1;
            let seen = &mut self.seen[node as usize];
            if *seen == self.closure {
                continue;
            }
            *seen = self.closure;
            match (&nfa.nodes[node as usize], neighbourhood) {
                (Node::Fork(all), _) => self.stack.extend(all.iter().rev().map(|next| next.0)),
                (Node::Save(_, next), _) => self.stack.push(next.0),
                (Node::Look(looks, next), Some(here)) => {
                    self.stack.extend(looks.contains(here).then_some(next.0))
                }
                (Node::Look(..), None) => {
                    self.work += (self.stack.len() + seeds.len()) / 4;
                    self.subset.clear();
                    self.subset.push(UNRESOLVED);
                    self.subset.extend_from_slice(seeds);
                    return sort(nfa, &mut self.subset[1..]);
                }
                _ => {
                    has_lazy |= nfa.lazy_from[node as usize].is_some();
                    self.subset.push(node);
                }
            }
        }
        if has_lazy {
            sort(nfa, &mut self.subset[1..]);
            cut_after_lazy_matches(nfa, &mut self.subset);
        } else {
            self.subset[1..].sort_unstable();
        }
        if !nfa.waiting.is_empty() {
            settle_context(nfa, &mut self.subset);
        }
    }
}

/// Puts nodes in a canonical order, keeping those of each lazy alternative in order of preference.
fn sort(nfa: &Nfa, nodes: &mut [u32]) {
    sort_by_key(nodes, &|&node| nfa.lazy_from[node as usize].map_or(node, |first| first.0).into());
}

/// Once a lazy alternative matches, the threads that it likes less are dropped.
fn cut_after_lazy_matches(nfa: &Nfa, subset: &mut Vec<u32>) {
    let mut matched = None;
    let kept = subset.split_off(1).into_iter().filter(|&node| {
        let alternative = nfa.lazy_from[node as usize];
        let keep = alternative.is_none() || alternative != matched;
        if matches!(nfa.nodes[node as usize], Node::Match) {
            matched = alternative;
        }
        keep
    });
    subset.extend(kept);
}

/// Drops what can no longer change a context's verdict. A lone match means that it holds.
fn settle_context(nfa: &Nfa, subset: &mut Vec<u32>) {
    let is_match = |node: &u32| matches!(nfa.nodes[*node as usize], Node::Match);
    let rule = |node: &u32| nfa.rule_of[*node as usize].index();
    let (required, forbidden): (Vec<u32>, Vec<u32>) =
        subset.split_off(1).into_iter().partition(|node| rule(node) % 2 == 0);
    if required.is_empty() || forbidden.iter().any(is_match) {
        return;
    }
    match required.iter().copied().find(is_match) {
        Some(found) if forbidden.is_empty() => subset.push(found),
        Some(found) => subset.extend([found, nfa.waiting[rule(&found) / 2].0]),
        None => subset.extend(required),
    }
    subset.extend(forbidden);
}

/// The nodes of a closed subset.
pub(crate) fn nodes(subset: &[u32]) -> impl Iterator<Item = NodeId> + Clone {
    subset[1..].iter().map(|&node| NodeId(node))
}

/// The threads of a closed subset.
pub(crate) fn threads<'a>(nfa: &'a Nfa, subset: &'a [u32]) -> impl Iterator<Item = NodeId> + Clone {
    nodes(subset).filter(|node| matches!(nfa.nodes[node.index()], Node::Step(..)))
}

/// What the DFA state for `subset` does.
pub(crate) fn kind(nfa: &Nfa, subset: &[u32]) -> Kind {
    if subset[0] == UNRESOLVED {
        return Kind::Look;
    }
    // The best match, and the rank of the best that no condition can refuse.
    let (mut best, mut certain): (Option<NodeId>, Option<Rank>) = (None, None);
    let mut pending: Vec<(NodeId, ContextId)> = Vec::new();
    let rank = |node: NodeId| nfa.owner(node).rank;
    for &node in &subset[1..] {
        let node = NodeId(node);
        match nfa.nodes[node.index()] {
            Node::Match => {
                if best.map(rank) < Some(rank(node)) {
                    best = Some(node);
                }
                if rank(node).condition.is_none() {
                    certain = certain.max(Some(rank(node)));
                }
            }
            Node::Context(context, _) => pending.push((node, context)),
            _ => {}
        }
    }
    // A context is tested if its rule could win or tie here, or if a match would end a lazy loop.
    pending
        .retain(|&(node, _)| Some(rank(node)) >= certain || nfa.lazy_from[node.index()].is_some());
    match pending.iter().max_by_key(|&&(node, _)| rank(node)) {
        Some(&(_, context)) => Kind::Context(context),
        None if !nfa.waiting.is_empty() && subset.len() == 2 && best.is_some() => {
            Kind::Step(Some(ActionId::HOLDS))
        }
        None => Kind::Step(best.map(|node| nfa.owner(node).action)),
    }
}

/// The actions that get their turn in an accepting `subset`, as `state_threads` lists them.
pub(crate) fn choices(nfa: &Nfa, subset: &[u32]) -> Vec<u32> {
    let mut matched: Vec<&Owner> = Vec::new();
    for node in nodes(subset).filter(|node| matches!(nfa.nodes[node.index()], Node::Match)) {
        let owner = nfa.owner(node);
        // Rules that tie are in the order of their nodes, so each of those goes at the end.
        matched.insert(matched.partition_point(|other| other.rank >= owner.rank), owner);
    }
    // Several alternatives of a lazy rule may have matched.
    matched.dedup_by_key(|owner| owner.action);
    let mut choices = Vec::new();
    for owner in matched {
        if owner.rank.condition.is_none() {
            choices.push(owner.action.0);
            return choices;
        }
        choices.push(owner.action.0 | CONDITION);
    }
    choices.push(NO_MATCH);
    choices
}
