//! A nondeterministic automaton, in an arena.

mod thompson;

use std::collections::HashMap;

use crate::grammar::Rank;
use crate::grammar::look::LookSet;
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::{ActionId, ContextId, NodeId, RuleId, SetId};
use crate::util::sorted::SortedSet;

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// Consumes a symbol. A live node of this kind is called a thread.
    Step(SetId, NodeId),
    /// Successors in order of preference.
    Fork(Vec<NodeId>),
    Look(LookSet, NodeId),
    Save(u32, NodeId),
    /// Goes on to a match if the context holds.
    Context(ContextId, NodeId),
    /// The node's owner has matched.
    Match,
}

impl Node {
    pub fn successors(&self) -> &[NodeId] {
        match self {
            Self::Step(_, next)
            | Self::Look(_, next)
            | Self::Save(_, next)
            | Self::Context(_, next) => std::slice::from_ref(next),
            Self::Fork(all) => all,
            Self::Match => &[],
        }
    }
}

/// What subset construction needs to know of a rule.
#[derive(Clone, Copy)]
pub(crate) struct Owner {
    pub action: ActionId,
    pub rank: Rank,
}

#[derive(Clone, Default)]
pub(crate) struct Nfa {
    pub nodes: Vec<Node>,
    /// The rule of each node; for a shared node, the first.
    pub rule_of: Vec<RuleId>,
    pub owners: Vec<Owner>,
    /// For each node of a lazy alternative, the first of that alternative. Its nodes follow without a gap.
    pub lazy_from: Vec<Option<NodeId>>,
    /// The actions of the rules that have a condition.
    pub conditions: SortedSet<ActionId>,
    /// One for each mode, or for each context.
    pub starts: Vec<NodeId>,
    /// Empty, except in the automaton of contexts: see [`Nfa::of_contexts`].
    pub waiting: Vec<NodeId>,
    /// Whether a DFA must live exactly as long as some thread does. An error's span can depend on
    /// that, and a lazy DFA cannot know which of its states will never accept.
    pub keeps_hopeless_states: bool,
}

impl Nfa {
    #[inline(always)]
    pub fn owner(&self, node: NodeId) -> &Owner {
        &self.owners[self.rule_of[node.index()].index()]
    }

    /// Pays for an analysis that looks at each node and edge a few times.
    pub fn pay_for_pass(&self, fuel: &Fuel) -> Result<(), Exceeded> {
        fuel.burn(self.nodes.iter().map(|node| 24 + 6 * node.successors().len()).sum())
    }

    /// The adjacency lists.
    pub fn graph(&self) -> Vec<Vec<usize>> {
        self.nodes
            .iter()
            .map(|node| node.successors().iter().map(|next| next.index()).collect_vec())
            .collect_vec()
    }

    /// Calls `visit` for each thread, context or match that `from` reaches without consuming, in
    /// order of preference, with the neighbourhoods it is reached in and the slots saved on the way.
    /// Returns the work done.
    pub fn each_follower(
        &self,
        from: NodeId,
        mut visit: impl FnMut(NodeId, LookSet, u64),
    ) -> usize {
        let mut seen: HashMap<NodeId, u64> = HashMap::new();
        let mut stack = vec![(from, LookSet::ALL.0, 0)];
        let mut work = 0;
        while let Some((node, looks, saves)) = stack.pop() {
            work += 8;
            let earlier = seen.entry(node).or_default();
            let looks = looks & !*earlier;
            *earlier |= looks;
            match &self.nodes[node.index()] {
                _ if looks == 0 => {}
                Node::Fork(all) => stack.extend(all.iter().rev().map(|&next| (next, looks, saves))),
                Node::Look(holds, next) => stack.push((*next, looks & holds.0, saves)),
                Node::Save(slot, next) => {
                    stack.push((*next, looks, saves | 1_u64.unbounded_shl(*slot)))
                }
                _ => visit(node, LookSet(looks), saves),
            }
        }
        work
    }
}
