//! The one table that all shortcuts of a mode read.
//!
//! Its first half says what a byte starts, and its second half what a byte continues, in the same bits.

use lexgen_automata::{ActionId, ByteSet};

use crate::plan::{First, RESTRICTIONS, Shortcuts, TABLE_ACTIONS};

// Above an action: five flags, and one for each restriction.
pub const SINGLE: u32 = TABLE_ACTIONS;
pub const BLANK: u32 = SINGLE << 1;
/// In the first half: the byte continues a run of blanks.
pub const AFTER_BLANK: u32 = BLANK << 1;
pub const QUOTED: u32 = AFTER_BLANK << 1;
pub const WORD: u32 = QUOTED << 1;
pub const RESTRICTED: u32 = WORD << 1;
const _: () = assert!(RESTRICTED.leading_zeros() as usize + 1 == RESTRICTIONS);
pub const ACTION: u32 = TABLE_ACTIONS - 1;

pub fn table(shortcuts: &Shortcuts) -> Vec<u32> {
    let mut table = vec![0; 512];
    let mut mark = |half: usize, bytes: &ByteSet, flag: u32| {
        bytes.iter().for_each(|byte| table[256 * half + usize::from(byte)] |= flag);
    };
    if let Some(blanks) = &shortcuts.blanks {
        mark(0, &blanks.firsts, BLANK);
        mark(0, &blanks.rest.union(&blanks.unusual), AFTER_BLANK);
    }
    shortcuts.word.iter().for_each(|word| mark(1, &word.unusual, WORD));
    shortcuts
        .restrictions
        .iter()
        .enumerate()
        .for_each(|(index, restriction)| mark(1, restriction, RESTRICTED << index));

    shortcuts.quoted.iter().for_each(|quoted| table[usize::from(quoted.open)] |= QUOTED);
    let mut start = |first: &First, flag: u32, ActionId(base): ActionId| {
        let restriction = first.restriction.map_or(0, |index| RESTRICTED << index);
        table[usize::from(first.byte)] |=
            flag | restriction | first.action.0.wrapping_sub(base) & ACTION;
    };
    shortcuts.singles.iter().for_each(|first| start(first, SINGLE, ActionId(0)));
    if let Some(word) = &shortcuts.word {
        word.firsts.iter().for_each(|first| start(first, WORD, word.action));
    }
    table
}
