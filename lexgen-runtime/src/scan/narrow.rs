//! The [walk](super::walk) for the usual case, where a shadow is one word in a register: a whole
//! input, a packed table, up to 64 watched threads, and no assertion or context.

use super::shadow::bits;
use super::table::{ACTION, DEAD, RUN, Table, mask, word};
use super::walk::Guard;
use super::{Budget, END, Lexeme, NO_MATCH, SKIP};
use crate::raw;

/// An attempt that has not met the shadow within so many bytes probably never will. While the budget
/// has room it runs on alone, which is several times faster.
const PATIENCE: usize = 256;

/// The first match from `start` that is not a skip. `kept` is the shadow at the guard's position.
/// It is inlined into each grammar's walk, so that a derived table's fields become constants.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn whole(
    table: &Table,
    input: &[u8],
    mut start: usize,
    mode: usize,
    guard: &mut Guard,
    kept: &mut u64,
    budget: &mut Budget,
) -> Lexeme {
    let first = word(&table.starts, mode);
    while start < input.len() {
        let mut live = catch_up(table, input, *kept, guard.at, start);
        // The shadow at the last accept that it was carried to.
        let (mut shadow, mut shadow_at) = (live, start);
        let (mut state, mut pos) = (first, start);
        let (mut action, mut end, mut end_state) = (NO_MATCH, start, first);
        // Where the shadow lies further on: that, with what this attempt adds if it ends before it.
        let mut ahead = if start < guard.at && guard.serves(start) { *kept } else { 0 };
        'attempt: {
            if ahead != 0 {
                while pos < guard.at {
                    let Some((_, info)) = step(table, input, &mut state, &mut pos) else {
                        break 'attempt;
                    };
                    if info & ACTION != NO_MATCH {
                        (action, end, end_state) = (info & ACTION, pos, state);
                    }
                }
                (live, shadow, shadow_at) = (ahead, ahead, pos);
                ahead |= threads(table, state).1;
            }
            while live != 0 && (pos - end < PATIENCE || !budget.has_room()) {
                let Some((class, info)) = step(table, input, &mut state, &mut pos) else {
                    break 'attempt;
                };
                live = advance(table, live, class);
                if info & ACTION != NO_MATCH {
                    (action, end, end_state, shadow, shadow_at) =
                        (info & ACTION, pos, state, live, pos);
                }
                if matches!(threads(table, state), (true, own) if own & !live == 0) {
                    break 'attempt;
                }
            }
            while let Some((_, info)) = step(table, input, &mut state, &mut pos) {
                if info == NO_MATCH {
                    continue;
                }
                if info & RUN != 0 {
                    pos = table.run(state, input, pos);
                }
                if info & ACTION != NO_MATCH {
                    (action, end, end_state) = (info & ACTION, pos, state);
                }
            }
        }
        let may_forget = budget.charge(end, pos);
        let at = if ahead != 0 { end.max(guard.at) } else { end };
        *kept = match may_forget {
            true => 0,
            false if at > end => ahead,
            false => catch_up(table, input, shadow, shadow_at, end) | threads(table, end_state).1,
        };
        *guard = Guard { is_on: *kept != 0 || budget.is_nil(), at };
        if action != SKIP {
            return Lexeme { action, start, end };
        }
        start = end;
    }
    Lexeme { action: END, start, end: start }
}

/// Consumes a symbol if `state` has an edge for it. Returns its class and the new state's info.
#[inline(always)]
fn step(table: &Table, input: &[u8], state: &mut u32, pos: &mut usize) -> Option<(u32, u32)> {
    if *pos >= input.len() {
        return None;
    }
    let (class, len) = table.symbol(input, *pos);
    *state = table.next(*state, class);
    if *state == DEAD {
        return None;
    }
    *pos += len;
    Some((class, table.info(*state)))
}

/// Whether all threads of `state` are watched, and those that are.
#[inline(always)]
fn threads(table: &Table, state: u32) -> (bool, u64) {
    let list: &[u8; 16] = raw::chunk(&table.covers, 4 * table.extra(state)).unwrap_or(&[0; 16]);
    (list[0] % 2 == 1, mask(list, 1))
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
