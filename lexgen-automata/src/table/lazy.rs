//! A DFA built as the input asks for it, and plain NFA simulation for when that does not pay.
//!
//! Both step subsets with [`Stepper`]. The lazy DFA remembers the results in a bounded cache and
//! starts afresh when it is full; the simulation remembers only the current subset. Either way a
//! call may invalidate every state but the one it returns.

use lexgen_format::action::NO_MATCH;
use lexgen_format::table::FINAL;

use super::notes::{Goals, NO_GOALS, add_goal};
use super::rows::info;
use crate::analysis::tracked::Tracked;
use crate::dfa::subset::Stepper;
use crate::dfa::{Kind, subset};
use crate::grammar::alphabet::Alphabet;
use crate::grammar::look;
use crate::nfa::{Nfa, Node};
use crate::util::collect::CollectVec;
use crate::util::interner::Interner;

const UNKNOWN: u32 = u32::MAX;
/// A row starts with the state's info word and the number of its subset.
const HEADER: usize = 2;
/// A cache thrashes if it fills this many times in a row with fewer than so many steps a state.
const WASTED_FILLS: usize = 3;
const STEPS_PER_STATE: usize = 10;

/// What all lexers of a grammar share.
pub struct LazyDfa {
    pub(crate) nfa: Nfa,
    pub(crate) alphabet: Alphabet,
    pub(crate) tracked: Tracked,
}

/// The states found so far. A state is the offset of its row; 0 is dead.
pub struct Cache {
    rows: Vec<u32>,
    stride: usize,
    starts: Vec<u32>,
    subsets: Interner,
    kinds: Vec<Kind>,
    /// The one subset of a simulation, which has row 1.
    current: Vec<u32>,
    stepper: Stepper,
    /// The state whose choices were asked for last, until the next step, and those choices.
    listed: (Option<u32>, Vec<u32>),
    limit: usize,
    steps: usize,
    wasted_fills: usize,
    simulates: bool,
}

impl Cache {
    /// A cache of about `limit` bytes, or a simulation from the start.
    pub fn new(dfa: &LazyDfa, limit: usize, simulates: bool) -> Self {
        let mut cache = Self {
            rows: Vec::new(),
            stride: HEADER + dfa.alphabet.classes().max(look::NEIGHBOURHOODS as usize),
            starts: vec![UNKNOWN; dfa.nfa.starts.len()],
            subsets: Interner::new(),
            kinds: Vec::new(),
            current: Vec::new(),
            listed: (None, Vec::new()),
            stepper: Stepper::new(&dfa.nfa),
            limit: limit.min(1 << 30),
            steps: 0,
            wasted_fills: 0,
            simulates,
        };
        cache.clear();
        cache
    }

    /// Whether it simulates the NFA, by choice or because it thrashed.
    pub fn simulates(&self) -> bool {
        self.simulates
    }

    /// The start state of `mode`.
    #[inline]
    pub fn start(&mut self, dfa: &LazyDfa, mode: usize) -> u32 {
        if self.starts[mode] != UNKNOWN {
            return self.starts[mode];
        }
        self.stepper.enter(&dfa.nfa, &[dfa.nfa.starts[mode].0]);
        let (state, _) = self.admit(dfa);
        if !self.simulates {
            self.starts[mode] = state;
        }
        state
    }

    /// The same word as a packed table has for the state.
    #[inline]
    pub fn info(&self, state: u32) -> u32 {
        self.rows[state as usize]
    }

    /// The successor of `state` for a class, neighbourhood or verdict.
    #[inline]
    pub fn next(&mut self, dfa: &LazyDfa, state: u32, column: u32) -> u32 {
        self.steps = self.steps.wrapping_add(1);
        match self.rows[state as usize + HEADER + column as usize] {
            UNKNOWN => self.compute(dfa, state, column),
            known => known,
        }
    }

    /// Whether all `columns` lead from `state` to the same subset. Invalidates nothing.
    pub fn agree(&mut self, dfa: &LazyDfa, state: u32, columns: std::ops::Range<u32>) -> bool {
        let mut subsets = columns.map(|column| {
            self.step(dfa, state, column);
            self.stepper.subset.clone()
        });
        let first = subsets.next();
        subsets.all(|subset| Some(subset) == first)
    }

    /// Whether `state` has an edge for `column`. Invalidates nothing.
    pub fn has_edge(&mut self, dfa: &LazyDfa, state: u32, column: u32) -> bool {
        match self.rows[state as usize + HEADER + column as usize] {
            UNKNOWN => {
                self.step(dfa, state, column);
                self.stepper.subset != subset::DEAD
            }
            known => known != 0,
        }
    }

