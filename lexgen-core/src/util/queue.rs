//! A queue that is nearly always short.

use core::mem;

#[cfg(feature = "alloc")]
type Rest<E> = alloc::collections::VecDeque<E>;

/// Its first `N` entries need no allocation. Without the feature `alloc` it has room for no others.
#[derive(Clone)]
pub(crate) struct Queue<E, const N: usize> {
    /// A ring, which starts at `head`.
    first: [Option<E>; N],
    head: usize,
    len: usize,
    #[cfg(feature = "alloc")]
    rest: Option<alloc::boxed::Box<Rest<E>>>,
}

impl<E, const N: usize> Default for Queue<E, N> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            first: [const { None }; N],
            head: 0,
            len: 0,
            #[cfg(feature = "alloc")]
            rest: None,
        }
    }
}

impl<E, const N: usize> Queue<E, N> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<&E> {
        #[cfg(feature = "alloc")]
        if index >= N {
            return self.rest.as_ref()?.get(index - N);
        }
        self.first[(self.head + index) % N].as_ref().filter(|_| index < N)
    }

    #[inline(always)]
    pub fn last(&self) -> Option<&E> {
        self.get(self.len.checked_sub(1)?)
    }

    /// Adds `entry` at the end, and tells whether there was room.
    #[inline(always)]
    pub fn push(&mut self, entry: E) -> bool {
        if self.len >= N {
            return self.push_to_rest(entry);
        }
        // The place is empty, which the optimiser cannot see.
        mem::forget(self.first[(self.head + self.len) % N].replace(entry));
        self.len += 1;
        true
    }

    /// The same for a queue that is known to be empty.
    #[inline(always)]
    pub fn push_only(&mut self, entry: E) {
        mem::forget(self.first[0].replace(entry));
        (self.head, self.len) = (0, 1);
    }

    #[inline(always)]
    pub fn pop_first(&mut self) -> Option<E> {
        self.len = self.len.checked_sub(1)?;
        let place = self.head % N;
        let entry = self.first[place].take();
        if self.len >= N {
            self.first[place] = self.pop_rest(End::First);
        }
        self.head = (place + 1) % N;
        entry
    }

    #[inline]
    pub fn pop_last(&mut self) -> Option<E> {
        self.len = self.len.checked_sub(1)?;
        if self.len < N {
            self.first[(self.head + self.len) % N].take()
        } else {
            self.pop_rest(End::Last)
        }
    }

    /// Keeps the first `len` entries.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        while self.len > len {
            self.pop_last();
        }
    }

    #[inline(never)]
    fn push_to_rest(&mut self, _entry: E) -> bool {
        #[cfg(feature = "alloc")]
        {
            self.rest.get_or_insert_default().push_back(_entry);
            self.len += 1;
        }
        cfg!(feature = "alloc")
    }

    #[inline(never)]
    fn pop_rest(&mut self, _end: End) -> Option<E> {
        #[cfg(feature = "alloc")]
        if let Some(rest) = &mut self.rest {
            return if _end == End::First { rest.pop_front() } else { rest.pop_back() };
        }
        None
    }
}

#[derive(PartialEq, Eq)]
enum End {
    First,
    Last,
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    #[test]
    fn it_agrees_with_the_standard_queue() {
        for steps in 0..3_u32.pow(9) {
            let (mut ours, mut theirs) = (super::Queue::<u32, 2>::default(), VecDeque::new());
            for step in 0..9 {
                match steps / 3_u32.pow(step) % 3 {
                    0 if ours.push(step) => theirs.push_back(step),
                    0 => assert!(!cfg!(feature = "alloc") && theirs.len() == 2),
                    1 => assert_eq!(ours.pop_first(), theirs.pop_front()),
                    _ => assert_eq!(ours.pop_last(), theirs.pop_back()),
                }
                assert!((0..9).all(|index| ours.get(index) == theirs.get(index)));
                assert_eq!((ours.len(), ours.last()), (theirs.len(), theirs.back()));
            }
        }
    }
}
