//! The blocks' tables as bytes. The runtime's `BlockTables` and its module `avx512` describe them.

use lexgen_automata::ByteSet;

use super::hash::Hash;
use super::sets::{self, KEY_BYTES};
use super::{Blocks, Literal, Verdict};

/// The veto that every byte has, and how many others there are.
const ASK: u8 = 1;
const VETOES: usize = 7;
/// The numbers of the literal that no token is, and of the one that all are. The real ones follow.
const NO_LITERAL: usize = 0;
const CLASH: usize = 1;
const FIRST_LITERAL: usize = 2;
/// The length of a table that fits in byte lanes.
const LANE_TABLE: usize = 128;

pub struct Layout {
    pub highest_action: u32,
    pub sets: Vec<u8>,
    pub hash: Vec<u8>,
    pub slots: Vec<u8>,
    pub literals: Vec<u8>,
    pub defaults: Vec<u8>,
    pub vetoes: Vec<u8>,
    pub lanes: Option<Vec<u8>>,
}

/// A verdict, with its veto as a bit.
#[derive(Clone, Copy)]
struct Packed {
    action: u16,
    veto: u8,
}

impl Packed {
    const UNSURE: Self = Self { action: 0, veto: ASK };

    /// Once `vetoes` is full, its last set grows. A wider veto only asks more often.
    fn new(verdict: Option<Verdict>, vetoes: &mut Vec<ByteSet>) -> Self {
        let Some(Verdict { action, veto }) = verdict else { return Self::UNSURE };
        let action = action.0 as u16;
        if veto.is_empty() {
            return Self { action, veto: 0 };
        }
        // A byte beyond ASCII has every veto.
        let veto = veto.without(&sets::ascii().complement());
        let known = vetoes.iter().take(VETOES - 1).position(|known| *known == veto);
        let index = known.unwrap_or(vetoes.len().min(VETOES - 1));
        vetoes.resize(vetoes.len().max(index + 1), ByteSet::default());
        vetoes[index] = vetoes[index].union(&veto);
        Self { action, veto: 2 << index }
    }

    fn word(self) -> u32 {
        u32::from(self.action) << 16 | u32::from(self.veto)
    }
}

/// The tables as numbers, before they are written in either form.
struct Numbers<'a> {
    blocks: &'a Blocks,
    hash: Hash,
    slots: Vec<usize>,
    singles: Vec<Packed>,
    runs: Vec<Packed>,
    literals: Vec<Packed>,
    vetoes: Vec<u8>,
}

impl Layout {
    pub fn new(blocks: &Blocks) -> Self {
        let highest_action = blocks.verdicts().map(|verdict| verdict.action.0).max().unwrap_or(0);
        let count = FIRST_LITERAL + blocks.literals.len();
        let size =
            if count <= LANE_TABLE { 2 * LANE_TABLE } else { (8 * count).next_power_of_two() };
        let numbers = Numbers::new(blocks, size);
        let folds = blocks.literals.iter().any(|literal| literal.folds.contains(&true));
        let fits_lanes = count <= LANE_TABLE && highest_action < 256 && !folds;

        let rows = |set: &ByteSet, low: u8| bits((0..8).map(|high| set.contains(high << 4 | low)));
        let sets = blocks.sets.all().into_iter();
        let half =
            |terms: &[u16; 128]| [terms.map(u16::to_le_bytes), [[0; 2]; 128]].concat().concat();
        let default = |packed: &Vec<Packed>| {
            let all = packed.iter().copied().chain([Packed::UNSURE; 128]);
            all.flat_map(|packed| packed.word().to_le_bytes()).collect::<Vec<u8>>()
        };
        Self {
            highest_action,
            sets: sets.flat_map(|(_, set)| (0..16).map(move |low| rows(&set, low))).collect(),
            hash: numbers.hash.terms.iter().flat_map(half).collect(),
            slots: numbers.slots.iter().flat_map(|&number| (number as u16).to_le_bytes()).collect(),
            literals: numbers.literal_words().into_iter().flat_map(u64::to_le_bytes).collect(),
            defaults: [default(&numbers.singles), default(&numbers.runs)].concat(),
            vetoes: [numbers.vetoes.clone(), vec![u8::MAX; 128]].concat(),
            lanes: fits_lanes.then(|| numbers.lanes()),
        }
    }
}

