//! Verdicts with their vetoes as bits.

use lexgen_automata::ByteSet;

use super::{Verdict, sets};

/// The veto that every byte has.
pub const ASK: u8 = 1;
const OTHER_VETOES: usize = 7;

#[derive(Clone, Copy)]
pub struct Packed {
    pub action: u16,
    pub veto: u8,
}

impl Packed {
    pub const UNSURE: Self = Self { action: 0, veto: ASK };

    pub fn word(self) -> u32 {
        u32::from(self.action) << 16 | u32::from(self.veto)
    }
}

/// The distinct vetoes. Those that are packed first stay narrow.
#[derive(Default)]
pub struct Vetoes(Vec<ByteSet>);

impl Vetoes {
    /// Once the bits are used up, the last set grows. A wider veto only asks more often.
    pub fn pack(&mut self, verdict: Option<Verdict>) -> Packed {
        let Some(Verdict { action, veto }) = verdict else { return Packed::UNSURE };
        let (action, sets) = (action.0 as u16, &mut self.0);
        if veto.is_empty() {
            return Packed { action, veto: 0 };
        }
        // A byte beyond ASCII has every veto.
        let veto = veto.without(&sets::ascii().complement());
        let known = sets.iter().take(OTHER_VETOES - 1).position(|known| *known == veto);
        let index = known.unwrap_or(sets.len().min(OTHER_VETOES - 1));
        sets.resize(sets.len().max(index + 1), ByteSet::default());
        sets[index] = sets[index].union(&veto);
        Packed { action, veto: 2 << index }
    }

    /// The vetoes of each ASCII byte.
    pub fn by_byte(&self) -> impl Iterator<Item = u8> {
        (0..128).map(|byte| bits(self.0.iter().map(|set| set.contains(byte))) << 1 | ASK)
    }
}

/// Up to eight flags, from the lowest bit.
pub fn bits(flags: impl Iterator<Item = bool>) -> u8 {
    flags.enumerate().fold(0, |all, (index, flag)| all | u8::from(flag) << index)
}
