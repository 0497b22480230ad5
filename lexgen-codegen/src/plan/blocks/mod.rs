//! What lets the runtime read a mode 64 bytes a step.
//!
//! The runtime guesses a block's tokens from a few sets of bytes, which `sets` chooses. Any choice is
//! safe, since a guess counts only with a verdict, and `verdicts` gives one only where the automaton
//! proves it. `layout` writes all this as bytes for a loop over the tokens, and `lanes` for AVX-512.

mod lane_hash;
mod lanes;
mod layout;
mod packed;
mod sets;
mod verdicts;

pub use layout::Layout;
use lexgen_automata::{ActionId, Alphabet, ByteSet, StateId};
pub use sets::Sets;

use super::shortcuts::Start;
use super::{Code, Shortcuts};

/// Each mode's tables take about 12 kB.
pub const MOST_MODES: usize = 16;
/// With more literals than this, too many would clash in the hash.
const MOST_LITERALS: usize = 2000;

/// The blocks of one mode.
pub struct Blocks {
    pub sets: Sets,
    /// For each ASCII byte, the verdict on the token that is just that byte.
    pub singles: Vec<Option<Verdict>>,
    /// For each ASCII byte, the verdict on any longer token that starts with it and is no literal.
    pub runs: Vec<Option<Verdict>>,
    pub literals: Vec<Literal>,
}

/// A guessed token is a match of `action`, unless one of `restriction` follows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Verdict {
    pub action: ActionId,
    pub restriction: ByteSet,
}

/// A keyword or operator of two bytes or more.
pub struct Literal {
    /// In lower case wherever `folds` is set.
    pub text: Vec<u8>,
    pub folds: Vec<bool>,
    /// `None` leaves it to the ordinary lexer.
    pub verdict: Option<Verdict>,
}

impl Blocks {
    /// `None` if no token would have a verdict, or if there are too many literals.
    pub fn new(
        code: &Code,
        state: StateId,
        shortcuts: &Shortcuts,
        alphabet: &Alphabet,
    ) -> Option<Self> {
        (code.keywords.len() <= MOST_LITERALS).then_some(())?;
        let start = Start::new(code, state, alphabet);
        let blocks = verdicts::all(&start, shortcuts, Sets::new(&start, shortcuts));
        let is_useful = blocks.verdicts().next().is_some();
        is_useful.then_some(blocks)
    }

    /// Whether some literal ignores case.
    pub fn folds(&self) -> bool {
        self.literals.iter().any(|literal| literal.folds.contains(&true))
    }

    pub fn verdicts(&self) -> impl Iterator<Item = &Verdict> {
        let literals = self.literals.iter().map(|literal| &literal.verdict);
        self.singles.iter().chain(&self.runs).chain(literals).flatten()
    }
}

/// The same numbers every time, so that the output is too.
fn random_numbers() -> impl FnMut() -> u64 {
    let mut seed = 1_u64;
    move || {
        seed = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
        seed
    }
}
