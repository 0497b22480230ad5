//! Builds the tables that the runtime's `Keywords` reads, by hash and displace.
//!
//! The top bits of a multiply-shift hash pick a bucket, and the next bits a slot. Each bucket gets
//! a displacement that moves its keys to free slots, largest bucket first.

use lexgen_automata::{ActionId, Keyword};

const KEY_BYTES: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; KEY_BYTES]);
const ATTEMPTS: usize = 200;
const MOST_SLOTS: usize = 1 << 16;

pub struct PerfectHash {
    pub multipliers: [u64; 2],
    pub folds: bool,
    pub displacements: Vec<u8>,
    pub entries: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    key: u128,
    /// The bits that may differ in case.
    case: u128,
    action: ActionId,
}

impl PerfectHash {
    pub fn new(keywords: &[&Keyword]) -> Option<Self> {
        let folds = keywords.iter().any(|keyword| keyword.folds.contains(&true));
        let mut entries: Vec<Entry> =
            keywords.iter().map(|keyword| Entry::new(keyword, folds)).collect();
        entries.sort_unstable();
        entries.dedup();
        let buckets = (entries.len() / 2).next_power_of_two().max(2);
        let mut seed: u64 = 0;
        (0..ATTEMPTS).find_map(|attempt| {
            let slots = (entries.len() * 5 / 4).next_power_of_two() << (attempt * 3 / ATTEMPTS);
            let multipliers = [next_odd(&mut seed), next_odd(&mut seed)];
            (slots <= MOST_SLOTS)
                .then(|| Self::place(&entries, multipliers, folds, buckets, slots))
                .flatten()
        })
    }

    fn place(
        entries: &[Entry],
        multipliers: [u64; 2],
        folds: bool,
        buckets: usize,
        slots: usize,
    ) -> Option<Self> {
        let mut members: Vec<Vec<(usize, &Entry)>> = vec![Vec::new(); buckets];
        for entry in entries {
            let key = if folds { entry.key | CASE_BITS } else { entry.key };
            let hash = (key as u64)
                .wrapping_mul(multipliers[0])
                .wrapping_add(((key >> 64) as u64).wrapping_mul(multipliers[1]));
            let top = (hash >> (64 - buckets.ilog2() - slots.ilog2())) as usize;
            let bucket = &mut members[top / slots];
            if bucket.iter().any(|&(slot, _)| slot == top % slots) {
                return None;
            }
            bucket.push((top % slots, entry));
        }
        let mut order: Vec<usize> = (0..buckets).collect();
        order.sort_by_key(|&bucket| std::cmp::Reverse(members[bucket].len()));
        let mut table: Vec<Option<&Entry>> = vec![None; slots];
        let mut displacements = vec![0_u16; buckets];
        for bucket in order {
            let fits = |shift: &usize| {
                members[bucket].iter().all(|(slot, _)| table[(slot + shift) % slots].is_none())
            };
            let shift = (0..slots).find(fits)?;
            members[bucket]
                .iter()
                .for_each(|&(slot, entry)| table[(slot + shift) % slots] = Some(entry));
            displacements[bucket] = shift as u16;
        }
        let mut bytes = Vec::new();
        for entry in table {
            // No text has length 0, so a key of zeros never matches.
            let Entry { key, case, action } =
                entry.copied().unwrap_or(Entry { key: 0, case: 0, action: ActionId(0) });
            bytes.extend_from_slice(&key.to_le_bytes());
            bytes.extend_from_slice(&u64::from(action.0).to_le_bytes());
            bytes.extend_from_slice(&case.to_le_bytes()[..if folds { KEY_BYTES } else { 0 }]);
        }
        Some(Self {
            multipliers,
            folds,
            displacements: displacements.into_iter().flat_map(u16::to_le_bytes).collect(),
            entries: bytes,
        })
    }
}

impl Entry {
    fn new(keyword: &Keyword, table_folds: bool) -> Self {
        let (mut key, mut case) = ([0; KEY_BYTES], [0; KEY_BYTES]);
        // A long keyword does not fit in a key, so any text that starts like it goes to the table.
        let is_long = keyword.text.len() >= KEY_BYTES;
        for (index, (&byte, &folds)) in
            keyword.text.iter().zip(&keyword.folds).take(KEY_BYTES - 1).enumerate()
        {
            case[index] = if folds || is_long && table_folds { 0x20 } else { 0 };
            key[index] = byte | case[index];
        }
        key[KEY_BYTES - 1] = keyword.text.len().min(KEY_BYTES) as u8;
        let action = if is_long { ActionId::DEFER } else { keyword.action };
        Self { key: u128::from_le_bytes(key), case: u128::from_le_bytes(case), action }
    }
}

/// A fixed sequence of well-mixed odd numbers, so that the output is deterministic.
fn next_odd(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
    *seed ^ *seed >> 32 | 1
}
