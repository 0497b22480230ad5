//! Rules that never win because their context adds no length.
//!
//! Take `[0-9]+` followed by `\.\.`, beside `[0-9]+\.[0-9]*`. In flex the context counts, so the first
//! wins on `1..`. Here the second has the longer match `1.` wherever that context holds.

use crate::dfa::{Dfa, Kind};
use crate::util::id::{ActionId, StateId};
use crate::util::sorted::SortedSet;

/// This burns no fuel, as a grammar must not be refused for a warning. Past so many steps for all its
/// rules, it finds nothing.
pub(super) const MOST_STEPS: usize = 50_000;

/// The action of a longer match, if there is one after each of `wins` on every text that the context
/// takes from its `start`. Any assertion or other context on the way counts against that, and the
/// actions of `conditions` are no matches.
pub(super) fn by_longer_match(
    (dfa, wins): (&Dfa, &[StateId]),
    (contexts, start): (&Dfa, StateId),
    conditions: &SortedSet<ActionId>,
    steps: &mut usize,
) -> Option<ActionId> {
    let (mut open, mut seen, mut longer) = (Vec::new(), SortedSet::default(), None);
    wins.iter().for_each(|&state| open.push((state, start)));
    while let Some((state, context)) = open.pop() {
        // Where the context may hold, the input may end.
        if (contexts[context].kind != Kind::Step(None)) || !matches!(dfa[state].kind, Kind::Step(_))
        {
            return None;
        }
        for edge in &contexts[context].edges {
            for class in edge.first..=edge.last {
                *steps = steps.checked_sub(1)?;
                let next = dfa[state].next(class);
                match (next, dfa[next].accept().filter(|action| !conditions.contains(action))) {
                    (StateId::DEAD, _) => return None,
                    (_, Some(action)) => longer = Some(action),
                    (next, None) if seen.insert((next, edge.to)) => open.push((next, edge.to)),
                    _ => {}
                }
            }
        }
    }
    longer
}
