//! AVX2, for processors that turn out to have it.

use core::arch::x86_64::{
    __m256i, {self as arch},
};
use core::mem::transmute;

use lexgen_format::blocks::LANE_TABLES;
use lexgen_format::range::StoredRange;

use super::classifier::Classifier;
use super::cpuid;

/// Invariant: a value exists only if the processor has [`cpuid::AVX2`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        cpuid::has(cpuid::AVX2).then_some(Self(()))
    }

    /// Runs `work`, which is compiled for these instructions as far as it is inlined.
    #[inline(always)]
    pub fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: by the invariant.
        unsafe { enabled(work) }
    }

    /// Passes 128 bytes a step while no position meets all `probes`. A position meets one if the
    /// byte at that offset from it is in one of the ranges.
    #[inline(always)]
    pub fn gallop<const P: usize, const N: usize>(
        self,
        probes: [(usize, [StoredRange; N]); P],
        input: &[u8],
        mut pos: usize,
    ) -> usize {
        self.enable(
            // SAFETY: the invariant gives AVX2. Any 32 bytes are a valid vector.
            #[inline(always)]
            || unsafe {
                let twice = |half: [u8; 16]| transmute::<[[u8; 16]; 2], __m256i>([half; 2]);
                let probes =
                    probes.map(|(offset, ranges)| (offset, ranges.map(|range| range.map(twice))));
                loop {
                    let mut met = [arch::_mm256_set1_epi8(-1); 4];
                    for (offset, ranges) in probes {
                        let Some(bytes) = crate::raw::chunk::<128>(input, pos + offset) else {
                            return pos;
                        };
                        for (met, &bytes) in met.iter_mut().zip(bytes.as_chunks().0) {
                            let (bytes, mut any) = (
                                transmute::<[u8; 32], __m256i>(bytes),
                                arch::_mm256_setzero_si256(),
                            );
                            for [shift, below] in ranges {
                                let shifted = arch::_mm256_add_epi8(bytes, shift);
                                any = arch::_mm256_or_si256(
                                    any,
                                    arch::_mm256_cmpgt_epi8(shifted, below),
                                );
                            }
                            *met = arch::_mm256_and_si256(*met, any);
                        }
                    }
                    let [a, b, c, d] = met;
                    let any = arch::_mm256_or_si256(
                        arch::_mm256_or_si256(a, b),
                        arch::_mm256_or_si256(c, d),
                    );
                    if arch::_mm256_movemask_epi8(any) != 0 {
                        return pos;
                    }
                    // Loads that straddle two cache lines are slower.
                    pos += 128 - (input.as_ptr().addr() + pos + probes[0].0) % 32;
                }
            },
        )
    }
}

impl Classifier for Avx2 {
    #[inline(always)]
    fn classify(
        self,
        block: &[u8; 64],
        sets: &[u8; 7 * 16],
        _: Option<&[u8; LANE_TABLES]>,
    ) -> ([u64; 7], u64) {
        let (mut found, mut wide) = ([0; 7], 0);
        // SAFETY: the invariant gives AVX2. Any 32 bytes are a valid vector.
        unsafe {
            let row_bits = arch::_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            for (half, &bytes) in block.as_chunks().0.iter().enumerate() {
                let bytes = transmute::<[u8; 32], __m256i>(bytes);
                let high = arch::_mm256_srli_epi16::<4>(bytes);
                let high = arch::_mm256_and_si256(high, arch::_mm256_set1_epi8(7));
                let row = arch::_mm256_shuffle_epi8(row_bits, high);
                for (found, &set) in found.iter_mut().zip(sets.as_chunks().0) {
                    if set == [0; 16] {
                        continue;
                    }
                    // A shuffle gives zero for a byte beyond ASCII.
                    let set = transmute::<[[u8; 16]; 2], __m256i>([set; 2]);
                    let rows = arch::_mm256_and_si256(arch::_mm256_shuffle_epi8(set, bytes), row);
                    let bits = arch::_mm256_movemask_epi8(arch::_mm256_cmpeq_epi8(rows, row));
                    *found |= u64::from(bits as u32) << (32 * half);
                }
                wide |= u64::from(arch::_mm256_movemask_epi8(bytes) as u32) << (32 * half);
            }
        }
        (found, wide)
    }
}
