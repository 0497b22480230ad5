//! For search: the bytes that a match must have at its first few offsets, or somewhere.
//!
//! The most selective offsets are tested a vector at a time. That covers first bytes and literal
//! prefixes alike, and also the `-` in `[0-9]{4}-`. Where all of those are common, a rare byte further
//! in may be required, as `@` is in an address.

use lexgen_format::prefilter::{HEADER_BYTES, OFFSET, PROBES, PROBES_USED, RANGES, RANGES_USED};
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::vector_ranges;
use crate::grammar::CheckedGrammar;
use crate::util::byte_set;
use crate::util::byte_set::ByteSet;
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::ModeId;
use crate::util::sorted::sort_by_key;

const DEPTH: usize = 8;
/// Nested repetitions multiply the work for a mode. Past this, search stops at every byte.
const MOST_STEPS: usize = 2_000_000;

/// A set of offsets below [`DEPTH`].
type Offsets = u8;

type Ranges = Vec<(u8, u8)>;

pub(super) fn pack(grammar: &CheckedGrammar, fuel: &Fuel) -> Vec<u8> {
    let mut section = Vec::new();
    for mode in (0..grammar.modes).map(ModeId::new) {
        let rules = grammar.rules.iter().filter(|rule| rule.modes.binary_search(&mode).is_ok());
        let patterns = || rules.clone().map(|rule| &rule.hir);
        let is_paid = fuel.burn_each(grammar.rules.len(), 2).is_ok();
        let probes = is_paid.then(|| fuel.share(MOST_STEPS, || probes(patterns(), fuel).ok()));
        let probes = probes.flatten().unwrap_or_else(|| vec![(0, vec![(0, 0xFF)])]);
        let required = is_paid.then(|| fuel.share(MOST_STEPS, || required(patterns(), fuel)));
        let useful =
            probes.iter().take(PROBES).take_while(|(_, ranges)| *ranges != [(0, 0xFF)]).count();
        let is_rarer = |(ranges, _): &(Ranges, _)| 4 * frequency(ranges) < frequency(&probes[0].1);
        let (required, before) =
            required.flatten().filter(is_rarer).unwrap_or((Vec::new(), [false; 256]));
        for (offset, ranges) in probes.iter().cycle().take(PROBES).chain([&(0, required)]) {
            let mut header = [0; HEADER_BYTES];
            header[OFFSET] = *offset as u8;
            header[RANGES_USED] = ranges.len() as u8;
            header[PROBES_USED] = useful as u8;
            let stored = if ranges.is_empty() { &[(0, 0)] } else { &ranges[..] };
            section.extend(header.into_iter().chain(vector_ranges(stored, RANGES)));
        }
        section.extend(before.map(u8::from));
    }
    section
}

/// The offsets that every match has, each with its bytes, the most selective first.
fn probes<'h>(
    mut patterns: impl Iterator<Item = &'h Hir>,
    fuel: &Fuel,
) -> Result<Vec<(usize, Ranges)>, Exceeded> {
    let mut survey = Survey { possible: [[false; 256]; DEPTH], fuel };
    let ends = patterns.try_fold(0, |ends, hir| Ok(ends | survey.walk(hir, 1)?))?;
    let set = |offset: usize| ByteSet::from_fn(|byte| survey.possible[offset][usize::from(byte)]);
    let shortest = (ends.trailing_zeros() as usize).max(1);
    let mut probes: Vec<(usize, Ranges)> =
        (0..shortest).map(|offset| (offset, superset(&set(offset)))).collect_vec();
    sort_by_key(&mut probes, &|(_, ranges)| frequency(ranges) as u64);
    Ok(probes)
}

/// ASCII bytes of which every match has one, and all bytes that can come before it in a match.
fn required<'h>(
    patterns: impl Iterator<Item = &'h Hir>,
    fuel: &Fuel,
) -> Option<(Ranges, [bool; 256])> {
    let (mut required, mut before) = ([false; 256], [false; 256]);
    for hir in patterns {
        let parts =
            if let HirKind::Concat(parts) = hir.kind() { parts } else { std::slice::from_ref(hir) };
        let literals = parts.iter().enumerate().filter_map(|(index, part)| match part.kind() {
            HirKind::Literal(literal) => Some(literal.0.iter().map(move |&byte| (index, byte))),
            _ => None,
        });
        fuel.burn(parts.len() + literals.clone().map(|bytes| bytes.len()).sum::<usize>()).ok()?;
        let (index, byte) = literals
            .flatten()
            .filter(|(_, byte)| byte.is_ascii())
            .min_by_key(|&(_, byte)| byte_set::frequency(byte))?;
        required[usize::from(byte)] = true;
        parts[..=index].iter().try_for_each(|part| mark_bytes(part, &mut before, fuel)).ok()?;
    }
    Some((superset(&ByteSet::from_fn(|byte| required[usize::from(byte)])), before))
}

