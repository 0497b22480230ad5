//! The tables for AVX-512, with a byte for each entry. The runtime's module `avx512` lists them.

use lexgen_format::blocks::{ALWAYS, KEY_BYTES};

use super::lane_hash::LaneHash;
use super::packed::{Packed, Restrictions, bits};
use super::{Blocks, Verdict};

/// The numbers of the literal that no token is, and of the one that all are. The real ones follow.
const NO_LITERAL: u8 = 0;
const CLASH: u8 = 1;
const FIRST_LITERAL: usize = 2;
const ENTRIES: usize = 128;

/// `None` if the literals or actions do not fit.
pub fn tables(blocks: &Blocks) -> Option<Vec<u8>> {
    let fits = FIRST_LITERAL + blocks.literals.len() <= ENTRIES
        && blocks.verdicts().all(|verdict| verdict.action.0 < 256);
    (fits && !blocks.folds()).then_some(())?;

    let mut restrictions = Restrictions::default();
    let mut pack = |all: &[Option<Verdict>]| {
        all.iter().map(|&one| restrictions.pack(one)).collect::<Vec<Packed>>()
    };
    let (runs, singles) = (pack(&blocks.runs), pack(&blocks.singles));
    let literals = pack(&blocks.literals.iter().map(|literal| literal.verdict).collect::<Vec<_>>());
    let by_literal = |special: u8, each: &dyn Fn(&[u8], Packed) -> u8| {
        let all = blocks.literals.iter().zip(&literals);
        let mut table = vec![special; FIRST_LITERAL];
        table.extend(all.map(|(literal, &packed)| each(&literal.text, packed)));
        table.resize(ENTRIES, 0);
        table
    };

    let hash = LaneHash::new(&blocks.literals);
    let mut tables = hash.terms.concat();
    tables.extend(hash.slots.iter().map(|sharing| match sharing[..] {
        [] => NO_LITERAL,
        [only] => (FIRST_LITERAL + only) as u8,
        _ => CLASH,
    }));
    for index in 0..KEY_BYTES {
        tables.extend(by_literal(0, &|text, _| text.get(index).copied().unwrap_or(0)));
    }
    tables.extend(by_literal(u8::MAX, &|text, _| (text.len() - 1).min(KEY_BYTES) as u8));
    tables.extend(by_literal(0, &|_, packed| packed.action as u8));
    tables.extend(by_literal(ALWAYS, &|_, packed| packed.restriction));
    for defaults in [singles, runs] {
        tables.extend(defaults.iter().map(|packed| packed.action as u8));
        tables.extend(defaults.iter().map(|packed| packed.restriction));
    }
    tables.extend(restrictions.by_byte());
    let sets = blocks.sets.all();
    let sets_of = |byte: u8| bits(sets.iter().map(|(_, set)| set.contains(byte))).reverse_bits();
    tables.extend((0..128).map(sets_of));
    Some(tables)
}
