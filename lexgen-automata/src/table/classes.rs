//! The map from symbols to classes: direct for bytes, and three stages of six bits beyond.

use lexgen_format::table::{DIRECT_SYMBOLS, STAGE};

use crate::grammar::alphabet::Alphabet;
use crate::util::collect::CollectVec;
use crate::util::interner::Interner;
use crate::util::sorted::SortedSet;

const BLOCK: u32 = STAGE as u32;
/// The blocks before the first shared one: the direct entries, then the top stage, padded.
const HEADER_BLOCKS: usize =
    (DIRECT_SYMBOLS + char::MAX as usize / STAGE.pow(2) + 1).div_ceil(STAGE);

pub(super) fn pack(alphabet: &Alphabet) -> Vec<u16> {
    let mut table: Vec<u16> =
        (0..DIRECT_SYMBOLS as u32).map(|symbol| alphabet.class_of(symbol).0 as u16).collect_vec();
    if alphabet.is_bytes() {
        return table;
    }
    let intervals = alphabet.intervals().map(|(_, last, class)| (last, class.0)).collect_vec();
    let mut stages = Stages { intervals, next: 0, blocks: Interner::new() };
    let spans = (0..=u32::from(char::MAX)).step_by((BLOCK * BLOCK) as usize);
    table.extend(spans.map(|first| stages.entry(first, BLOCK * BLOCK) as u16));
    table.resize(HEADER_BLOCKS * BLOCK as usize, 0);
    for block in 0..stages.blocks.len() {
        table.extend(stages.blocks.get(block).iter().map(|&entry| entry as u16));
    }
    table
}

struct Stages {
    /// The last symbol and the class of each interval.
    intervals: Vec<(u32, u32)>,
    next: usize,
    blocks: Interner,
}

impl Stages {
    /// The class of one symbol, or the block for `size` of them. Calls must go from low to high.
    fn entry(&mut self, first: u32, size: u32) -> u32 {
        while self.intervals[self.next].0 < first {
            self.next += 1;
        }
        let (last, class) = self.intervals[self.next];
        if size == 1 {
            return class;
        }
        let step = size / BLOCK;
        let block: Vec<u32> = if first + size - 1 <= last {
            vec![self.entry(first, step); BLOCK as usize]
        } else {
            (0..BLOCK).map(|i| self.entry(first + i * step, step)).collect_vec()
        };
        (HEADER_BLOCKS + self.blocks.intern(&block)) as u32
    }
}

/// For each byte from 0xC0, the classes of the characters that start with it: where each list
/// starts and where the last ends, then the lists.
pub(super) fn by_lead_byte(alphabet: &Alphabet) -> Vec<u32> {
    const FIRST_LEAD: u8 = 0xC0;
    // A surrogate ends an interval at most, and would start as U+D7FF does.
    let lead = |symbol: u32| {
        char::from_u32(symbol).map_or(0xED, |c| c.encode_utf8(&mut [0; 4]).as_bytes()[0])
    };
    let mut lists: Vec<SortedSet<u32>> = vec![SortedSet::default(); 256 - usize::from(FIRST_LEAD)];
    for (first, last, class) in alphabet.intervals() {
        for byte in lead(first).max(FIRST_LEAD)..=lead(last) {
            lists[usize::from(byte - FIRST_LEAD)].insert(class.0);
        }
    }
    let mut words = vec![lists.len() as u32 + 1];
    for list in &lists {
        words.push(words[words.len() - 1] + list.len() as u32);
    }
    lists.iter().for_each(|list| words.extend_from_slice(list));
    words
}
