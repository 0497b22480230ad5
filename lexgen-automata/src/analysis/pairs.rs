//! Ties in a grammar whose DFA is too large to build.
//!
//! The NFA is searched in pairs of states, which is quadratic at worst. Unlike the DFA's check this
//! does not see that a third rule outranks both, that an assertion fails or that a lazy loop has
//! stopped, so it may ask for a priority that is not strictly needed. It misses no tie.

use std::collections::{HashMap, HashSet};

use super::rivals::Ties;
use super::witness::Examples;
use crate::grammar::Rank;
use crate::grammar::alphabet::Alphabet;
use crate::nfa::{Nfa, Node, Owner};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Culprit, Exceeded};
use crate::util::id::{NodeId, SetId};

struct Visit {
    pair: (NodeId, NodeId),
    /// The visit it came from, and the symbol consumed on the way.
    from: Option<(usize, u32)>,
}

pub(crate) fn check(ties: &mut Ties, nfa: &Nfa, alphabet: &Alphabet) -> Result<(), Culprit> {
    let culprit = |node: NodeId| Culprit(nfa.rule_of[node.index()]);
    nfa.pay_for_pass(ties.fuel).map_err(|_| culprit(nfa.starts[0]))?;
    let mut search = Search {
        nfa,
        alphabet,
        examples: Examples::new(alphabet),
        shared: shared_nodes(nfa),
        contested: contested_ranks(nfa),
        visits: nfa
            .starts
            .iter()
            .map(|&start| Visit { pair: (start, start), from: None })
            .collect_vec(),
        seen: HashSet::new(),
    };
    let mut index = 0;
    while let Some(&Visit { pair: (left, _), .. }) = search.visits.get(index) {
        search.go_on_from(index, ties).map_err(|blamed| culprit(blamed.unwrap_or(left)))?;
        index += 1;
    }
    Ok(())
}

struct Search<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    examples: Examples,
    shared: Vec<bool>,
    contested: HashSet<Rank>,
    visits: Vec<Visit>,
    seen: HashSet<(NodeId, NodeId)>,
}

impl Search<'_> {
    /// The error is the node at which the fuel ran out, if that was at one.
    fn go_on_from(&mut self, index: usize, ties: &mut Ties) -> Result<(), Option<NodeId>> {
        let (left, right) = self.visits[index].pair;
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        let work = self.nfa.each_follower(left, |node, _, _| lefts.push(node))
            + self.nfa.each_follower(right, |node, _, _| rights.push(node));
        let matters = |node: &NodeId| {
            self.shared[node.index()] || self.contested.contains(&self.nfa.owner(*node).rank)
        };
        lefts.retain(matters);
        rights.retain(matters);
        ties.fuel.burn(2 * work).map_err(|_| None)?;
        ties.fuel.burn_each(lefts.len(), rights.len()).map_err(|_| rights.last().copied())?;
        let mut pairs = lefts.iter().flat_map(|&a| rights.iter().map(move |&b| (a, b)));
        pairs.try_for_each(|(a, b)| self.compare(a, b, index, ties).map_err(|_| Some(a.max(b))))
    }

    /// `a` and `b` follow the pair of the visit `index`.
    fn compare(
        &mut self,
        a: NodeId,
        b: NodeId,
        index: usize,
        ties: &mut Ties,
    ) -> Result<(), Exceeded> {
        let (nfa, alphabet, fuel) = (self.nfa, self.alphabet, ties.fuel);
        match (&nfa.nodes[a.index()], &nfa.nodes[b.index()]) {
            (&Node::Step(x, after_a), &Node::Step(y, after_b))
                if self.can_tie(after_a, after_b) =>
            {
                fuel.burn(2 * (alphabet.set(x).len() + alphabet.set(y).len()))?;
                let pair = (after_a.min(after_b), after_a.max(after_b));
                let Some(symbol) = self.examples.pick(common_classes(alphabet, x, y)) else {
                    return Ok(());
                };
                fuel.burn(16)?;
                if self.seen.insert(pair) {
                    fuel.burn(24)?;
                    self.visits.push(Visit { pair, from: Some((index, symbol)) });
                }
            }
            (Node::Step(..), _) | (_, Node::Step(..)) => {}
            _ => {
                let before = |&(parent, _): &(usize, u32)| self.visits[parent].from;
                let path = std::iter::successors(self.visits[index].from, before);
                let input = || self.examples.spell(path.map(|(_, symbol)| symbol), fuel);
                ties.note(nfa.rule_of[a.index()], nfa.rule_of[b.index()], input)?;
            }
        }
        Ok(())
    }

    /// Within one rule, or between ranks, nothing can tie.
    fn can_tie(&self, a: NodeId, b: NodeId) -> bool {
        let (x, y) = (self.nfa.owner(a), self.nfa.owner(b));
        self.shared[a.index()] || self.shared[b.index()] || x.rank == y.rank && x.action != y.action
    }
}

/// The ranks that rules with different actions share.
fn contested_ranks(nfa: &Nfa) -> HashSet<Rank> {
    let mut first = HashMap::new();
    let differs = |owner: &&Owner| *first.entry(owner.rank).or_insert(owner.action) != owner.action;
    nfa.owners.iter().filter(differs).map(|owner| owner.rank).collect()
}

/// The nodes from which more than one rule can be reached.
fn shared_nodes(nfa: &Nfa) -> Vec<bool> {
    let leaves_rule = |&node: &usize| {
        nfa.nodes[node]
            .successors()
            .iter()
            .any(|next| nfa.rule_of[next.index()] != nfa.rule_of[node])
    };
    let roots = (0..nfa.nodes.len()).filter(leaves_rule).collect_vec();
    crate::util::graph::reachable(&crate::util::graph::reversed(&nfa.graph()), roots)
}

/// At least one class of each range that the sets share.
fn common_classes(alphabet: &Alphabet, x: SetId, y: SetId) -> impl Iterator<Item = u32> {
    let firsts = alphabet.set(x).iter().chain(alphabet.set(y)).map(|range| range.0);
    firsts.filter(move |&class| alphabet.contains(x, class) && alphabet.contains(y, class))
}
