//! The [walk](super::walk) for the usual case, where a shadow is one word in a register: a whole
//! input, a packed table, up to 64 watched threads, and no assertion or context.

use super::automaton::cover;
use super::shadow::bits;
use super::table::{ACTION, DEAD, FINAL, RUN, Table, mask, word};
use super::walk::Guard;
use super::{Budget, END, Lexeme, NO_MATCH, SKIP};

/// An attempt that has not met the shadow within so many bytes probably never will. While the budget
/// has room it runs on alone, which is several times faster.
const PATIENCE: usize = 256;

/// The first match from `start` that is not a skip. `kept` is the shadow at the guard's position.
pub(super) fn whole(table: &Table, input: &[u8], mut start: usize, mode: usize, guard: &mut Guard, kept: &mut u64, budget: &mut Budget) -> Lexeme {
    let first = word(&table.starts, mode);
    while start < input.len() {
        let mut live = catch_up(table, input, *kept, guard.at, start);
        // The shadow at the last accept that it was carried to.
        let (mut shadow, mut shadow_at, mut is_carried) = (live, start, true);
        let (mut state, mut pos) = (first, start);
        let (mut action, mut end, mut end_state) = (NO_MATCH, start, first);
        while pos < input.len() {
            let (class, len) = table.symbol(input, pos);
            state = table.next(state, class);
            if state == DEAD {
                break;
            }
            pos += len;
            let info = table.info(state);
            if live != 0 && pos - end > PATIENCE && budget.has_room() {
                (live, is_carried) = (0, false);
            } else if live != 0 {
                live = advance(table, live, class);
            } else if info & RUN != 0 {
                pos = table.run(state, input, pos);
            }
            if info & ACTION != NO_MATCH {
                (action, end, end_state) = (info & ACTION, pos, state);
                if is_carried {
                    (shadow, shadow_at) = (live, pos);
                }
            }
            if info & FINAL != 0 || live != 0 && matches!(threads(table, state), (true, own) if own & !live == 0) {
                break;
            }
        }
        let may_forget = budget.charge(end, pos);
        *kept = if may_forget { 0 } else { catch_up(table, input, shadow, shadow_at, end) | threads(table, end_state).1 };
        *guard = Guard { is_on: *kept != 0 || budget.is_nil(), at: end };
        if action != SKIP {
            return Lexeme { action, start, end };
        }
        start = end;
    }
    Lexeme { action: END, start, end: start }
}

/// Whether all threads of `state` are watched, and those that are.
#[inline(always)]
fn threads(table: &Table, state: u32) -> (bool, u64) {
    let (is_complete, mut masks) = cover(table, state);
    (is_complete, masks.next().map_or(0, |(_, mask)| mask))
}

#[inline(always)]
fn advance(table: &Table, shadow: u64, class: u32) -> u64 {
    let fired = shadow & mask(&table.fires, class as usize);
    // Most threads have one successor, the bit below, and a shift moves all those at once.
    let others = bits(fired & !table.chained);
    others.fold((fired & table.chained) >> 1, |next, bit| next | mask(&table.near, 1 + bit))
}

#[inline(always)]
fn catch_up(table: &Table, input: &[u8], mut shadow: u64, mut at: usize, target: usize) -> u64 {
    while at < target && shadow != 0 {
        let (class, len) = table.symbol(input, at);
        (shadow, at) = (advance(table, shadow, class), at + len);
    }
    if at == target { shadow } else { 0 }
}
