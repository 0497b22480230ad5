//! A copy of each grammar's memo, for a lexer that morphs away from it and back.
//!
//! The copy is made after every guarded token, so that `morph` has nothing to do but move it. The
//! room is fixed, as nothing may allocate. A memo that does not fit is lost, which costs time but
//! never changes a token.

use super::Guard;
use crate::table::Table;

const SLOTS: usize = 4;
const WORDS: usize = 4;

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The grammar's [`identity`]; 0 for a free slot.
    grammar: usize,
    at: usize,
    memo: [u64; WORDS],
}

/// `None` while all slots are free, so that a new lexer writes one word.
#[derive(Clone, Copy)]
pub(crate) struct Saved(Option<[Slot; SLOTS]>);

impl Saved {
    /// No constant, which would be copied in full.
    #[inline(always)]
    pub fn none() -> Self {
        Self(None)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Copies the kept memo of `memory`, in place of the one furthest behind if need be.
    #[inline(always)]
    pub fn store(&mut self, table: &Table, guard: Guard, memory: &[u64]) {
        let (grammar, words) = (identity(table), table.dimensions.memo_words());
        if !guard.is_on || words > WORDS {
            return self.free(grammar);
        }
        let slot = match &mut self.0 {
            Some([first, ..]) if first.grammar == grammar => first,
            _ => self.claim(grammar),
        };
        slot.at = guard.at;
        slot.memo[..words].copy_from_slice(&memory[..words]);
    }

    /// Puts the memo for `table` into `memory`, if there is one.
    #[inline]
    pub fn load(&self, table: &Table, memory: &mut [u64]) -> Option<Guard> {
        let slot = self.0.as_ref()?.iter().find(|slot| slot.grammar == identity(table))?;
        memory[..table.dimensions.memo_words()]
            .copy_from_slice(&slot.memo[..table.dimensions.memo_words()]);
        Some(Guard { is_on: true, at: slot.at, ..Guard::OFF })
    }

    /// Makes the first slot that of `grammar`.
    #[cold]
    fn claim(&mut self, grammar: usize) -> &mut Slot {
        let slots = self.0.get_or_insert_default();
        let worth = |slot: &Slot| (slot.grammar != grammar, slot.grammar != 0, slot.at);
        let index = (0..SLOTS).min_by_key(|&index| worth(&slots[index])).unwrap_or(0);
        slots.swap(0, index);
        slots[0].grammar = grammar;
        &mut slots[0]
    }

    #[inline]
    fn free(&mut self, grammar: usize) {
        let Some(slots) = &mut self.0 else { return };
        slots.iter_mut().filter(|slot| slot.grammar == grammar).for_each(|slot| slot.grammar = 0);
        self.0.take_if(|slots| slots.iter().all(|slot| slot.grammar == 0));
    }
}

/// A table may be a constant with many copies, but its sections have one address each.
#[inline(always)]
fn identity(table: &Table) -> usize {
    table.sections.classes.as_ptr().addr()
}
