//! Builds the tables that the runtime's `Keywords` reads.
//!
//! The top bits of a multiply-shift hash pick a bucket. A few keywords get a bucket each, which names
//! their slot. For more, the next bits pick a slot, and each bucket gets a displacement that moves
//! its keys to free slots.

use std::collections::BTreeSet;

use lexgen_automata::{ActionId, Keyword};

const KEY_BYTES: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; KEY_BYTES]);
const ATTEMPTS: usize = 200;
/// Up to this many keywords, a few thousand buckets soon give each its own.
const MOST_DIRECT: usize = 160;
const MOST_SLOTS: usize = 1 << 16;

pub struct PerfectHash {
    pub multipliers: [u64; 2],
    pub folds: bool,
    pub displaces: bool,
    pub buckets: Vec<u8>,
    pub entries: Vec<u8>,
    /// Whether some keyword is too long for a key, and left to the table.
    pub defers: bool,
}

/// The buckets, and the index of the entry in each slot.
type Placement = (Vec<u8>, Vec<Option<usize>>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    key: u128,
    /// The bits that may differ in case.
    case: u128,
    action: ActionId,
}

impl PerfectHash {
    pub fn new(keywords: &[&Keyword], host: ActionId) -> Option<Self> {
        let folds = keywords.iter().any(|keyword| keyword.folds.contains(&true));
        let mut entries: Vec<Entry> =
            keywords.iter().map(|keyword| Entry::new(keyword, folds)).collect();
        entries.sort_unstable();
        entries.dedup();
        let keys: Vec<u128> = entries
            .iter()
            .map(|entry| if folds { entry.key | CASE_BITS } else { entry.key })
            .collect();
        let needs_high =
            keys.iter().map(|&key| key as u64).collect::<BTreeSet<u64>>().len() < keys.len();
        let displaces = keys.len() > MOST_DIRECT;
        let mut seed: u64 = 0;
        let (multipliers, (buckets, slots)) = (0..ATTEMPTS).find_map(|attempt| {
            let [low, high] =
                [next_odd(&mut seed), if needs_high { next_odd(&mut seed) } else { 0 }];
            let hash = |&key: &u128| {
                (key as u64).wrapping_mul(low).wrapping_add(((key >> 64) as u64).wrapping_mul(high))
            };
            let (hashes, room): (Vec<u64>, usize) =
                (keys.iter().map(hash).collect(), 1 << (attempt * 3 / ATTEMPTS));
            Some((
                [low, high],
                if displaces { displaced(&hashes, room)? } else { direct(&hashes, room)? },
            ))
        })?;
        let mut bytes = Vec::new();
        for slot in slots {
            // No text has length 0, so a key of zeros never matches.
            let Entry { key, case, action } =
                slot.map_or(Entry { key: 0, case: 0, action: host }, |index| entries[index]);
            bytes.extend_from_slice(&key.to_le_bytes());
            bytes.extend_from_slice([action.0.to_le_bytes(), host.0.to_le_bytes()].as_flattened());
            bytes.extend_from_slice(&case.to_le_bytes()[..if folds { KEY_BYTES } else { 0 }]);
        }
        let defers = entries.iter().any(|entry| entry.action == ActionId::DEFER);
        Some(Self { multipliers, folds, displaces, buckets, entries: bytes, defers })
    }
}

/// Other words land in the empty slot 0, which so stays in the cache.
fn direct(hashes: &[u64], room: usize) -> Option<Placement> {
    let mut buckets = vec![0; room * (hashes.len() * hashes.len() / 8).next_power_of_two().max(16)];
    let shift = 64 - buckets.len().ilog2();
    for (slot, hash) in (1..=u8::MAX).zip(hashes) {
        (std::mem::replace(&mut buckets[(hash >> shift) as usize], slot) == 0).then_some(())?;
    }
    let slots = 0..(hashes.len() + 1).next_power_of_two();
    Some((
        buckets,
        slots.map(|slot| slot.checked_sub(1).filter(|&index| index < hashes.len())).collect(),
    ))
}

fn displaced(hashes: &[u64], room: usize) -> Option<Placement> {
    let (buckets, slots) =
        ((hashes.len() / 2).next_power_of_two(), room * (hashes.len() * 5 / 4).next_power_of_two());
    (slots <= MOST_SLOTS).then_some(())?;
    let mut members: Vec<Vec<(usize, usize)>> = vec![Vec::new(); buckets];
    for (index, hash) in hashes.iter().enumerate() {
        let top = (hash >> (64 - buckets.ilog2() - slots.ilog2())) as usize;
        members[top / slots].iter().all(|&(slot, _)| slot != top % slots).then_some(())?;
        members[top / slots].push((top % slots, index));
    }
    let mut order: Vec<usize> = (0..buckets).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(members[bucket].len()));
    let (mut table, mut displacements) = (vec![None; slots], vec![[0; 2]; buckets]);
    for bucket in order {
        let fits = |shift: &usize| {
            members[bucket].iter().all(|(slot, _)| table[(slot + shift) % slots].is_none())
        };
        let shift = (0..slots).find(fits)?;
        members[bucket]
            .iter()
            .for_each(|&(slot, index)| table[(slot + shift) % slots] = Some(index));
        displacements[bucket] = (shift as u16).to_le_bytes();
    }
    Some((displacements.into_flattened(), table))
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
