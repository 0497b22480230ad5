//! Ordered collections and a sort that are quick to compile.
//!
//! Every user's first build compiles these crates. Each type of `BTreeMap` costs that build about five
//! thousand lines of LLVM's code, and each call of a generic sort two thousand: together they were a
//! third of all. Here an insertion moves what follows it, so keys must be few or come nearly in order,
//! as those of states, modes and actions do.

use std::ops::Index;
use std::{iter, slice};

/// A set in the order of its members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SortedSet<K>(Vec<K>);

impl<K> Default for SortedSet<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord> SortedSet<K> {
    pub fn contains(&self, key: &K) -> bool {
        self.0.binary_search(key).is_ok()
    }

    /// Tells whether `key` is new.
    pub fn insert(&mut self, key: K) -> bool {
        let Err(place) = self.0.binary_search(&key) else { return false };
        self.0.insert(place, key);
        true
    }

    /// Tells whether `key` was there.
    pub fn remove(&mut self, key: &K) -> bool {
        let Ok(place) = self.0.binary_search(key) else { return false };
        self.0.remove(place);
        true
    }

    pub fn extend(&mut self, keys: impl IntoIterator<Item = K>) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K> std::ops::Deref for SortedSet<K> {
    type Target = [K];

    fn deref(&self) -> &[K] {
        &self.0
    }
}

impl<K: Ord> FromIterator<K> for SortedSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}

/// A map in the order of its keys.
#[derive(Clone, Debug)]
pub struct SortedMap<K, V> {
    keys: Vec<K>,
    values: Vec<V>,
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self { keys: Vec::new(), values: Vec::new() }
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn values(&self) -> &[V] {
        &self.values
    }

    pub fn values_mut(&mut self) -> &mut [V] {
        &mut self.values
    }

    pub fn iter(&self) -> iter::Zip<slice::Iter<'_, K>, slice::Iter<'_, V>> {
        iter::zip(&self.keys, &self.values)
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.keys.binary_search(key).is_ok()
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        let Ok(place) = self.keys.binary_search(key) else { return None };
        Some(&self.values[place])
    }

    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        let (Ok(place) | Err(place)) = self.keys.binary_search(&key);
        if self.keys.get(place) != Some(&key) {
            self.keys.insert(place, key);
            self.values.insert(place, V::default());
        }
        &mut self.values[place]
    }

    pub fn insert(&mut self, key: K, value: V) {
        match self.keys.binary_search(&key) {
            Ok(place) => self.values[place] = value,
            Err(place) => {
                self.keys.insert(place, key);
                self.values.insert(place, value);
            }
        }
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        let mut place = 0;
        while place < self.keys.len() {
            if keep(&self.keys[place], &self.values[place]) {
                place += 1;
            } else {
                self.keys.remove(place);
                self.values.remove(place);
            }
        }
    }
}

impl<K: Ord, V> Index<&K> for SortedMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("a key of the map")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

/// A stable sort, of which little is compiled for each type.
pub fn sort_by_key<T>(items: &mut [T], key: &dyn Fn(&T) -> u64) {
    if items.len() < 2 {
        return;
    }
    let mut order = Vec::with_capacity(items.len());
    for item in items.iter() {
        order.push((key(item), order.len()));
    }
    arrange(&mut order, &mut |a, b| items.swap(a, b));
}

/// Sorts the keys and places in `order`, and makes the swaps that put each item where its key went.
fn arrange(order: &mut [(u64, usize)], swap: &mut dyn FnMut(usize, usize)) {
    order.sort_unstable();
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut order[place].1, place);
            if source == first {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    fn numbers(seed: u64) -> impl Iterator<Item = u64> {
        (1..seed).map(move |index| (index * seed).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 59)
    }

    #[test]
    fn all_agree_with_the_standard_ones() {
        for seed in 0..80 {
            let mut pairs: Vec<(u64, usize)> = numbers(seed).zip(0..).collect();
            let mut ours = SortedMap::from_iter(pairs.clone());
            let mut theirs = BTreeMap::from_iter(pairs.clone());
            *ours.get_or_default(7) += 1;
            *theirs.entry(7).or_default() += 1;
            ours.retain(|_, value| value % 3 > 0);
            theirs.retain(|_, value| *value % 3 > 0);
            assert!(ours.iter().eq(&theirs));

            let mut ours = SortedSet::from_iter(numbers(seed));
            let mut theirs = BTreeSet::from_iter(numbers(seed));
            assert_eq!((ours.insert(3), ours.remove(&4)), (theirs.insert(3), theirs.remove(&4)));
            assert!(ours.iter().eq(&theirs));

            let mut expected = pairs.clone();
            expected.sort_by_key(|pair| pair.0);
            sort_by_key(&mut pairs, &|pair| pair.0);
            assert_eq!(pairs, expected);
        }
    }
}
