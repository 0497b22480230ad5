//! Minimisation by partition refinement.
//!
//! A round looks only at states with a successor that changed block in the round before, and the
//! largest part of a block keeps its number. So each state moves at most log n times, and long
//! chains do not cost a pass each as they do in Moore's algorithm.

use super::{Dfa, Kind, State};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::graph;
use crate::util::id::StateId;
use crate::util::interner::Interner;
use crate::util::sorted::sort_by_key;

/// Merges states that behave alike and have the same `colour`. Also returns, for each new state, one
/// of the states it came from. States are numbered breadth first.
pub(crate) fn minimize(
    dfa: &Dfa,
    colour: impl Fn(StateId) -> u32,
    fuel: &Fuel,
) -> Result<(Dfa, Vec<StateId>), Exceeded> {
    dfa.pay_for_pass(fuel)?;
    let mut partition = Partition::new(dfa, colour);
    let sources = graph::reversed(&dfa.graph(|_| true));
    let mut dirty: Vec<usize> = (0..dfa.states.len()).collect_vec();
    let mut is_dirty = vec![true; dirty.len()];
    while !dirty.is_empty() {
        fuel.burn(dirty.iter().map(|&state| 12 + dfa.states[state].edges.len()).sum())?;
        let moved = partition.refine(dfa, &dirty, &is_dirty);
        dirty.drain(..).for_each(|state| is_dirty[state] = false);
        for &source in moved.iter().flat_map(|&state| &sources[state]) {
            let can_split = partition.sizes[partition.block[source] as usize] > 1;
            if can_split && !std::mem::replace(&mut is_dirty[source], true) {
                dirty.push(source);
            }
        }
        // A large automaton outgrows the caches, so its states are read in order.
        dirty.sort_unstable();
    }
    Ok(quotient(dfa, &partition.block))
}

struct Partition {
    block: Vec<u32>,
    sizes: Vec<usize>,
    /// May still list states that have left.
    members: Vec<Vec<usize>>,
}

impl Partition {
    fn new(dfa: &Dfa, colour: impl Fn(StateId) -> u32) -> Self {
        let mut keys = Interner::new();
        let mut this = Self { block: Vec::new(), sizes: Vec::new(), members: Vec::new() };
        for id in dfa.ids() {
            let (kind, detail) = match dfa[id].kind {
                Kind::Step(None) => (0, 0),
                Kind::Step(Some(action)) => (1, action.0),
                Kind::Look => (2, 0),
                Kind::Context(context) => (3, context.0),
            };
            let block = keys.intern(&[kind, detail, colour(id)]);
            this.members.resize(keys.len(), Vec::new());
            this.members[block].push(id.index());
            this.block.push(block as u32);
        }
        this.sizes = this.members.iter().map(Vec::len).collect_vec();
        this
    }

    /// Splits blocks by where their dirty states lead. Returns the states that moved.
    fn refine(&mut self, dfa: &Dfa, dirty: &[usize], is_dirty: &[bool]) -> Vec<usize> {
        let mut signatures = Interner::new();
        let mut parts: Vec<(u32, Vec<usize>)> = Vec::new();
        let mut signature = Vec::new();
        for &state in dirty {
            self.sign(state, &dfa.states[state], &mut signature);
            let part = signatures.intern(&signature);
            if part == parts.len() {
                parts.push((self.block[state], Vec::new()));
            }
            parts[part].1.push(state);
        }
        sort_by_key(&mut parts, &|(block, states)| u64::from(*block) << 32 | states.len() as u64);
        let mut moved = Vec::new();
        for same_block in parts.chunk_by_mut(|a, b| a.0 == b.0) {
            let old = same_block[0].0;
            // The clean states form one more part: none of them leads to a block made last round.
            let clean = self.sizes[old as usize]
                - same_block.iter().map(|part| part.1.len()).sum::<usize>();
            let mut leaving: Vec<Vec<usize>> =
                same_block.iter_mut().map(|part| std::mem::take(&mut part.1)).collect_vec();
            if let Some(largest) = leaving.pop_if(|largest| largest.len() > clean) {
                let mut rest = std::mem::replace(&mut self.members[old as usize], largest);
                rest.retain(|&state| self.block[state] == old && !is_dirty[state]);
                leaving.push(rest);
            }
            for states in leaving {
                states.iter().for_each(|&state| self.block[state] = self.sizes.len() as u32);
                self.sizes[old as usize] -= states.len();
                self.sizes.push(states.len());
                moved.extend_from_slice(&states);
                self.members.push(states);
            }
        }
        moved
    }

    fn sign(&self, index: usize, state: &State, signature: &mut Vec<u32>) {
        signature.clear();
        signature.push(self.block[index]);
        for edge in &state.edges {
            let block = self.block[edge.to.index()];
            match &mut signature[..] {
                [_, _, .., last, to] if *to == block && *last + 1 == edge.first => {
                    *last = edge.last
                }
                _ => signature.extend_from_slice(&[edge.first, edge.last, block]),
            }
        }
    }
}

fn quotient(dfa: &Dfa, block: &[u32]) -> (Dfa, Vec<StateId>) {
    let blocks = block.iter().max().map_or(0, |&last| last as usize + 1);
    let mut numbers: Vec<Option<StateId>> = vec![None; blocks];
    let mut origins = Vec::new();
    let mut number = |old: StateId, origins: &mut Vec<StateId>| {
        *numbers[block[old.index()] as usize].get_or_insert_with(|| {
            origins.push(old);
            StateId::new(origins.len() - 1)
        })
    };
    number(StateId::DEAD, &mut origins);
    let starts = dfa.starts.iter().map(|&start| number(start, &mut origins)).collect_vec();
    let mut states = Vec::new();
    while let Some(&old) = origins.get(states.len()) {
        let mut state = State::new(dfa[old].kind);
        for edge in &dfa[old].edges {
            state.push(edge.first, edge.last, number(edge.to, &mut origins));
        }
        states.push(state);
    }
    (Dfa { states, starts }, origins)
}
