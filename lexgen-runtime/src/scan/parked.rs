//! Shadows of the grammars that a lexer has morphed away from, kept for when it morphs back.
//!
//! The room is fixed, as nothing may allocate. A shadow that does not fit is lost, which costs time
//! but never changes a token.

use super::table::Table;

const SLOTS: usize = 3;
const WORDS: usize = 4;

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The grammar's [`identity`]; 0 for a free slot.
    grammar: usize,
    at: usize,
    shadow: [u64; WORDS],
}

/// `None` until first needed, so that a new lexer writes one word.
#[derive(Clone, Default)]
pub(crate) struct Parked(Option<[Slot; SLOTS]>);

impl Parked {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Stores the kept shadow of `memory`, in place of the one furthest behind if need be.
    #[inline]
    pub(super) fn put(&mut self, table: &Table, at: usize, memory: &[u64]) {
        let words = table.set_words();
        let slots = self.0.get_or_insert_default();
        if let Some(slot) = slots.iter_mut().min_by_key(|slot| (slot.grammar != 0, slot.at))
            && words <= WORDS
        {
            (slot.grammar, slot.at) = (identity(table), at);
            slot.shadow[..words].copy_from_slice(&memory[..words]);
        }
    }

    /// Moves the shadow for `table` into `memory`, and returns its position.
    #[inline]
    pub(super) fn take(&mut self, table: &Table, memory: &mut [u64]) -> Option<usize> {
        let slot = self.0.as_mut()?.iter_mut().find(|slot| slot.grammar == identity(table))?;
        slot.grammar = 0;
        memory[..table.set_words()].copy_from_slice(&slot.shadow[..table.set_words()]);
        Some(slot.at)
    }
}

/// A table may be a constant with many copies, but its sections have one address each.
fn identity(table: &Table) -> usize {
    table.classes.as_ptr().addr()
}
