//! Numbers distinct lists of words in order of arrival.
//!
//! Subset construction and minimisation spend most of their time here, and the standard map's
//! hashing is some ten times slower than this loop when compiled without optimisation.

const EMPTY: u32 = u32::MAX;

#[derive(Clone)]
pub(crate) struct Interner {
    words: Vec<u32>,
    /// List `i` is `words[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing, at most half full.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self { words: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![EMPTY; 16] }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    /// Bytes in use.
    pub fn memory(&self) -> usize {
        4 * (self.words.len() + self.slots.len()) + 12 * self.len()
    }

    pub fn get(&self, index: usize) -> &[u32] {
        &self.words[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The number of `list`, which is the former [`Self::len`] if it is new.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let hash = hash(list);
        let mut slot = hash as usize & (self.slots.len() - 1);
        while self.slots[slot] != EMPTY {
            let index = self.slots[slot] as usize;
            if self.hashes[index] == hash && self.get(index) == list {
                return index;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let index = self.len();
        self.slots[slot] = index as u32;
        self.hashes.push(hash);
        self.words.extend_from_slice(list);
        self.bounds.push(self.words.len());
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        index
    }

    fn grow(&mut self) {
        let mask = 4 * self.slots.len() - 1;
        self.slots = vec![EMPTY; mask + 1];
        for (index, &hash) in self.hashes.iter().enumerate() {
            let mut slot = hash as usize & mask;
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = index as u32;
        }
    }
}

fn hash(mut list: &[u32]) -> u32 {
    let mut hash = list.len() as u64;
    while let [word, rest @ ..] = list {
        hash = (hash ^ (hash >> 29) ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        list = rest;
    }
    (hash >> 32) as u32
}
