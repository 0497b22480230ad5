//! The run that parts other tokens, whether it is skipped, kept as a token, or given to a callback.

use lexgen_automata::{ActionId, ByteSet, Kind, StateId};

use super::{MOST_EXTENSIONS, Start};

/// One of `firsts` and all `rest` after it are a match, unless one of `unusual` follows.
pub struct Blanks {
    pub firsts: ByteSet,
    pub rest: ByteSet,
    /// With a skip that also takes comments, the bytes that start those.
    pub unusual: ByteSet,
    pub action: ActionId,
    /// Whether it is a skip that can be cut anywhere, as the next skip then takes the remainder.
    pub can_be_cut: bool,
}

impl Blanks {
    /// A short skipped run if there is one, or else the short run of the commonest byte.
    pub(super) fn find(start: &Start) -> Option<Self> {
        let short = start.loops().filter(|(_, rest)| rest.len() <= MOST_EXTENSIONS);
        let runs = short.filter_map(|(state, rest)| Self::around(start, state, rest));
        let wanted =
            runs.chain(Self::lone(start)).filter(|run| run.is_skip() || run.firsts.contains(b' '));
        wanted.max_by_key(|run| (run.firsts.frequency(), run.can_be_cut))
    }

    pub fn is_skip(&self) -> bool {
        self.action == ActionId::SKIP
    }

    /// The run around the loop of `state`, which passes `rest`.
    fn around(start: &Start, state: StateId, rest: ByteSet) -> Option<Self> {
        let dfa = &start.code.dfa;
        let action = dfa[state].accept().filter(|action| !start.code.has_keywords(*action))?;
        start.opening.targets.contains(&state).then_some(())?;
        let alike = start.accepting_throughout(action, &rest);
        let firsts = start.firsts(|target| alike.contains(&target)).without(&rest.complement());
        let entered = firsts.iter().map(|byte| start.opening.targets[usize::from(byte)]);
        let unusual = start.other_continuations(&start.closure(entered.collect(), &rest), &rest);
        let restarts = |class: u32| dfa[start.state].next(class) == state;
        let can_be_cut = action == ActionId::SKIP
            && dfa[start.state].kind != Kind::Look
            && dfa[state]
                .edges
                .iter()
                .all(|edge| edge.to == state && (edge.first..=edge.last).all(restarts));
        let unusual = if can_be_cut { ByteSet::default() } else { unusual };
        (!firsts.is_empty()).then_some(Self { firsts, rest, unusual, action, can_be_cut })
    }

    /// The bytes that are skipped one at a time, which comes to the same as skipping their runs.
    fn lone(start: &Start) -> Option<Self> {
        let is_skipped = |target: StateId| {
            let state = &start.code.dfa[target];
            state.accept() == Some(ActionId::SKIP) && state.edges.is_empty()
        };
        let conditional = ByteSet::from_fn(|byte| {
            start.opening.exceptions.get(usize::from(byte)).is_some_and(|&sides| sides != 0)
        });
        let bytes = start.firsts(is_skipped).without(&conditional);
        (1..=MOST_EXTENSIONS).contains(&bytes.len()).then_some(Self {
            firsts: bytes,
            rest: bytes,
            unusual: ByteSet::default(),
            action: ActionId::SKIP,
            can_be_cut: true,
        })
    }
}
