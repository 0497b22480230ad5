//! The items after the one that the cursor peeks at.
//!
//! Each is read once, and waits in a queue with the place that the lexer had after it. One such item needs no
//! allocation. A lexer without callbacks or trivia never allocates: reading has no effects there, so a *scout*
//! goes further and keeps nothing but its own item. Without a heap any lexer must do so, on a clone of its extras.

use core::mem;

use super::Cursor;
use super::ahead::Counts;
use crate::explain::failure::Failure;
use crate::lexer::place::Place;
use crate::lexer::token::Item;
use crate::util::part::Flag;
use crate::{Lexable, Lexer};

/// An item that has been read, or the end.
#[derive(Clone)]
pub(super) struct Step<'s, T: Lexable<'s>> {
    pub item: Option<Result<T, T::Error>>,
    pub failure: Option<Failure>,
    pub place: Place<'s, T>,
    passed: Counts,
}

pub(super) struct Scout<'s, T: Lexable<'s>> {
    pub step: Step<'s, T>,
    extras: T::Extras,
    /// Its item is what `peek_nth(distance)` gives.
    distance: usize,
}

impl<'s, T: Lexable<'s>> Scout<'s, T> {
    /// Notes that an item has been consumed, and tells whether the scout is still of use.
    #[inline(never)]
    pub fn come_nearer(scout: &mut Option<Self>) -> bool {
        scout.take_if(|scout| {
            scout.distance -= 1;
            scout.distance < 2
        });
        scout.is_some()
    }
}

impl<'s, T: Lexable<'s>> Cursor<'s, T> {
    const QUEUES_ALL: bool =
        cfg!(feature = "alloc") && (Lexer::<T>::HAS_CALLBACKS || T::__Trivia::IS_ON);

    /// The item `n` places after the next; `peek_nth(0)` is [`Self::peek`].
    ///
    /// Their callbacks run now, and not again when they are consumed. Without the feature `alloc` that holds up
    /// to `peek_nth(1)`, and later items are read with a clone of the extras. Asking for ever later items takes
    /// linear time in all.
    #[inline]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        if n == 0 || self.peek().is_none() {
            return self.peek();
        }
        if self.far.len() == 0 {
            self.read_second();
        }
        let step = if n == 1 {
            self.far.get(0)
        } else if Self::QUEUES_ALL {
            while self.far.len() < n && self.far.last()?.item.is_some() {
                self.read_far();
            }
            self.far.get(n - 1)
        } else {
            self.send_scout(n);
            self.scout.as_ref().filter(|scout| scout.distance == n).map(|scout| &scout.step)
        };
        let item = step?.item.as_ref();
        if let Some(Err(_)) = item {
            (self.shown_error, self.near.needs_upkeep) = (n, true);
        }
        item
    }

    /// As [`Self::read_far`], while the queue is empty. A plain token need not move the lexer at all.
    #[inline(never)]
    fn read_second(&mut self) {
        let lexer = &self.lexer;
        if Self::HAS_OWN_SHORTCUT
            && let Ok(found) = lexer.scanner.shortcut(lexer.source.bytes(), lexer.token.end)
            && found.action < T::__PLAIN
            && !T::__is_trivia_action(found.action)
        {
            let item =
                Some(Ok(T::__plain(found.action, lexer.source.text(), found.start, found.end)));
            let mut place = lexer.place();
            (place.start, place.end) = (found.start, found.end);
            self.far.push_only(Step { item, failure: None, place, passed: Counts::default() });
        } else {
            self.read_far();
        }
    }

    /// Adds the next item to the queue.
    #[inline(never)]
    fn read_far(&mut self) {
        let home = (self.lexer.place(), self.lexer.failure.take());
        if let Some(last) = self.far.last() {
            self.lexer.go_to(&last.place);
        }
        let (item, passed) = self.read(None);
        let step = self.lexer.come_home(item, passed, home);
        self.far.push(step);
    }

    /// Peeks at the first item of the queue.
    #[inline(never)]
    pub(super) fn bring_nearer(&mut self) {
        let Some(Step { item, failure, place, passed }) = self.far.pop_first() else { return };
        self.near.before_peek.note_modes(self.lexer.scanner.modes);
        self.lexer.go_to(&place);
        if failure.is_some() {
            self.lexer.failure = failure;
        }
        self.keep(item, passed);
    }

    /// Moves the scout to the item for `peek_nth(n)`, or to the end if that comes first.
    #[inline(never)]
    fn send_scout(&mut self, n: usize)
    where
        T::Extras: Clone,
    {
        let Self { lexer, far, scout, near, .. } = self;
        let (from, mut extras, mut distance) =
            match (scout.take_if(|scout| scout.distance <= n), far.last()) {
                (Some(there), _) if there.distance == n || there.step.item.is_none() => {
                    return *scout = Some(there);
                }
                (Some(Scout { step, extras, distance }), _) => (step.place, extras, distance),
                (None, Some(Step { item: Some(_), place, .. })) => {
                    (place.clone(), lexer.extras.clone(), 1)
                }
                (None, _) => return,
            };
        let home = (lexer.place(), lexer.failure.take());
        lexer.go_to(&from);
        mem::swap(&mut lexer.extras, &mut extras);
        let item = loop {
            let item =
                Iterator::find(lexer, |item| !matches!(item, Ok(token) if T::__is_trivia(token)));
            distance += 1;
            if distance == n || item.is_none() {
                break item;
            }
        };
        mem::swap(&mut lexer.extras, &mut extras);
        *scout =
            Some(Scout { step: lexer.come_home(item, Counts::default(), home), extras, distance });
        near.needs_upkeep = true;
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Returns to an earlier place and error, and gives the step of the `item` that it has read since.
    #[inline(always)]
    fn come_home(
        &mut self,
        item: Option<Item<'s, T>>,
        passed: Counts,
        (place, failure): (Place<'s, T>, Option<Failure>),
    ) -> Step<'s, T> {
        let step = Step {
            item,
            failure: mem::replace(&mut self.failure, failure),
            place: self.place(),
            passed,
        };
        self.go_to(&place);
        step
    }
}
