//! The blocks' tables as bytes. `lexgen_format::blocks` describes them.

use lexgen_automata::ByteSet;
use lexgen_format::blocks::{DEFAULTS, FILLS, RESTRICTIONS, SLOTS, fill, slot};
use lexgen_format::keywords::CASE_BITS;

use super::packed::{Packed, Restrictions, bits};
use super::{Blocks, Verdict, lanes};

/// How many multipliers are tried for one without a clash.
const TRIES: usize = 48;
/// The places of the literal that no token is, and of the one that all are. The real ones follow.
const NO_LITERAL: u16 = 0;
const CLASH: u16 = 3;

pub struct Layout {
    pub defaults_first: bool,
    pub highest_action: u32,
    pub sets: Vec<u8>,
    pub multiplier: u64,
    pub slot_bits: u32,
    pub bytes: Vec<u8>,
    pub lanes: Option<Vec<u8>>,
}

/// A token that the hash finds.
struct Hashed {
    first: u8,
    key: u64,
    /// The bits of the key that do not matter.
    free: u64,
    /// The key as it is hashed.
    hashed: u64,
    verdict: Option<Verdict>,
}

impl Layout {
    pub fn new(blocks: &Blocks) -> Self {
        let (folds, words) = (blocks.folds(), blocks.sets.word);
        let is_folded = |first: u8| folds && (words.contains(first) || first.is_ascii_alphabetic());
        let (defaults, entries) = defaults_and_entries(blocks, is_folded);
        let slot_bits = (entries.len().pow(2) / 4).next_power_of_two().ilog2().clamp(4, 13);
        let (multiplier, slots) = search(&entries, slot_bits);

        let has_few_operators = blocks.sets.left.len() <= 1;
        let is_only_way = |entry: &Hashed| defaults[usize::from(entry.first)].is_none();
        let defaults_hide_nothing = !folds && entries.iter().all(is_only_way);
        let defaults_first = has_few_operators && defaults_hide_nothing;

        let mut restrictions = Restrictions::default();
        let defaults: Vec<Packed> =
            defaults.into_iter().map(|verdict| restrictions.pack(verdict)).collect();
        let unsure = u64::from(Packed::UNSURE.word(false));
        let mut literals = vec![0, 1, unsure, u64::MAX, u64::MAX, unsure];
        for Hashed { key, free, verdict, .. } in entries {
            literals.extend([key, free, restrictions.pack(verdict).word(false).into()]);
        }

        let fills: Vec<u8> = (1..=64).flat_map(|len| fill(len).to_le_bytes()).collect();
        let broken: Vec<u8> = restrictions.by_byte().chain([u8::MAX; 128]).collect();
        let defaults = (0..=u8::MAX).zip(defaults.into_iter().chain([Packed::UNSURE; 128]));
        let defaults: Vec<u8> = defaults
            .flat_map(|(first, default)| default.word(is_folded(first)).to_le_bytes())
            .collect();
        let mut bytes = vec![0; SLOTS];
        for (start, part) in [(FILLS, fills), (RESTRICTIONS, broken), (DEFAULTS, defaults)] {
            bytes[start..][..part.len()].copy_from_slice(&part);
        }
        bytes.extend(slots.into_iter().flat_map(u16::to_le_bytes));
        bytes.extend(literals.into_iter().flat_map(u64::to_le_bytes));

        let rows = |set: &ByteSet, low: u8| bits((0..8).map(|high| set.contains(high << 4 | low)));
        let sets = blocks.sets.all().into_iter();
        Self {
            defaults_first,
            highest_action: blocks.verdicts().map(|verdict| verdict.action.0).max().unwrap_or(0),
            sets: sets.flat_map(|(_, set)| (0..16).map(move |low| rows(&set, low))).collect(),
            multiplier,
            slot_bits,
            bytes,
            lanes: lanes::tables(blocks),
        }
    }
}

/// A default serves tokens of any length, so a single byte with another verdict gets an entry.
fn defaults_and_entries(
    blocks: &Blocks,
    is_folded: impl Fn(u8) -> bool,
) -> (Vec<Option<Verdict>>, Vec<Hashed>) {
    let entry = |text: &[u8], folds: &[bool], verdict: Option<Verdict>| {
        let bytes = std::array::from_fn(|index| text.get(index).copied().unwrap_or(0));
        let free = std::array::from_fn(|index| u8::from(folds.get(index) == Some(&true)) << 5);
        let key = u64::from_le_bytes(bytes) | fill(text.len());
        let hashed = if is_folded(text[0]) { key | CASE_BITS } else { key };
        Hashed { first: text[0], key, free: u64::from_le_bytes(free), hashed, verdict }
    };
    let literals = blocks.literals.iter();
    let mut entries: Vec<Hashed> =
        literals.map(|one| entry(&one.text, &one.folds, one.verdict)).collect();
    let default = |(byte, (&single, &run)): (u8, (&Option<Verdict>, &Option<Verdict>))| {
        match (single, run) {
            (None, None) => {}
            (None, _) if blocks.sets.quote.contains(byte) => {}
            _ if blocks.sets.glued(byte, byte).is_empty() => return single,
            (Some(single), Some(run)) if single.action == run.action => {
                return Some(Verdict {
                    restriction: run.restriction.union(&single.restriction),
                    ..run
                });
            }
            _ => entries.push(entry(&[byte], &[], single)),
        }
        run
    };
    ((0..128).zip(blocks.singles.iter().zip(&blocks.runs)).map(default).collect(), entries)
}

/// The multiplier with the fewest clashes, and its slots.
fn search(entries: &[Hashed], slot_bits: u32) -> (u64, Vec<u16>) {
    let attempt = |multiplier: u64| {
        let (mut slots, mut clashes) = (vec![NO_LITERAL; 1 << slot_bits], 0_usize);
        for (place, entry) in (2 * CLASH..).step_by(3).zip(entries) {
            let slot = &mut slots[slot(entry.hashed, multiplier, slot_bits)];
            clashes += usize::from(*slot != NO_LITERAL);
            *slot = if *slot == NO_LITERAL { place } else { CLASH };
        }
        (clashes, multiplier, slots)
    };
    let mut numbers = super::random_numbers();
    let mut best = attempt(numbers() | 1);
    for _ in 0..TRIES {
        if best.0 > 0 {
            best = best.min(attempt(numbers() | 1));
        }
    }
    (best.1, best.2)
}
