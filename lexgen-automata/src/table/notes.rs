//! The sections that explain errors. `lexgen_format::explain` has their layout.
//!
//! They burn no fuel, as a grammar must not be refused for them. The passes that have been paid for
//! are several times longer.

use lexgen_format::action::NO_MATCH;
use lexgen_format::explain::GOALS;

use super::words;
use crate::dfa::Dfa;
use crate::grammar::alphabet::Alphabet;
use crate::util::graph;
use crate::util::id::StateId;

pub type Goals = [u32; GOALS];

pub(super) const NO_GOALS: Goals = [NO_MATCH; GOALS];

/// Keeps `goals` in order, without the highest if there is no room.
pub(super) fn add_goal(goals: &mut Goals, mut action: u32) {
    for goal in goals {
        if action == *goal {
            return;
        } else if action < *goal {
            std::mem::swap(goal, &mut action);
        }
    }
}

/// `rows` has the place of each state in the table.
pub(super) fn goals(dfa: &Dfa, rows: &[u32]) -> Vec<u8> {
    let (before, mut own) = before_a_match(dfa);
    for component in graph::components(&before) {
        let mut all = NO_GOALS;
        for &state in &component {
            for &other in before[state].iter().chain([&state]) {
                own[other].iter().for_each(|&action| add_goal(&mut all, action));
            }
        }
        component.iter().for_each(|&state| own[state] = all);
    }
    let mut is_stored = vec![false; own.len()];
    dfa.starts.iter().for_each(|start| is_stored[start.index()] = true);
    for (state, targets) in before.iter().enumerate() {
        targets.iter().for_each(|&target| is_stored[target] |= own[target] != own[state]);
    }
    let mut entries = Vec::new();
    for state in (0..own.len()).filter(|&state| is_stored[state]) {
        entries.push(rows[state]);
        entries.extend_from_slice(&own[state]);
    }
    words(entries)
}

/// The edges among the states before any match, and the actions that each of those is one step from.
fn before_a_match(dfa: &Dfa) -> (Vec<Vec<usize>>, Vec<Goals>) {
    let count = dfa.states.len();
    let (mut edges, mut goals) = (vec![Vec::new(); count], vec![NO_GOALS; count]);
    let (mut open, mut is_seen): (Vec<StateId>, _) = (dfa.starts.clone(), vec![false; count]);
    while let Some(state) = open.pop() {
        if std::mem::replace(&mut is_seen[state.index()], true) {
            continue;
        }
        for edge in &dfa[state].edges {
            match dfa[edge.to].accept() {
                Some(action) => add_goal(&mut goals[state.index()], action.0),
                None => {
                    edges[state.index()].push(edge.to.index());
                    open.push(edge.to);
                }
            }
        }
    }
    (edges, goals)
}

pub(super) fn wide_classes(alphabet: &Alphabet) -> Vec<u8> {
    let lowest = u32::from(alphabet.last_single_byte()) + 1;
    let mut ranges: Vec<Option<[u32; 2]>> = vec![None; alphabet.classes()];
    for (first, last, class) in alphabet.intervals().filter(|interval| interval.1 >= lowest) {
        let range = &mut ranges[class.index()];
        *range = Some(match *range {
            None => [first.max(lowest), last],
            Some([start, end]) if end + 1 == first => [start, last],
            Some(_) => [0, 0],
        });
    }
    let mut entries = Vec::new();
    for (class, range) in (0..).zip(ranges) {
        range.iter().for_each(|&[first, last]| entries.extend_from_slice(&[class, first, last]));
    }
    words(entries)
}
