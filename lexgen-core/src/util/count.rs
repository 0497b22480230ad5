//! A number that can be set through a shared reference, on targets with and without atomics.

pub(crate) use chosen::Count;

/// Streams need one that is `Sync`, but no more of it than loads and stores.
#[cfg(any(target_has_atomic = "ptr", all(feature = "alloc", not(target_arch = "msp430"))))]
mod chosen {
    use core::sync::atomic::{AtomicUsize, Ordering};

    #[derive(Default)]
    pub struct Count(AtomicUsize);

    impl Count {
        #[inline(always)]
        pub const fn new(value: usize) -> Self {
            Self(AtomicUsize::new(value))
        }

        #[inline(always)]
        pub fn get(&self) -> usize {
            self.0.load(Ordering::Acquire)
        }

        #[inline(always)]
        pub fn get_mut(&mut self) -> &mut usize {
            self.0.get_mut()
        }

        #[inline(always)]
        pub fn set(&self, value: usize) {
            self.0.store(value, Ordering::Release);
        }
    }
}

#[cfg(not(any(target_has_atomic = "ptr", all(feature = "alloc", not(target_arch = "msp430")))))]
mod chosen {
    pub type Count = core::cell::Cell<usize>;
}

/// What a type must be for a lexer to refer to it, and stay `Send` and `Sync`. A stream's [`Count`] is
/// no atomic on one target, where nothing can be asked.
#[cfg(not(all(feature = "alloc", target_arch = "msp430")))]
pub(crate) trait Shareable: Sync + core::panic::RefUnwindSafe {}
#[cfg(all(feature = "alloc", target_arch = "msp430"))]
pub(crate) trait Shareable {}
