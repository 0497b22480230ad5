//! The coarsest partition of symbols in which every set of the grammar is a union of classes.
//!
//! Automata run on classes, so `\p{XID_Continue}*` is one state with one edge.

use super::expr::Sets;
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::{ClassId, SetId};
use crate::util::limits;
use crate::util::sorted::sort_by_key;

/// Classes of symbols, numbered in order of their first symbol.
#[derive(Clone)]
pub struct Alphabet {
    bytes: bool,
    /// Interval `i` is the symbols `bounds[i]..bounds[i + 1]`.
    bounds: Vec<u32>,
    class_of_interval: Vec<ClassId>,
    classes: usize,
    /// Each set as sorted pairs of first and last class.
    sets: Vec<Vec<(u32, u32)>>,
}

impl Alphabet {
    pub(crate) fn new(sets: &Sets, fuel: &Fuel) -> Result<Self, Exceeded> {
        let lists = || (0..sets.lists.len()).map(|set| sets.lists.get(set).chunks_exact(2));
        let mut bounds = vec![0, sets.last_symbol() + 1];
        bounds.extend(lists().flatten().flat_map(|range| [range[0], range[1] + 1]));
        fuel.burn_each(bounds.len(), 4)?;
        bounds.sort_unstable();
        bounds.dedup();

        let mut members: Vec<Vec<usize>> = Vec::new();
        for ranges in lists() {
            let interval = |symbol: u32| bounds.partition_point(|&bound| bound < symbol);
            let intervals: Vec<usize> =
                ranges.flat_map(|range| interval(range[0])..interval(range[1] + 1)).collect_vec();
            fuel.burn(4 * intervals.len())?;
            members.push(intervals);
        }
        let (class_of_interval, classes) = partition(bounds.len() - 1, &members);
        if classes > limits::CLASSES {
            return Err(Exceeded);
        }
        let ranges = |intervals: &Vec<usize>| {
            let mut classes: Vec<u32> =
                intervals.iter().map(|&i| class_of_interval[i].0).collect_vec();
            classes.sort_unstable();
            classes
                .chunk_by(|a, b| b - a <= 1)
                .map(|run| (run[0], run[run.len() - 1]))
                .collect_vec()
        };
        let class_sets = members.iter().map(ranges).collect_vec();
        Ok(Self { bytes: sets.bytes, bounds, class_of_interval, classes, sets: class_sets })
    }

    /// The number of classes.
    pub fn classes(&self) -> usize {
        self.classes
    }

    /// Whether symbols are bytes rather than characters.
    pub fn is_bytes(&self) -> bool {
        self.bytes
    }

    /// The last byte that is a whole symbol.
    pub fn last_single_byte(&self) -> u8 {
        if self.bytes { 0xFF } else { 0x7F }
    }

    /// The class of a byte or code point.
    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.class_of_interval[self.bounds.partition_point(|&bound| bound <= symbol) - 1]
    }

    /// All symbols in order, as first symbol, last symbol and class.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, ClassId)> {
        let pairs = self.bounds.windows(2).zip(&self.class_of_interval);
        pairs.map(|(bounds, &class)| (bounds[0], bounds[1] - 1, class))
    }

    /// The classes that hold a character of several bytes.
    pub fn multibyte_classes(&self) -> Vec<ClassId> {
        let last = u32::from(self.last_single_byte());
        let mut classes: Vec<ClassId> = self
            .intervals()
            .filter(|interval| interval.1 > last)
            .map(|interval| interval.2)
            .collect_vec();
        sort_by_key(&mut classes, &|class| class.0.into());
        classes.dedup();
        classes
    }

    pub(crate) fn set(&self, set: SetId) -> &[(u32, u32)] {
        &self.sets[set.index()]
    }

    pub(crate) fn contains(&self, set: SetId, class: u32) -> bool {
        let ranges = self.set(set);
        ranges
            .get(ranges.partition_point(|range| range.1 < class))
            .is_some_and(|range| range.0 <= class)
    }
}

/// Splits the intervals by each set in turn. Returns each interval's class, and their number.
fn partition(intervals: usize, sets: &[Vec<usize>]) -> (Vec<ClassId>, usize) {
    let mut block = vec![0; intervals];
    // For each block: the last set that split it, and where that set's members went.
    let mut split: Vec<(usize, usize)> = vec![(usize::MAX, 0)];
    for (set, members) in sets.iter().enumerate() {
        for &interval in members {
            let old = block[interval];
            if split[old].0 != set {
                split[old] = (set, split.len());
                split.push((usize::MAX, 0));
            }
            block[interval] = split[old].1;
        }
    }
    let mut numbers: Vec<Option<ClassId>> = vec![None; split.len()];
    let mut classes = 0;
    let mut number = |block: usize| {
        *numbers[block].get_or_insert_with(|| {
            classes += 1;
            ClassId::new(classes - 1)
        })
    };
    (block.into_iter().map(&mut number).collect_vec(), classes)
}
