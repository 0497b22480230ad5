//! Which states most tokens pass through, so that code is spent on those alone.
//!
//! A state's heat is the chance of the likeliest way to it, in text whose bytes come at random with
//! their usual frequencies. An identifier or a string is one or two steps from the start, and hot.
//! The states deep in a long literal are cold.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::dfa::minimize::minimize;
use crate::dfa::{Dfa, Kind, State};
use crate::grammar::alphabet::Alphabet;
use crate::util::byte_set::frequency;
use crate::util::collect::CollectVec;
use crate::util::fuel::Fuel;
use crate::util::id::{ActionId, StateId};
use crate::util::sorted::SortedMap;

/// The `most` hottest states of `dfa`, with [`ActionId::DEFER`] in place of the rest. `None` if most
/// tokens would then be deferred.
pub(crate) fn hottest(dfa: &Dfa, alphabet: &Alphabet, most: usize, fuel: &Fuel) -> Option<Dfa> {
    dfa.pay_for_pass(fuel).ok()?;
    fuel.burn_each(most + 3 * dfa.starts.len(), alphabet.classes()).ok()?;
    let weights = class_weights(alphabet);
    let mut is_kept = vec![false; dfa.states.len()];
    let order = by_heat(dfa, &weights, most);
    order.iter().for_each(|state| is_kept[state.index()] = true);
    // Code for the first letters of cold literals would only read them twice.
    for &state in order.iter().rev().filter(|state| !dfa.starts.contains(state)) {
        let goes_on = dfa[state].edges.iter().any(|edge| is_kept[edge.to.index()]);
        is_kept[state.index()] = goes_on || dfa[state].accept().is_some();
    }
    let weight = |keep: bool| -> f64 {
        let edges = dfa.starts.iter().flat_map(|&start| &dfa[start].edges);
        let edges = edges.filter(|edge| is_kept[edge.to.index()] == keep);
        edges
            .map(|edge| {
                weights[edge.first as usize..]
                    .iter()
                    .take((edge.last + 1 - edge.first) as usize)
                    .sum::<f64>()
            })
            .sum()
    };
    let has_look = dfa.starts.iter().any(|&start| dfa[start].kind == Kind::Look);
    (has_look || weight(true) > weight(false)).then_some(())?;

    let replaced = |id: StateId| match is_kept[id.index()] || id == StateId::DEAD {
        true => dfa[id].clone(),
        false => State::new(Kind::Step(Some(ActionId::DEFER))),
    };
    let cut = Dfa { states: dfa.ids().map(replaced).collect_vec(), starts: dfa.starts.clone() };
    Some(minimize(&cut, |_| 0, fuel).ok()?.0)
}

/// The share of each class in ordinary text. Symbols beyond ASCII count as one rare byte a class.
fn class_weights(alphabet: &Alphabet) -> Vec<f64> {
    let mut weights = vec![1.0; alphabet.classes()];
    for byte in 0..0x80 {
        weights[alphabet.class_of(byte.into()).index()] += frequency(byte) as f64;
    }
    let total: f64 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect_vec()
}

/// Up to `most` states besides the starts, hottest first: Dijkstra's algorithm on improbability.
fn by_heat(dfa: &Dfa, weights: &[f64], most: usize) -> Vec<StateId> {
    let mut open: BinaryHeap<Reverse<(u32, StateId)>> =
        dfa.starts.iter().map(|&start| Reverse((0, start))).collect();
    let (mut order, mut is_listed) = (Vec::new(), vec![false; dfa.states.len()]);
    while let Some(Reverse((cost, state))) = open.pop()
        && order.len() < most + dfa.starts.len()
    {
        if std::mem::replace(&mut is_listed[state.index()], true) {
            continue;
        }
        order.push(state);
        let mut chances: SortedMap<StateId, f64> = SortedMap::default();
        for edge in &dfa[state].edges {
            *chances.get_or_default(edge.to) += match dfa[state].kind {
                Kind::Step(_) => weights[edge.first as usize..=edge.last as usize].iter().sum(),
                Kind::Look | Kind::Context(_) => 1.0,
            };
        }
        // The only way on is taken whenever the token is a real one, whatever its byte.
        let is_forced = chances.keys().len() == 1 && dfa[state].accept().is_none();
        let surprise =
            |chance: f64| if is_forced { 1 } else { 1 + ((1.0 / chance) as u32).max(1).ilog2() };
        open.extend(chances.iter().map(|(&to, &chance)| Reverse((cost + surprise(chance), to))));
    }
    order
}
