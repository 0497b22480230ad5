//! Subset construction.

use std::collections::HashSet;

use super::subset::Stepper;
use super::{Dfa, Kind, State, subset};
use crate::grammar::alphabet::Alphabet;
use crate::grammar::look;
use crate::nfa::{Nfa, Node};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Culprit, Exceeded, Fuel};
use crate::util::id::{RuleId, StateId};
use crate::util::interner::Interner;
use crate::util::sorted::SortedMap;
use crate::util::{graph, limits};

/// A DFA that still knows the subset behind each state, as the analyses need.
pub(crate) struct Determinized {
    pub dfa: Dfa,
    pub subsets: Interner,
}

impl Determinized {
    /// The rule that has most to do with its size.
    pub fn culprit(&self, nfa: &Nfa) -> Culprit {
        Culprit(culprit(nfa, &self.subsets))
    }
}

pub(crate) fn state_limit(nfa: &Nfa) -> usize {
    limits::EXTRA_DFA_STATES + 2 * nfa.nodes.len()
}

pub(crate) fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    fuel: &Fuel,
) -> Result<Determinized, Culprit> {
    let mut builder = Builder {
        nfa,
        alphabet,
        stepper: Stepper::new(nfa),
        subsets: Interner::new(),
        after_lone_seed: vec![None; nfa.nodes.len()],
        buckets: Vec::new(),
        fuel,
    };
    builder.subsets.intern(subset::DEAD);
    let built = fuel.share(limits::AUTOMATON_STEPS, || builder.run()).and_then(|mut dfa| {
        dfa.pay_for_pass(fuel)?;
        if !nfa.keeps_hopeless_states {
            drop_hopeless_edges(&mut dfa);
        }
        Ok(dfa)
    });
    match built {
        Ok(dfa) => Ok(Determinized { dfa, subsets: builder.subsets }),
        Err(Exceeded) => Err(Culprit(culprit(nfa, &builder.subsets))),
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    stepper: Stepper,
    subsets: Interner,
    /// Beside an identifier rule, most edges of a keyword's states have the same single seed.
    after_lone_seed: Vec<Option<StateId>>,
    buckets: Vec<Vec<u32>>,
    fuel: &'a Fuel,
}

impl Builder<'_> {
    fn run(&mut self) -> Result<Dfa, Exceeded> {
        let starts =
            self.nfa.starts.iter().map(|start| self.enter(&[start.0])).collect::<Result<_, _>>()?;
        let mut states: Vec<State> = Vec::new();
        while states.len() < self.subsets.len() {
            let from = self.subsets.get(states.len()).to_vec();
            let mut state = State::new(subset::kind(self.nfa, &from));
            match state.kind {
                Kind::Step(_) => self.symbol_edges(&from, &mut state)?,
                Kind::Look => self.test_edges(&from, look::NEIGHBOURHOODS, &mut state)?,
                Kind::Context(_) => self.test_edges(&from, 2, &mut state)?,
            }
            states.push(state);
        }
        Ok(Dfa { states, starts })
    }

    fn test_edges(
        &mut self,
        from: &[u32],
        columns: u32,
        state: &mut State,
    ) -> Result<(), Exceeded> {
        for column in 0..columns {
            self.stepper.step(self.nfa, self.alphabet, from, state.kind, column);
            state.push(column, column, self.intern()?);
        }
        Ok(())
    }

    /// Cuts the classes where some thread's set starts or ends, and steps once for each piece.
    fn symbol_edges(&mut self, from: &[u32], state: &mut State) -> Result<(), Exceeded> {
        let mut moves: Vec<(u32, u32, u32)> = Vec::new();
        let mut cuts: Vec<u32> = Vec::new();
        for &node in &from[1..] {
            if let Node::Step(set, next) = &self.nfa.nodes[node as usize] {
                for &(first, last) in self.alphabet.set(*set) {
                    moves.push((first, last, next.0));
                    cuts.extend_from_slice(&[first, last + 1]);
                }
            }
        }
        self.fuel.burn(4 * moves.len())?;
        cuts.sort_unstable();
        cuts.dedup();
        let mut buckets = std::mem::take(&mut self.buckets);
        buckets.resize(buckets.len().max(cuts.len()), Vec::new());
        for (first, last, next) in moves {
            let start = cuts.partition_point(|&cut| cut < first);
            let mut piece = start;
            while cuts[piece] <= last {
                buckets[piece].push(next);
                piece += 1;
            }
            self.fuel.burn(piece - start)?;
        }
        for (piece, seeds) in cuts.windows(2).zip(&mut buckets) {
            if !seeds.is_empty() {
                state.push(piece[0], piece[1] - 1, self.enter(seeds)?);
                seeds.clear();
            }
        }
        self.buckets = buckets;
        Ok(())
    }

    fn enter(&mut self, seeds: &[u32]) -> Result<StateId, Exceeded> {
        let lone = if let [seed] = seeds { Some(*seed as usize) } else { None };
        if let Some(state) = lone.and_then(|seed| self.after_lone_seed[seed]) {
            return Ok(state);
        }
        self.stepper.enter(self.nfa, seeds);
        let state = self.intern()?;
        if let Some(seed) = lone {
            self.after_lone_seed[seed] = Some(state);
        }
        Ok(state)
    }

    fn intern(&mut self) -> Result<StateId, Exceeded> {
        self.fuel.burn(2 * std::mem::take(&mut self.stepper.work))?;
        let index = self.subsets.intern(&self.stepper.subset);
        if index > state_limit(self.nfa) { Err(Exceeded) } else { Ok(StateId::new(index)) }
    }
}

/// Leads to the dead state instead of to any state that can never accept.
fn drop_hopeless_edges(dfa: &mut Dfa) {
    let accepting =
        dfa.ids().filter(|&id| dfa[id].accept().is_some()).map(StateId::index).collect_vec();
    let hopeful = graph::reachable(&graph::reversed(&dfa.graph(|_| true)), accepting);
    for state in &mut dfa.states {
        state.edges.retain(|edge| hopeful[edge.to.index()]);
    }
    for start in dfa.starts.iter_mut().filter(|start| !hopeful[start.index()]) {
        *start = StateId::DEAD;
    }
}

/// The rule whose own nodes occur in the most combinations among the latest subsets.
fn culprit(nfa: &Nfa, subsets: &Interner) -> RuleId {
    const SAMPLED_NODES: usize = 200_000;
    let mut combinations: SortedMap<RuleId, HashSet<&[u32]>> = SortedMap::default();
    let mut sampled = 0;
    for index in (0..subsets.len()).rev() {
        let nodes = &subsets.get(index)[1..];
        let rule = |node: &u32| nfa.rule_of[*node as usize];
        for own in nodes.chunk_by(|a, b| rule(a) == rule(b)) {
            combinations.get_or_default(rule(&own[0])).insert(own);
        }
        sampled += nodes.len();
        if sampled > SAMPLED_NODES {
            break;
        }
    }
    let size = |sets: &HashSet<&[u32]>| sets.iter().map(|set| set.len()).sum::<usize>();
    combinations.iter().max_by_key(|(_, sets)| size(sets)).map_or(RuleId(0), |(&rule, _)| rule)
}
