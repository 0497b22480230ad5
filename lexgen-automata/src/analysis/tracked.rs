//! The NFA threads that the overrun guard keeps track of.
//!
//! The guard holds sets of threads rather than of DFA states. Loops of periods 2, 3, 5 and 7 make
//! 210 DFA states, and as many attempts would run to the end of the input before one met another;
//! in threads, seven attempts cover them all.

use crate::dfa::contexts::Contexts;
use crate::dfa::determinize::Determinized;
use crate::dfa::{Kind, subset};
use crate::nfa::{Nfa, Node};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::graph;
use crate::util::id::NodeId;

/// The tracked threads, each with its bit in the guard's sets.
#[derive(Clone)]
pub(crate) struct Tracked {
    pub threads: Vec<NodeId>,
    bits: Vec<Option<u32>>,
}

impl Tracked {
    /// Threads before or after a loop, and those before an unbounded context. Any other dies within
    /// a bounded distance of its attempt's start.
    pub fn in_nfa(nfa: &Nfa, contexts: &Contexts, fuel: &Fuel) -> Result<Self, Exceeded> {
        nfa.pay_for_pass(fuel)?;
        let edges = nfa.graph();
        let mut roots = graph::on_cycles(&edges, &graph::components(&edges));
        let after = graph::reachable(&edges, roots.clone());
        let unbounded = |node: &usize| matches!(nfa.nodes[*node], Node::Context(id, _) if contexts.is_unbounded(id));
        roots.extend((0..edges.len()).filter(unbounded));
        let before = graph::reachable(&graph::reversed(&edges), roots);
        Ok(Self::new(nfa, |node| before[node.index()] || after[node.index()]))
    }

    /// Of those, the threads of the states whose `reach` has no bound.
    pub fn in_dfa(
        nfa: &Nfa,
        contexts: &Contexts,
        raw: &Determinized,
        reach: &[Option<usize>],
        fuel: &Fuel,
    ) -> Result<Self, Exceeded> {
        fuel.burn(raw.subsets.memory() / 8)?;
        let mut present = vec![false; nfa.nodes.len()];
        for state in raw.dfa.ids().filter(|state| reach[state.index()].is_none()) {
            if let Kind::Step(_) = raw.dfa[state].kind {
                subset::nodes(raw.subsets.get(state.index()))
                    .for_each(|node| present[node.index()] = true);
            }
        }
        let candidates = Self::in_nfa(nfa, contexts, fuel)?;
        Ok(Self::new(nfa, |node| present[node.index()] && candidates.bit(node).is_some()))
    }

    fn new(nfa: &Nfa, track: impl Fn(NodeId) -> bool) -> Self {
        let is_thread = |node: NodeId| matches!(nfa.nodes[node.index()], Node::Step(..));
        let all = (0..nfa.nodes.len()).map(NodeId::new);
        let threads: Vec<NodeId> = all.filter(|&node| is_thread(node) && track(node)).collect_vec();
        let mut bits = vec![None; nfa.nodes.len()];
        for (bit, thread) in (0..).zip(&threads) {
            bits[thread.index()] = Some(bit);
        }
        Self { threads, bits }
    }

    pub fn bit(&self, node: NodeId) -> Option<u32> {
        self.bits[node.index()]
    }

    /// The 64-bit words in one set.
    pub fn words(&self) -> usize {
        self.threads.len().div_ceil(64)
    }
}
