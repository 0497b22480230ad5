//! Verdicts with their restrictions as bits.

use lexgen_automata::ByteSet;
use lexgen_format::blocks::{ALWAYS, verdict};

use super::{Verdict, sets};

const OTHER_RESTRICTIONS: usize = 7;

#[derive(Clone, Copy)]
pub struct Packed {
    pub action: u16,
    pub restriction: u8,
}

impl Packed {
    pub const UNSURE: Self = Self { action: 0, restriction: ALWAYS };

    pub fn word(self, folds: bool) -> u32 {
        verdict(self.action, self.restriction, folds)
    }
}

/// The distinct restrictions. Those that are packed first stay exact.
#[derive(Default)]
pub struct Restrictions(Vec<ByteSet>);

impl Restrictions {
    /// Once the bits are used up, the last set grows. A wider restriction only asks more often.
    pub fn pack(&mut self, verdict: Option<Verdict>) -> Packed {
        let Some(Verdict { action, restriction }) = verdict else { return Packed::UNSURE };
        let (action, sets) = (action.0 as u16, &mut self.0);
        if restriction.is_empty() {
            return Packed { action, restriction: 0 };
        }
        // A byte beyond ASCII breaks every restriction.
        let restriction = restriction.without(&sets::ascii().complement());
        let known =
            sets.iter().take(OTHER_RESTRICTIONS - 1).position(|known| *known == restriction);
        let index = known.unwrap_or(sets.len().min(OTHER_RESTRICTIONS - 1));
        sets.resize(sets.len().max(index + 1), ByteSet::default());
        sets[index] = sets[index].union(&restriction);
        Packed { action, restriction: 2 << index }
    }

    /// The restrictions that each ASCII byte breaks.
    pub fn by_byte(&self) -> impl Iterator<Item = u8> {
        (0..128).map(|byte| bits(self.0.iter().map(|set| set.contains(byte))) << 1 | ALWAYS)
    }
}

/// Up to eight flags, from the lowest bit.
pub fn bits(flags: impl Iterator<Item = bool>) -> u8 {
    flags.enumerate().fold(0, |all, (index, flag)| all | u8::from(flag) << index)
}
