//! What wins in place of a refused rule, where that can be told without reading the match again.
//!
//! Every match of a keyword with a condition is also one of the identifier, which is the next best. So
//! the keyword's refusal only changes the action.

use lexgen_format::action::NO_MATCH;
use lexgen_format::table::{ACTION, CONDITION};

use crate::dfa::determinize::Determinized;
use crate::dfa::subset;
use crate::nfa::Nfa;
use crate::util::id::ActionId;
use crate::util::sorted::SortedMap;

/// For the action of each rule with a condition, the one that is next after every match of it, if that
/// has no condition.
#[derive(Default)]
pub struct RunnersUp(SortedMap<ActionId, Option<u32>>);

impl RunnersUp {
    pub(crate) fn new(nfa: &Nfa, raw: &Determinized) -> Self {
        let mut this = Self::default();
        for state in raw.dfa.ids() {
            if !raw.dfa[state].accept().is_some_and(|action| nfa.conditions.contains(&action)) {
                continue;
            }
            for pair in subset::choices(nfa, raw.subsets.get(state.index())).windows(2) {
                let known = this.0.get_or_default(ActionId(pair[0] & ACTION));
                let agrees = known.is_none_or(|known| known == pair[1]) && pair[1] & CONDITION == 0;
                *known = Some(if agrees { pair[1] } else { NO_MATCH });
            }
        }
        this
    }

    /// `None` if the match must be read again to find it.
    pub fn after(&self, refused: ActionId) -> Option<ActionId> {
        (*self.0.get(&refused)?).filter(|&action| action != NO_MATCH).map(ActionId)
    }
}
