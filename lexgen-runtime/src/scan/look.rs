//! The neighbourhood of a position: the kinds of thing before and after it, as one of 36 numbers.
//! Every assertion is a set of these. `lexgen-automata` numbers the kinds in the same order.

use core::ops::Range;

use super::budget::{Budget, Ending};
use super::table::{Table, word};
use crate::text::{char_len, is_continuation};

const EDGE: u32 = 0;
const LINE_FEED: u32 = 1;
const RETURN: u32 = 2;
const ASCII_WORD: u32 = 3;
const OTHER_WORD: u32 = 4;
const OTHER: u32 = 5;
const KINDS: u32 = 6;

#[derive(Clone, Copy)]
pub(crate) struct Neighbourhood {
    before: u32,
    /// `None` while a stream has not delivered it.
    after: Option<u32>,
}

impl Neighbourhood {
    /// Its number, or that of one of the possibilities.
    #[inline]
    pub fn column(self) -> u32 {
        KINDS * self.before + self.after.unwrap_or(EDGE)
    }

    /// The numbers that it may turn out to have, if it is not known yet.
    #[inline]
    pub fn possibilities(self) -> Option<Range<u32>> {
        self.after.is_none().then(|| self.column()..self.column() + KINDS)
    }
}

#[inline]
pub(crate) fn around(table: &Table, input: &[u8], pos: usize, ending: Ending) -> Neighbourhood {
    let (head, tail) = input.split_at(pos);
    let before = match head.last() {
        None => EDGE,
        Some(&byte @ ..0x80) => ascii_kind(byte),
        Some(_) => {
            let lead = head.iter().rev().take(4).position(|&byte| !is_continuation(byte));
            lead.map_or(OTHER, |back| wide_kind(table, &head[pos - 1 - back..]))
        }
    };
    let after = match (tail.first(), ending) {
        (None, Ending::Final) => Some(EDGE),
        (None, Ending::Barrier) => Some(OTHER),
        (None, Ending::Open) => None,
        (Some(&byte @ ..0x80), _) => Some(ascii_kind(byte)),
        (Some(&lead), _) => match tail.get(..char_len(lead)) {
            Some(character) => Some(wide_kind(table, character)),
            None if ending == Ending::Open && !table.word_ranges.is_empty() => None,
            None => Some(OTHER),
        },
    };
    Neighbourhood { before, after }
}

/// For the plain scan: the number of the neighbourhood of `pos`, if it is known.
#[inline]
pub fn neighbourhood(table: &Table, input: &[u8], pos: usize, budget: &Budget) -> Option<u32> {
    let here = around(table, input, pos, budget.ending);
    here.after.map(|_| here.column())
}

#[inline]
fn ascii_kind(byte: u8) -> u32 {
    match byte {
        b'\n' => LINE_FEED,
        b'\r' => RETURN,
        b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => ASCII_WORD,
        _ => OTHER,
    }
}

/// Invalid UTF-8 is no word character.
fn wide_kind(table: &Table, character: &[u8]) -> u32 {
    let ranges: &[[u8; 8]] = table.word_ranges.as_chunks().0;
    let decoded = core::str::from_utf8(character).ok().and_then(|text| text.chars().next());
    let Some(c) = decoded.map(u32::from) else { return OTHER };
    let range = ranges.get(ranges.partition_point(|range| word(range, 1) < c));
    if range.is_some_and(|range| word(range, 0) <= c) { OTHER_WORD } else { OTHER }
}
