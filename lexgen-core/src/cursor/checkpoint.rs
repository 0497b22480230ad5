//! Copies of a cursor: a whole one, and what it needs to come back.

use core::fmt;

use super::far::Step;
use super::{Cursor, Near};
use crate::Lexable;
use crate::explain::failure::Failure;
use crate::lexer::place::Place;
use crate::lexer::token::Callbacks;
use crate::util::part::Part;
use crate::util::queue::Queue;

/// A place that [`Cursor::rewind`] can return to.
pub struct Checkpoint<'s, T: Lexable<'s>> {
    near: Near<'s, T>,
    place: Place<'s, T>,
    failure: Option<Failure>,
    /// Their effects are in the extras. Without callbacks they can simply be read again.
    far: Part<Callbacks<'s, T>, Queue<Step<'s, T>, 1>>,
    extras: T::Extras,
}

impl<'s, T: Lexable<'s>> Cursor<'s, T> {
    /// Records the position, the modes and the extras.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T: Clone,
        T::Error: Clone,
        T::Extras: Clone,
    {
        Checkpoint {
            near: self.near.clone(),
            place: self.lexer.place(),
            failure: self.lexer.failure.clone(),
            far: Part::new(|| self.far.clone()),
            extras: self.lexer.extras.clone(),
        }
    }

    /// Returns to `checkpoint`, with the modes and extras that held there.
    ///
    /// What the lexer has learnt about the text since is forgotten too. So trying a rule that reads
    /// to the end in vain at every token, only to rewind and use another mode, takes quadratic time.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Checkpoint { mut near, place, failure, mut far, extras } = checkpoint;
        // What an abandoned alternative has asked for at this very token would have done too.
        if near.current == self.near.current {
            near.asked
                .as_mut()
                .iter_mut()
                .zip(self.near.asked.as_ref())
                .for_each(|(own, other)| *own |= other);
        }
        if self.far.len() > 0
            || self.scout.is_some()
            || failure.is_some()
            || self.lexer.failure.is_some()
        {
            self.clear_for(failure, matches!(near.peeked, Some(Some(Err(_)))));
        }
        match (far.get_mut(), near.trivia.get_mut()) {
            (Some(far), _) if far.len() > 0 => core::mem::swap(&mut self.far, far),
            (None, Some(trivia)) => trivia.all.truncate(trivia.near),
            _ => {}
        }
        self.lexer.go_to(&place);
        self.lexer.stalls.set(None);
        (self.near, self.lexer.extras) = (near, extras);
    }

    /// Drops the items read ahead, and makes `failure` the latest error.
    #[inline(never)]
    fn clear_for(&mut self, failure: Option<Failure>, is_peeked: bool) {
        self.far.truncate(0);
        (self.scout, self.shown_error) = (None, 0);
        self.consumed_failure = failure.clone().filter(|_| !is_peeked);
        self.lexer.failure = failure;
    }
}

impl<'s, T: Lexable<'s, Extras: Clone, Error: Clone> + Clone> Clone for Cursor<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            near: self.near.clone(),
            far: if self.far.len() == 0 { Queue::default() } else { self.far.clone() },
            scout: None,
            shown_error: self.shown_error,
            consumed_failure: self.consumed_failure.clone(),
        }
    }
}

impl<'s, T: Lexable<'s, Extras: Clone, Error: Clone> + Clone> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        let Self { near, place, failure, far, extras } = self;
        Self {
            near: near.clone(),
            place: place.clone(),
            failure: failure.clone(),
            far: far.clone(),
            extras: extras.clone(),
        }
    }
}

impl<'s, T: Lexable<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.near.current).finish_non_exhaustive()
    }
}
