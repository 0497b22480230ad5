//! Ties in a grammar whose DFA is too large to build.
//!
//! The NFA is searched in pairs of states, which is quadratic at worst. Unlike the DFA's check this
//! does not see that a third rule outranks both, that an assertion fails or that a lazy loop has
//! stopped, so it may ask for a priority that is not strictly needed. It misses no tie.

use std::collections::{HashMap, HashSet};

use super::rivals::Ties;
use super::witness::Examples;
use crate::alphabet::Alphabet;
use crate::determinize::Explosion;
use crate::id::{NodeId, SetId};
use crate::limits::Fuel;
use crate::nfa::{Nfa, Node, Owner};

struct Visit {
    pair: (NodeId, NodeId),
    /// The visit it came from, and the symbol consumed on the way.
    from: Option<(usize, u32)>,
}

pub(crate) fn check(ties: &mut Ties, nfa: &Nfa, alphabet: &Alphabet) -> Result<(), Explosion> {
    let examples = Examples::new(alphabet);
    let shared = shared_nodes(nfa);
    // Within one rule, or between ranks, nothing can tie.
    let can_tie = |a: NodeId, b: NodeId| {
        let (x, y) = (nfa.owner(a), nfa.owner(b));
        shared[a.index()] || shared[b.index()] || x.rank == y.rank && x.action != y.action
    };
    let contested = contested_ranks(nfa);
    let matters = |node: NodeId| shared[node.index()] || contested.contains(&nfa.owner(node).rank);
    let mut fuel = Fuel::full();
    let mut visits: Vec<Visit> =
        nfa.starts.iter().map(|&start| Visit { pair: (start, start), from: None }).collect();
    let mut seen: HashSet<(NodeId, NodeId)> = HashSet::new();
    let mut index = 0;
    while let Some(&Visit { pair: (left, right), .. }) = visits.get(index) {
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        let work = nfa.each_follower(left, |node, _, _| lefts.push(node))
            + nfa.each_follower(right, |node, _, _| rights.push(node));
        lefts.retain(|&node| matters(node));
        rights.retain(|&node| matters(node));
        fuel.burn(work + lefts.len() * rights.len())
            .map_err(|_| Explosion(nfa.rule_of[left.index()]))?;
        for (a, b) in lefts.iter().flat_map(|&a| rights.iter().map(move |&b| (a, b))) {
            match (&nfa.nodes[a.index()], &nfa.nodes[b.index()]) {
                (&Node::Step(x, after_a), &Node::Step(y, after_b)) if can_tie(after_a, after_b) => {
                    let pair = (after_a.min(after_b), after_a.max(after_b));
                    if let Some(symbol) = examples.pick(common_classes(alphabet, x, y))
                        && seen.insert(pair)
                    {
                        visits.push(Visit { pair, from: Some((index, symbol)) });
                    }
                }
                (Node::Step(..), _) | (_, Node::Step(..)) => {}
                _ => {
                    let path = std::iter::successors(visits[index].from, |&(parent, _)| {
                        visits[parent].from
                    });
                    let input = || examples.spell(path.map(|(_, symbol)| symbol));
                    ties.note(nfa.rule_of[a.index()], nfa.rule_of[b.index()], input);
                }
            }
        }
        index += 1;
    }
    Ok(())
}

/// The ranks that rules with different actions share.
fn contested_ranks(nfa: &Nfa) -> HashSet<(usize, bool)> {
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
    let roots = (0..nfa.nodes.len()).filter(leaves_rule).collect();
    crate::graph::reachable(&crate::graph::reversed(&nfa.graph()), roots)
}

/// At least one class of each range that the sets share.
fn common_classes(alphabet: &Alphabet, x: SetId, y: SetId) -> impl Iterator<Item = u32> {
    let firsts = alphabet.set(x).iter().chain(alphabet.set(y)).map(|range| range.0);
    firsts.filter(move |&class| alphabet.contains(x, class) && alphabet.contains(y, class))
}
