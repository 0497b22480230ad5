//! How far an attempt can read past the end of the token that it finds.

use crate::dfa::contexts::Contexts;
use crate::dfa::{Dfa, Kind};
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::graph;

/// The longest overrun of a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overrun {
    /// At most this many symbols, counting the one that ends the attempt.
    Bounded(usize),
    /// A cycle runs through non-accepting states alone, or a context has one.
    Unbounded,
}

/// For each state, the most symbols read from it before the next accept; `None` without a bound.
pub(crate) fn reach(
    dfa: &Dfa,
    contexts: &Contexts,
    fuel: &Fuel,
) -> Result<Vec<Option<usize>>, Exceeded> {
    dfa.pay_for_pass(fuel)?;
    let reads = |state: usize| match dfa.states[state].kind {
        Kind::Step(_) => Some(usize::from(!dfa.states[state].edges.is_empty())),
        Kind::Look => Some(0),
        Kind::Context(context) => contexts.reach[context.index()],
    };
    Ok(graph::longest_paths(&dfa.graph(|state| state.accept().is_none()), reads))
}

impl Overrun {
    pub(crate) fn of(reach: &[Option<usize>]) -> Self {
        let longest = reach.iter().try_fold(0, |most, &symbols| Some(symbols?.max(most)));
        longest.map_or(Self::Unbounded, Self::Bounded)
    }
}
