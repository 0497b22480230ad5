//! For tests of linear time: a count of the reads of the input, whatever they are for.
//!
//! Without the feature `__steps` it compiles to nothing.

#[cfg(feature = "__steps")]
std::thread_local!(static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) });

#[inline(always)]
pub fn count(_steps: usize) {
    #[cfg(feature = "__steps")]
    STEPS.set(STEPS.get() + _steps as u64);
}

/// The steps of this thread so far.
#[cfg(feature = "__steps")]
pub fn steps() -> u64 {
    STEPS.get()
}
