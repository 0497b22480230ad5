//! A `collect` that is quick to compile.

/// For each type of iterator, `collect` instantiates a dozen functions that pay only when they are
/// optimised, as the macro is not. This makes a clean build with all dependencies about 5% shorter.
pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }
}

impl<I: Iterator> CollectVec for I {}
