//! The questions that the planner asks of the automaton. Each pays for its work.

use lexgen_automata::sorted::{SortedMap, SortedSet};
use lexgen_automata::{
    ActionId, Alphabet, ByteSet, ClassId, CollectVec, Dfa, Exceeded, Fuel, StateId,
};

/// The steps of making a set by a test of each byte.
pub const SET_STEPS: usize = 512;
/// The steps of following one edge.
pub const EDGE_STEPS: usize = 8;

pub struct Automaton<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a Alphabet,
    pub fuel: &'a Fuel,
    /// The classes that need decoding.
    pub multibyte: Vec<ClassId>,
    /// For each state, where each byte that is a whole symbol leads.
    targets: Vec<Vec<StateId>>,
}

impl<'a> Automaton<'a> {
    /// Pays for a few looks at each class from each state and start. That covers the loops, and later
    /// the code of the states.
    pub fn new(dfa: &'a Dfa, alphabet: &'a Alphabet, fuel: &'a Fuel) -> Result<Self, Exceeded> {
        let each = 8 * SET_STEPS + 4 * EDGE_STEPS * alphabet.classes();
        fuel.burn_each(dfa.states.len() + dfa.starts.len(), each)?;
        let targets = dfa.states.iter().map(|state| state.byte_targets(alphabet)).collect_vec();
        Ok(Self { dfa, alphabet, fuel, multibyte: alphabet.multibyte_classes(), targets })
    }

    pub fn targets(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index()]
    }

    pub fn bytes_to(&self, state: StateId, target: StateId) -> ByteSet {
        self.dfa[state].bytes_to(target, self.alphabet, &self.multibyte)
    }

    /// The bytes on which any of `states` may have an edge.
    pub fn continuations(
        &self,
        states: impl IntoIterator<Item = StateId>,
    ) -> Result<ByteSet, Exceeded> {
        states.into_iter().try_fold(ByteSet::default(), |all, state| {
            if self.dfa[state].edges.is_empty() {
                return Ok(all);
            }
            self.fuel.burn(2 * SET_STEPS + EDGE_STEPS * self.multibyte.len())?;
            Ok(all.union(&self.bytes_to(state, StateId::DEAD).complement()))
        })
    }

    /// The states that the symbols made of `bytes` lead to from `state`.
    pub fn successors(&self, state: StateId, bytes: &ByteSet) -> Result<Vec<StateId>, Exceeded> {
        let longer = if bytes.contains(0xFF) { &self.multibyte[..] } else { &[] };
        self.fuel.burn(2 * bytes.len() + EDGE_STEPS * longer.len())?;
        let targets = self.targets(state);
        let single = bytes.iter().map_while(|byte| targets.get(usize::from(byte)).copied());
        let mut all: Vec<StateId> =
            single.chain(longer.iter().map(|class| self.dfa[state].next(class.0))).collect_vec();
        all.dedup();
        Ok(all)
    }

    /// The states that accept with `action`, and still do after any number of `bytes`.
    pub fn accepting_throughout(
        &self,
        action: ActionId,
        bytes: &ByteSet,
    ) -> Result<SortedSet<StateId>, Exceeded> {
        let accepts = |state: &StateId| self.dfa[*state].accept() == Some(action);
        self.fuel.burn_each(self.dfa.states.len(), 2)?;
        let mut states: SortedSet<StateId> = self.dfa.ids().filter(accepts).collect();
        let mut predecessors: SortedMap<StateId, Vec<StateId>> = SortedMap::default();
        for &state in states.iter() {
            for next in self.successors(state, bytes)? {
                predecessors.get_or_default(next).push(state);
            }
        }
        let mut lost: Vec<StateId> =
            predecessors.keys().iter().copied().filter(|to| !accepts(to)).collect_vec();
        while let Some(state) = lost.pop() {
            let before = predecessors.get(&state).map_or(&[][..], Vec::as_slice);
            lost.extend(before.iter().copied().filter(|state| states.remove(state)));
        }
        Ok(states)
    }

    /// `states`, and all that any number of `bytes` lead to from them.
    pub fn closure(
        &self,
        mut states: Vec<StateId>,
        bytes: &ByteSet,
    ) -> Result<SortedSet<StateId>, Exceeded> {
        let mut seen = SortedSet::default();
        while let Some(state) = states.pop() {
            if seen.insert(state) {
                states.extend(self.successors(state, bytes)?);
            }
        }
        Ok(seen)
    }

    /// The bytes of `among` that lead from `state` into `targets`.
    pub fn leading_into(
        &self,
        state: StateId,
        among: &ByteSet,
        targets: &SortedSet<StateId>,
    ) -> Result<ByteSet, Exceeded> {
        self.fuel.burn_each(among.len(), EDGE_STEPS)?;
        let next = self.targets(state);
        let leads_in =
            |byte: &u8| next.get(usize::from(*byte)).is_some_and(|to| targets.contains(to));
        Ok(among.iter().filter(leads_in).collect())
    }
}
