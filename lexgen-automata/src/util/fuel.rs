//! The one budget of a compilation.
//!
//! The limits on sizes do not bound the work, as much of it is a product of two sizes. So every stage
//! takes the same [`Fuel`], and pays before it works or as it goes. A stage that the lexer needs
//! ends the compilation when that fails, and one that only makes it faster is left out.

use std::cell::Cell;

use super::id::RuleId;
use super::limits;

/// A stage went past a limit.
#[derive(Clone, Copy, Debug)]
pub struct Exceeded;

/// The same, mostly because of this rule.
pub(crate) struct Culprit(pub RuleId);

/// Counts steps against a limit, which by default is [`limits::STEPS`].
pub struct Fuel {
    spent: Cell<usize>,
    whole: usize,
    /// The whole, or the end of the present [share](Self::share).
    limit: Cell<usize>,
}

impl Default for Fuel {
    fn default() -> Self {
        Self::new(limits::STEPS)
    }
}

impl Fuel {
    pub fn new(steps: usize) -> Self {
        Self { spent: Cell::new(0), whole: steps, limit: Cell::new(steps) }
    }

    pub(crate) fn whole(&self) -> usize {
        self.whole
    }

    /// The steps taken so far.
    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    /// The steps that may still be taken.
    pub fn left(&self) -> usize {
        self.limit.get().saturating_sub(self.spent.get())
    }

    /// Pays for `steps`.
    #[inline(always)]
    pub fn burn(&self, steps: usize) -> Result<(), Exceeded> {
        let (spent, limit) = (self.spent.get().saturating_add(steps), self.limit.get());
        if spent > limit {
            self.spent.set(self.spent.get().max(limit + 1));
            return Err(Exceeded);
        }
        self.spent.set(spent);
        Ok(())
    }

    /// Pays `each` step for every one of `count` things.
    #[inline(always)]
    pub fn burn_each(&self, count: usize, each: usize) -> Result<(), Exceeded> {
        self.burn(count.saturating_mul(each))
    }

    /// Whether the whole budget is gone, rather than a [share](Self::share) of it.
    pub(crate) fn is_used_up(&self) -> bool {
        self.spent.get() > self.whole
    }

    /// Lets `stage` burn `most` steps, or what is left if that is less.
    pub fn share<R>(&self, most: usize, stage: impl FnOnce() -> R) -> R {
        let whole = self.limit.replace(self.limit.get().min(self.spent.get() + most));
        let result = stage();
        self.limit.set(whole);
        result
    }
}