/// Marks at least the bytes that a match of `hir` can hold.
fn mark_bytes(hir: &Hir, marks: &mut [bool; 256], fuel: &Fuel) -> Result<(), Exceeded> {
    fuel.burn(1)?;
    let mut mark =
        |first: usize, last: usize| fuel.burn(1).map(|()| marks[first..=last].fill(true));
    match hir.kind() {
        HirKind::Literal(literal) => {
            literal.0.iter().try_for_each(|&byte| mark(byte.into(), byte.into()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().try_for_each(|range| mark(range.start().into(), range.end().into()))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let byte =
                |c: char, beyond_ascii: usize| if c.is_ascii() { c as usize } else { beyond_ascii };
            class
                .iter()
                .try_for_each(|range| mark(byte(range.start(), 0x80), byte(range.end(), 0xFF)))
        }
        kind => kind.subs().iter().try_for_each(|sub| mark_bytes(sub, marks, fuel)),
    }
}

fn frequency(ranges: &[(u8, u8)]) -> usize {
    ranges.iter().flat_map(|&(first, last)| first..=last).map(byte_set::frequency).sum()
}

/// One to [`RANGES`] ranges that hold all of `set`, made by closing the narrowest gaps.
fn superset(set: &ByteSet) -> Vec<(u8, u8)> {
    let mut ranges = if set.is_empty() { vec![(0xFF, 0xFF)] } else { set.ranges() };
    while ranges.len() > RANGES {
        let right = (1..ranges.len()).min_by_key(|&i| ranges[i].0 - ranges[i - 1].1).unwrap_or(1);
        ranges[right - 1].1 = ranges.remove(right).1;
    }
    ranges
}

struct Survey<'a> {
    possible: [[bool; 256]; DEPTH],
    fuel: &'a Fuel,
}

impl Survey<'_> {
    /// Notes the bytes of `hir` when it starts at any of `at`. Returns where it can end.
    fn walk(&mut self, hir: &Hir, at: Offsets) -> Result<Offsets, Exceeded> {
        self.fuel.burn(1)?;
        Ok(match hir.kind() {
            _ if at == 0 => 0,
            HirKind::Empty | HirKind::Look(_) => at,
            HirKind::Literal(literal) => {
                self.fuel.burn(3)?;
                literal.0.iter().take(DEPTH).fold(at, |at, &byte| self.note(byte, byte, at))
            }
            HirKind::Class(Class::Bytes(class)) => {
                self.fuel.burn_each(class.ranges().len(), 2)?;
                class.iter().fold(0, |ends, range| ends | self.note(range.start(), range.end(), at))
            }
            HirKind::Class(Class::Unicode(class)) => {
                self.fuel.burn_each(class.ranges().len(), 12)?;
                let sequences =
                    class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                sequences.fold(0, |ends, sequence| {
                    let bytes = sequence.as_slice().iter();
                    ends | bytes.fold(at, |at, bytes| self.note(bytes.start, bytes.end, at))
                })
            }
            HirKind::Repetition(repeat) => {
                let mut required = 0..repeat.min.min(DEPTH as u32);
                let mut ends = required.try_fold(at, |at, _| self.walk(&repeat.sub, at))?;
                let mut new = ends;
                for _ in 0..repeat.max.map_or(u32::MAX, |max| max - repeat.min).min(DEPTH as u32) {
                    new = self.walk(&repeat.sub, new)? & !ends;
                    ends |= new;
                }
                ends
            }
            HirKind::Capture(group) => self.walk(&group.sub, at)?,
            HirKind::Concat(parts) => parts.iter().try_fold(at, |at, part| self.walk(part, at))?,
            HirKind::Alternation(parts) => {
                parts.iter().try_fold(0, |ends, part| Ok(ends | self.walk(part, at)?))?
            }
        })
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