impl<'a> Numbers<'a> {
    fn new(blocks: &'a Blocks, size: usize) -> Self {
        let hash = Hash::new(&blocks.literals, size);
        let number = |sharing: &Vec<usize>| match sharing[..] {
            [] => NO_LITERAL,
            [only] => FIRST_LITERAL + only,
            _ => CLASH,
        };
        let mut sets = Vec::new();
        let mut pack = |verdict: &Option<Verdict>| Packed::new(*verdict, &mut sets);
        // Runs come first, as their vetoes are tested most, and should stay narrow.
        let runs = blocks.runs.iter().map(&mut pack).collect();
        let singles = blocks.singles.iter().map(&mut pack).collect();
        let literals = blocks.literals.iter().map(|literal| pack(&literal.verdict)).collect();
        let vetoes =
            (0..128).map(|byte| bits(sets.iter().map(|set| set.contains(byte))) << 1 | ASK);
        let (slots, vetoes) = (hash.slots.iter().map(number).collect(), vetoes.collect());
        Self { blocks, hash, slots, singles, runs, literals, vetoes }
    }

    fn literal_words(&self) -> Vec<u64> {
        let unsure = u64::from(Packed::UNSURE.word());
        let mut words = vec![0, 1, unsure, u64::MAX, u64::MAX, unsure];
        for (Literal { text, folds, .. }, packed) in self.blocks.literals.iter().zip(&self.literals)
        {
            let key = std::array::from_fn(|index| text.get(index).copied().unwrap_or(u8::MAX));
            let free =
                std::array::from_fn(|index| if folds.get(index) == Some(&true) { 0x20 } else { 0 });
            let is_longer = u64::from(text.len() > KEY_BYTES) << 63;
            words.extend([
                u64::from_le_bytes(key) | is_longer,
                u64::from_le_bytes(free),
                packed.word().into(),
            ]);
        }
        words
    }

    fn lanes(&self) -> Vec<u8> {
        let by_literal = |special: u8, each: &dyn Fn(&[u8], Packed) -> u8| {
            let all = self.blocks.literals.iter().zip(&self.literals);
            let mut table = vec![special; FIRST_LITERAL];
            table.extend(all.map(|(literal, &packed)| each(&literal.text, packed)));
            table.resize(LANE_TABLE, 0);
            table
        };
        let mut lanes: Vec<u8> =
            self.hash.terms.as_flattened().iter().map(|&term| term as u8).collect();
        lanes.extend(self.slots.iter().map(|&number| number as u8));
        for index in 0..KEY_BYTES {
            lanes.extend(by_literal(0, &|text, _| text.get(index).copied().unwrap_or(0)));
        }
        lanes.extend(by_literal(u8::MAX, &|text, _| (text.len() - 1).min(KEY_BYTES) as u8));
        lanes.extend(by_literal(0, &|_, packed| packed.action as u8));
        lanes.extend(by_literal(ASK, &|_, packed| packed.veto));
        for defaults in [&self.singles, &self.runs] {
            lanes.extend(defaults.iter().map(|packed| packed.action as u8));
            lanes.extend(defaults.iter().map(|packed| packed.veto));
        }
        lanes.extend(&self.vetoes);
        let sets = self.blocks.sets.all();
        let member = |byte: u8| bits(sets.iter().map(|(_, set)| set.contains(byte))).reverse_bits();
        lanes.extend((0..128).map(member));
        lanes
    }
}

/// Up to eight flags, from the lowest bit.
fn bits(flags: impl Iterator<Item = bool>) -> u8 {
    flags.enumerate().fold(0, |all, (index, flag)| all | u8::from(flag) << index)
}
