//! A number that can be set through a shared reference, on targets with and without atomics.

pub(crate) use chosen::Count;

/// It is atomic only so that lexers stay `Send`.
#[cfg(all(feature = "alloc", not(target_arch = "msp430")))]
mod chosen {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    #[derive(Default)]
    pub struct Count(AtomicUsize);

    impl Count {
        #[inline]
        pub fn get(&self) -> usize {
            self.0.load(Relaxed)
        }

        #[inline]
        pub fn set(&self, value: usize) {
            self.0.store(value, Relaxed);
        }
    }
}

#[cfg(all(feature = "alloc", target_arch = "msp430"))]
mod chosen {
    pub type Count = core::cell::Cell<usize>;
}

/// Only streams count anything, and those need `alloc`.
#[cfg(not(feature = "alloc"))]
mod chosen {
    #[derive(Default)]
    pub struct Count;

    impl Count {
        pub fn get(&self) -> usize {
            0
        }

        pub fn set(&self, _: usize) {}
    }
}
