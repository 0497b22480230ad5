//! How a token starts. Most mispredicted branches are here, so the common starts avoid the jump table.

use lexgen_automata::{ActionId, Alphabet, ByteSet, Kind, StateId};

use super::Code;

/// A state that more bytes than this extend is seldom the end of its token.
const MOST_EXTENSIONS: usize = 16;
const EXTENSION_SETS: usize = 16;

#[derive(Default)]
pub struct Entry {
    /// The state of a skip that is just a run of some bytes. It is passed before the token starts.
    pub blank: Option<StateId>,
    /// The target of the most letters and digits, such as the identifier's, if it loops.
    pub word: Option<StateId>,
    pub singles: Vec<Single>,
    /// The distinct sets of bytes that extend a single.
    pub extensions: Vec<ByteSet>,
}

/// A byte that is a token on its own, unless one of a few bytes follows. A table gives its action.
pub struct Single {
    pub byte: u8,
    pub action: ActionId,
    /// An index into [`Entry::extensions`].
    pub extension: Option<usize>,
}

impl Entry {
    pub fn new(code: &Code, start: StateId, alphabet: &Alphabet, units: u32) -> Self {
        let mut entry = Self::default();
        let dfa = &code.dfa;
        let Kind::Step(_) = dfa[start].kind else { return entry };
        let targets = dfa[start].byte_targets(alphabet);
        let mut looping: Vec<StateId> =
            targets.iter().copied().filter(|to| code.loops[to.index()].is_some()).collect();
        looping.sort_unstable();
        looping.dedup();
        let is_blank = |&state: &StateId| {
            let bytes = code.loops[state.index()].as_ref().map(|found| found.bytes);
            dfa[state].accept() == Some(ActionId::SKIP)
                && dfa[state].edges.iter().all(|edge| {
                    edge.to == state
                        && (edge.first..=edge.last).all(|class| dfa[start].next(class) == state)
                })
                && bytes == Some(dfa[start].bytes_to(state, alphabet, &code.multibyte))
                && bytes.is_some_and(|bytes| bytes.len() <= MOST_EXTENSIONS)
        };
        entry.blank = looping.iter().copied().find(is_blank);
        let fan_in = |state: &StateId| targets.iter().filter(|&to| to == state).count();
        entry.word =
            looping.into_iter().filter(|state| fan_in(state) > MOST_EXTENSIONS).max_by_key(fan_in);

        for (byte, &target) in (0..=u8::MAX).zip(&targets) {
            let is_unit = |action: &ActionId| {
                action.0 < units.min(0xFFFF) && !code.hosts.contains_key(action)
            };
            let Some(action) = dfa[target].accept().filter(is_unit) else { continue };
            let extensions =
                dfa[target].bytes_to(StateId::DEAD, alphabet, &code.multibyte).complement();
            if extensions.is_empty() {
                entry.singles.push(Single { byte, action, extension: None });
            } else if extensions.len() <= MOST_EXTENSIONS
                && code.loops[target.index()].is_none()
                && let Some(index) = entry.extension_set(extensions)
            {
                entry.singles.push(Single { byte, action, extension: Some(index) });
            }
        }
        if entry.singles.len() < 2 {
            (entry.singles, entry.extensions) = (Vec::new(), Vec::new());
        }
        entry
    }

    fn extension_set(&mut self, set: ByteSet) -> Option<usize> {
        if !self.extensions.contains(&set) && self.extensions.len() < EXTENSION_SETS {
            self.extensions.push(set);
        }
        self.extensions.iter().position(|known| *known == set)
    }
}
