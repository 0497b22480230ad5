//! For search: the bytes that a match must have at its first few offsets.
//!
//! The most selective offsets are tested a vector at a time. That covers first bytes and literal
//! prefixes alike, and also the `-` in `[0-9]{4}-`.

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::byte_set::ByteSet;
use crate::grammar::Grammar;
use crate::id::ModeId;
use crate::table::vector_ranges;

const DEPTH: usize = 8;
const PROBES: usize = 3;
const RANGES: usize = 4;

/// A set of offsets below [`DEPTH`].
type Offsets = u8;

/// For each mode, [`PROBES`] times: a header block, then the ranges.
pub(crate) fn pack(grammar: &Grammar) -> Vec<u8> {
    let mut section = Vec::new();
    for mode in (0..grammar.modes).map(ModeId::new) {
        let mut survey = Survey { possible: [[false; 256]; DEPTH], fuel: 500_000 };
        let rules = grammar.rules.iter().filter(|rule| rule.modes.contains(&mode));
        let ends = rules.fold(0, |ends, rule| ends | survey.walk(&rule.hir, 1));
        let shortest = (ends.trailing_zeros() as usize).max(1);
        let set = |offset: usize| {
            ByteSet::from_fn(|byte| survey.fuel == 0 || survey.possible[offset][usize::from(byte)])
        };
        let mut probes: Vec<(usize, Vec<(u8, u8)>)> =
            (0..shortest).map(|offset| (offset, cover(&set(offset)))).collect();
        probes.sort_by_key(|(_, ranges)| {
            ranges.iter().map(|&(first, last)| frequency(first, last)).sum::<usize>()
        });
        let useful =
            probes.iter().take(PROBES).take_while(|(_, ranges)| *ranges != [(0, 0xFF)]).count();
        for (offset, ranges) in probes.iter().cycle().take(PROBES) {
            let mut header = [0; 16];
            header[..3].copy_from_slice(&[*offset as u8, ranges.len() as u8, useful as u8]);
            section.extend(header.into_iter().chain(vector_ranges(ranges, RANGES)));
        }
    }
    section
}

/// A guess at how common these bytes are in text.
fn frequency(first: u8, last: u8) -> usize {
    let weight = |byte: u8| match byte {
        b' ' => 16,
        b'a'..=b'z' | 0xC2..=0xEF => 4,
        b'0'..=b'9' => 2,
        _ => 1,
    };
    (first..=last).map(weight).sum()
}

/// One to [`RANGES`] ranges that hold all of `set`, made by closing the narrowest gaps.
fn cover(set: &ByteSet) -> Vec<(u8, u8)> {
    let mut ranges = if set.is_empty() { vec![(0xFF, 0xFF)] } else { set.ranges() };
    while ranges.len() > RANGES {
        let right = (1..ranges.len()).min_by_key(|&i| ranges[i].0 - ranges[i - 1].1).unwrap_or(1);
        ranges[right - 1].1 = ranges.remove(right).1;
    }
    ranges
}

struct Survey {
    possible: [[bool; 256]; DEPTH],
    /// Nested repetitions multiply the work. At zero, every byte counts as possible.
    fuel: usize,
}

impl Survey {
    /// Notes the bytes of `hir` when it starts at any of `at`. Returns where it can end.
    fn walk(&mut self, hir: &Hir, at: Offsets) -> Offsets {
        if at == 0 || self.fuel == 0 {
            return 0;
        }
        self.fuel -= 1;
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => at,
            HirKind::Literal(literal) => {
                literal.0.iter().take(DEPTH).fold(at, |at, &byte| self.note(byte, byte, at))
            }
            HirKind::Class(Class::Bytes(class)) => {
                class.iter().fold(0, |ends, range| ends | self.note(range.start(), range.end(), at))
            }
            HirKind::Class(Class::Unicode(class)) => {
                let sequences =
                    class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                sequences.fold(0, |ends, sequence| {
                    self.fuel = self.fuel.saturating_sub(1);
                    ends | sequence
                        .as_slice()
                        .iter()
                        .fold(at, |at, bytes| self.note(bytes.start, bytes.end, at))
                })
            }
            HirKind::Repetition(repeat) => {
                let mut ends =
                    (0..repeat.min.min(DEPTH as u32)).fold(at, |at, _| self.walk(&repeat.sub, at));
                let mut new = ends;
                for _ in 0..repeat.max.map_or(u32::MAX, |max| max - repeat.min).min(DEPTH as u32) {
                    new = self.walk(&repeat.sub, new) & !ends;
                    ends |= new;
                }
                ends
            }
            HirKind::Capture(group) => self.walk(&group.sub, at),
            HirKind::Concat(parts) => parts.iter().fold(at, |at, part| self.walk(part, at)),
            HirKind::Alternation(parts) => {
                parts.iter().fold(0, |ends, part| ends | self.walk(part, at))
            }
        }
    }

    fn note(&mut self, first: u8, last: u8, at: Offsets) -> Offsets {
        let mut rest = at;
        while rest != 0 {
            self.possible[rest.trailing_zeros() as usize][usize::from(first)..=usize::from(last)]
                .fill(true);
            rest &= rest - 1;
        }
        at << 1
    }
}
