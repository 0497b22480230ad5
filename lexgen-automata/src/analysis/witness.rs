//! Which states some input really reaches, and a shortest such input.

use crate::dfa::{Dfa, Kind};
use crate::grammar::alphabet::Alphabet;
use crate::grammar::look;
use crate::grammar::look::{SIDES, Side};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::StateId;

/// The first letter beyond ASCII.
const FIRST_LETTER: u32 = 0xC0;

/// A readable symbol for each class.
pub(super) struct Examples {
    bytes: bool,
    /// Rank of readability, and the symbol.
    best: Vec<(usize, u32)>,
}

impl Examples {
    pub fn new(alphabet: &Alphabet) -> Self {
        const PREFERRED: [(u32, u32); 6] = [
            (0x61, 0x7A),
            (0x30, 0x39),
            (0x41, 0x5A),
            (0x20, 0x7E),
            (FIRST_LETTER, 0xD7FF),
            (0, u32::MAX),
        ];
        let mut best = vec![(usize::MAX, 0); alphabet.classes()];
        for (first, last, class) in alphabet.intervals() {
            let rank =
                PREFERRED.iter().position(|range| range.0 <= last && first <= range.1).unwrap_or(0);
            best[class.index()] = best[class.index()].min((rank, first.max(PREFERRED[rank].0)));
        }
        Self { bytes: alphabet.is_bytes(), best }
    }

    /// The most readable symbol of any of `classes`.
    pub fn pick(&self, classes: impl Iterator<Item = u32>) -> Option<u32> {
        classes.map(|class| self.best[class as usize]).min().map(|(_, symbol)| symbol)
    }

    /// Those of the sorted `classes` among which the most readable symbol is. Classes are numbered
    /// by their first symbols, so from [`FIRST_LETTER`] on, none reads better than the one before.
    fn likeliest(classes: &[u32]) -> &[u32] {
        &classes[..classes.len().min(classes.partition_point(|&class| class < FIRST_LETTER) + 1)]
    }

    /// The text of `symbols`, which are given from last to first.
    pub fn spell(
        &self,
        symbols: impl Iterator<Item = u32>,
        fuel: &Fuel,
    ) -> Result<Vec<u8>, Exceeded> {
        let mut symbols: Vec<u32> = symbols.collect_vec();
        fuel.burn_each(symbols.len(), 6)?;
        symbols.reverse();
        Ok(spelt(&symbols, self.bytes))
    }
}

pub(crate) fn spelt(symbols: &[u32], is_bytes: bool) -> Vec<u8> {
    match is_bytes {
        true => symbols.iter().map(|&byte| byte as u8).collect_vec(),
        false => {
            symbols.iter().copied().filter_map(char::from_u32).collect::<String>().into_bytes()
        }
    }
}

/// A state, reached between two kinds of side.
struct Visit {
    state: StateId,
    before: Side,
    after: Side,
    /// The visit it came from, and the symbol consumed on the way.
    from: Option<(usize, Option<u32>)>,
}

/// A breadth-first search. With assertions it tracks the sides, so that `a\bb` reaches no match.
pub(super) struct Witnesses {
    examples: Examples,
    visits: Vec<Visit>,
    /// The neighbourhoods in which each state was visited.
    seen: Vec<u64>,
}

impl Witnesses {
    pub fn search(
        dfa: &Dfa,
        alphabet: &Alphabet,
        has_looks: bool,
        fuel: &Fuel,
    ) -> Result<Self, Exceeded> {
        let sides: &[Side] = if has_looks { &SIDES } else { &[Side::Other] };
        let mut this = Self {
            examples: Examples::new(alphabet),
            visits: Vec::new(),
            seen: vec![0; dfa.states.len()],
        };
        let sides_of = |symbol: u32| {
            if has_looks { look::sides_of(symbol, alphabet.is_bytes()) } else { sides }
        };
        let classes_of_side = SIDES.map(|side| -> Vec<u32> {
            let classes = 0..alphabet.classes() as u32;
            classes
                .filter(|&class| sides_of(this.examples.best[class as usize].1).contains(&side))
                .collect_vec()
        });
        for &start in &dfa.starts {
            this.visit_all(start, sides, sides, None);
        }
        let mut index = 0;
        while let Some(&Visit { state, before, after, .. }) = this.visits.get(index) {
            let known = this.visits.len();
            let here = look::neighbourhood(before, after);
            for edge in &dfa[state].edges {
                match dfa[state].kind {
                    Kind::Look if !(edge.first..=edge.last).contains(&here) => {}
                    Kind::Look | Kind::Context(_) => {
                        this.visit_all(edge.to, &[before], &[after], Some((index, None)))
                    }
                    Kind::Step(_) if !has_looks && this.seen[edge.to.index()] != 0 => {}
                    Kind::Step(_) => {
                        let all = &classes_of_side[after as usize];
                        let from = all.partition_point(|&class| class < edge.first);
                        let to = all.partition_point(|&class| class <= edge.last);
                        let classes = Examples::likeliest(&all[from..to]);
                        fuel.burn(4 + classes.len() / 2)?;
                        if let Some(symbol) = this.examples.pick(classes.iter().copied()) {
                            this.visit_all(
                                edge.to,
                                sides_of(symbol),
                                sides,
                                Some((index, Some(symbol))),
                            );
                        }
                    }
                }
            }
            fuel.burn(16 * (this.visits.len() - known) + dfa[state].edges.len())?;
            index += 1;
        }
        Ok(this)
    }

    fn visit_all(
        &mut self,
        state: StateId,
        befores: &[Side],
        afters: &[Side],
        from: Option<(usize, Option<u32>)>,
    ) {
        for &before in befores {
            for &after in afters {
                let bit = 1 << look::neighbourhood(before, after);
                if self.seen[state.index()] & bit == 0 {
                    self.seen[state.index()] |= bit;
                    self.visits.push(Visit { state, before, after, from });
                }
            }
        }
    }

    /// Each state that was reached, nearest first, with the key to its [`Self::input`].
    pub fn reached(&self) -> impl Iterator<Item = (usize, StateId)> {
        let mut listed = vec![false; self.seen.len()];
        let states = self.visits.iter().map(|visit| visit.state).enumerate();
        states.filter(move |(_, state)| !std::mem::replace(&mut listed[state.index()], true))
    }

    pub fn input(&self, key: usize, fuel: &Fuel) -> Result<Vec<u8>, Exceeded> {
        let path =
            std::iter::successors(self.visits[key].from, |&(parent, _)| self.visits[parent].from);
        self.examples.spell(path.filter_map(|(_, symbol)| symbol), fuel)
    }
}
