//! One pattern as a graph of its sets of symbols, from which short texts can be made. Assertions are taken to hold.

use super::trial::Sample;
use crate::grammar::expr::{Expr, Sets};
use crate::nfa::{Nfa, Node};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::graph;
use crate::util::id::{NodeId, SetId};

/// Whether `set` has a letter, a digit, a blank and a comma, as that for the inside of a comment or string has.
pub(super) fn is_broad(sets: &Sets, set: SetId) -> bool {
    b"a1 ,".iter().all(|&byte| sets.contains(set, byte.into()))
}

pub(super) struct Shape<'a> {
    pub nfa: Nfa,
    pub sets: &'a Sets,
    fuel: &'a Fuel,
}

impl<'a> Shape<'a> {
    pub fn new(expr: &Expr, sets: &'a Sets, fuel: &'a Fuel) -> Result<Self, Exceeded> {
        Ok(Self { nfa: Nfa::of_expr(expr, fuel)?, sets, fuel })
    }

    /// The set of a thread.
    pub fn set(&self, node: NodeId) -> Option<SetId> {
        if let Node::Step(set, _) = self.nfa.nodes[node.index()] { Some(set) } else { None }
    }

    pub fn takes(&self, node: NodeId, symbol: char) -> bool {
        self.set(node).is_some_and(|set| self.sets.contains(set, symbol.into()))
    }

    pub fn is_broad(&self, node: NodeId) -> bool {
        self.set(node).is_some_and(|set| is_broad(self.sets, set))
    }

    /// The one symbol that a thread takes.
    pub fn only_symbol(&self, node: NodeId) -> Option<u32> {
        match self.sets.lists.get(self.set(node)?.index()) {
            &[first, last] if first == last => Some(first),
            _ => None,
        }
    }

    /// All threads, from the pattern's start to its end.
    pub fn threads(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nfa.nodes.len()).rev().map(NodeId::new).filter(|&node| self.set(node).is_some())
    }

    /// The threads, and any match, that come right after a thread.
    pub fn followers(&self, node: NodeId) -> Result<Vec<NodeId>, Exceeded> {
        let mut all = Vec::new();
        let next = self.nfa.nodes[node.index()].successors()[0];
        self.fuel.burn(self.nfa.each_follower(next, |follower, _, _| all.push(follower)))?;
        Ok(all)
    }

    pub fn loops(&self, node: NodeId) -> Result<bool, Exceeded> {
        Ok(self.followers(node)?.contains(&node))
    }

    /// The threads on a shortest way from the start to `node`, without that.
    pub fn way_to(&self, node: NodeId) -> Result<Vec<NodeId>, Exceeded> {
        self.way(self.nfa.starts[0], &|other| other == node)
    }

    pub fn text_before(&self, node: NodeId) -> Result<Sample, Exceeded> {
        Ok(self.text_of(&self.way_to(node)?))
    }

    /// A shortest text that completes a match, after the symbol of a thread.
    pub fn text_after(&self, node: NodeId) -> Result<Sample, Exceeded> {
        let is_match = |other: NodeId| matches!(self.nfa.nodes[other.index()], Node::Match);
        Ok(self.text_of(&self.way(self.nfa.nodes[node.index()].successors()[0], &is_match)?))
    }

    /// The most readable symbol of each thread.
    pub fn text_of(&self, threads: &[NodeId]) -> Sample {
        let example = |set: SetId| {
            let mut preferred =
                b"a1A".iter().copied().chain(b'!'..=b'~').chain(*b" \n").map(u32::from);
            preferred
                .find(|&symbol| self.sets.contains(set, symbol))
                .unwrap_or(self.sets.lists.get(set.index())[0])
        };
        threads.iter().filter_map(|&node| self.set(node)).map(example).collect_vec()
    }

    fn way(&self, from: NodeId, is_goal: &dyn Fn(NodeId) -> bool) -> Result<Vec<NodeId>, Exceeded> {
        self.nfa.pay_for_pass(self.fuel)?;
        let mut parents: Vec<Option<NodeId>> = vec![None; self.nfa.nodes.len()];
        // Each round goes one symbol further.
        let (mut now, mut later) = (vec![from], Vec::new());
        while let Some(node) = now.pop() {
            if is_goal(node) {
                let back = std::iter::successors(Some(node), |node| parents[node.index()]).skip(1);
                let mut way: Vec<NodeId> =
                    back.filter(|&node| self.set(node).is_some()).collect_vec();
                way.reverse();
                return Ok(way);
            }
            for &next in self.nfa.nodes[node.index()].successors().iter().rev() {
                if next != from && parents[next.index()].is_none() {
                    parents[next.index()] = Some(node);
                    if self.set(node).is_some() { later.push(next) } else { now.push(next) }
                }
            }
            if now.is_empty() {
                now.extend(later.drain(..).rev());
            }
        }
        Ok(Vec::new())
    }

    /// For each node, whether it can be reached from `node`.
    pub fn beyond(&self, node: NodeId) -> Result<Vec<bool>, Exceeded> {
        self.nfa.pay_for_pass(self.fuel)?;
        Ok(graph::reachable(&self.nfa.graph(), vec![node.index()]))
    }

    /// The longest fixed text with which all matches end, among the nodes that are `within`.
    pub fn suffix(&self, within: &[bool]) -> Result<Sample, Exceeded> {
        let mut steps: Vec<(NodeId, Vec<NodeId>)> = Vec::new();
        for node in self.threads().filter(|node| within[node.index()]) {
            steps.push((node, self.followers(node)?));
        }
        // The match is the first node that is built.
        let (mut suffix, mut next) = (Sample::new(), vec![NodeId(0)]);
        loop {
            self.fuel.burn_each(steps.iter().map(|step| 4 + step.1.len()).sum(), next.len())?;
            let before = steps
                .iter()
                .filter(|(_, followers)| followers.iter().any(|node| next.contains(node)));
            next = before.map(|step| step.0).collect_vec();
            match next.first().and_then(|&node| self.only_symbol(node)) {
                Some(symbol) if next.iter().all(|&node| self.only_symbol(node) == Some(symbol)) => {
                    suffix.insert(0, symbol)
                }
                _ => return Ok(suffix),
            }
        }
    }
}