    /// For each thread of `state`, its bit in the guard's sets if it has one.
    pub fn thread_bits<'a>(
        &'a self,
        dfa: &'a LazyDfa,
        state: u32,
    ) -> impl Iterator<Item = Option<u32>> + 'a {
        subset::threads(&dfa.nfa, self.subset(state)).map(|thread| dfa.tracked.bit(thread))
    }

    /// The actions that get their turn in an accepting `state`, as a packed table lists them.
    pub fn choices(&mut self, dfa: &LazyDfa, state: u32) -> &[u32] {
        if self.listed.0 != Some(state) {
            self.listed = (Some(state), subset::choices(&dfa.nfa, self.subset(state)));
        }
        &self.listed.1
    }

    /// A new cache that is too large to be cleared by a few steps, and `state` in that.
    pub fn isolate(&self, dfa: &LazyDfa, state: u32) -> (Self, u32) {
        let mut cache = Self::new(dfa, usize::MAX, false);
        cache.stepper.subset = self.subset(state).to_vec();
        let (state, _) = cache.admit(dfa);
        (cache, state)
    }

    /// The lowest actions of the rules that `state` can still match.
    pub fn goals(&self, LazyDfa { nfa, .. }: &LazyDfa, state: u32) -> Goals {
        let (mut goals, mut is_seen) = (NO_GOALS, vec![false; nfa.nodes.len()]);
        let mut open = subset::nodes(self.subset(state)).collect_vec();
        while let Some(node) = open.pop() {
            match &nfa.nodes[node.index()] {
                _ if std::mem::replace(&mut is_seen[node.index()], true) => {}
                Node::Match => add_goal(&mut goals, nfa.owner(node).action.0),
                other => open.extend_from_slice(other.successors()),
            }
        }
        goals
    }

    fn subset(&self, state: u32) -> &[u32] {
        let index = self.rows[state as usize + 1] as usize;
        if self.simulates && index == 1 { &self.current } else { self.subsets.get(index) }
    }

    fn step(&mut self, dfa: &LazyDfa, state: u32, column: u32) {
        let index = self.rows[state as usize + 1] as usize;
        let from =
            if self.simulates && index == 1 { &self.current } else { self.subsets.get(index) };
        self.stepper.work = 0;
        self.stepper.step(&dfa.nfa, &dfa.alphabet, from, self.kinds[index], column);
    }

    #[cold]
    fn compute(&mut self, dfa: &LazyDfa, state: u32, column: u32) -> u32 {
        self.step(dfa, state, column);
        let (target, others_remain) = self.admit(dfa);
        if others_remain {
            self.rows[state as usize + HEADER + column as usize] = target;
        }
        target
    }

    /// Gives the stepper's subset a state. Also tells whether earlier states are still valid.
    fn admit(&mut self, dfa: &LazyDfa) -> (u32, bool) {
        self.listed.0 = None;
        let is_full = !self.simulates && 4 * self.rows.len() + self.subsets.memory() > self.limit;
        if is_full {
            let wasted = self.steps < STEPS_PER_STATE * self.kinds.len();
            self.wasted_fills = if wasted { self.wasted_fills + 1 } else { 0 };
            self.simulates = self.wasted_fills >= WASTED_FILLS;
            self.clear();
        }
        let subset = &self.stepper.subset;
        let index = match self.simulates {
            true => usize::from(subset != subset::DEAD),
            false => self.subsets.intern(subset),
        };
        if index == self.kinds.len() || self.simulates && index == 1 {
            let kind = subset::kind(&dfa.nfa, subset);
            let is_final =
                matches!(kind, Kind::Step(_)) && subset::threads(&dfa.nfa, subset).next().is_none();
            let info = info(kind, &dfa.nfa.conditions) | if is_final { FINAL } else { 0 };
            self.write_row(index, kind, info);
        }
        if self.simulates {
            std::mem::swap(&mut self.current, &mut self.stepper.subset);
        }
        ((index * self.stride) as u32, !is_full && !self.simulates)
    }

    fn write_row(&mut self, index: usize, kind: Kind, info: u32) {
        self.kinds.truncate(index);
        self.kinds.push(kind);
        self.rows.resize((index + 1) * self.stride, UNKNOWN);
        self.rows[index * self.stride] = info;
        self.rows[index * self.stride + 1] = index as u32;
    }

    fn clear(&mut self) {
        self.rows.clear();
        self.starts.fill(UNKNOWN);
        self.steps = 0;
        self.subsets = Interner::new();
        self.subsets.intern(subset::DEAD);
        self.write_row(0, Kind::Step(None), NO_MATCH | FINAL);
    }
}
