//! NEON, on little-endian AArch64.

use core::arch::aarch64::{
    uint8x16_t, {self as arch},
};
use core::mem::transmute;

use lexgen_format::blocks::LANE_TABLES;

use super::classifier::Classifier;

/// Sixteen bytes in a register.
#[derive(Clone, Copy)]
#[cfg_attr(lexgen_portable, allow(dead_code))]
pub struct Register(uint8x16_t);

#[cfg_attr(lexgen_portable, allow(dead_code))]
impl Register {
    pub const WIDTH: usize = 16;
    /// How many bits [`Self::top_bits`] gives for each byte.
    pub const BITS: u32 = 4;

    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid for both.
        Self(unsafe { transmute::<[u8; 16], uint8x16_t>(bytes) })
    }

    #[inline(always)]
    pub fn bytes(self) -> [u8; 16] {
        // SAFETY: as in `new`.
        unsafe { transmute::<uint8x16_t, [u8; 16]>(self.0) }
    }

    #[inline(always)]
    pub fn add(self, other: Self) -> Self {
        // SAFETY: the module's `cfg` guarantees NEON, and there is no other condition.
        Self(unsafe { arch::vaddq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: the module's `cfg` guarantees NEON, and there is no other condition.
        Self(unsafe { arch::vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: the module's `cfg` guarantees NEON, and there is no other condition.
        Self(unsafe { arch::vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        // SAFETY: the module's `cfg` guarantees NEON, and there is no other condition.
        Self(unsafe { arch::vceqq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn greater_signed(self, other: Self) -> Self {
        // SAFETY: the module's `cfg` guarantees NEON, and there is no other condition.
        Self(unsafe {
            arch::vcgtq_s8(arch::vreinterpretq_s8_u8(self.0), arch::vreinterpretq_s8_u8(other.0))
        })
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub fn top_bits(self) -> u64 {
        // SAFETY: the module's `cfg` guarantees NEON, and there is no other condition.
        unsafe {
            // No instruction gathers single bits, but one narrows each byte to four.
            let full =
                arch::vreinterpretq_u16_u8(arch::vcltzq_s8(arch::vreinterpretq_s8_u8(self.0)));
            arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(arch::vshrn_n_u16::<4>(full)))
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Classifier for Neon {
    #[inline(always)]
    fn classify(
        self,
        block: &[u8; 64],
        sets: &[u8; 7 * 16],
        _: Option<&[u8; LANE_TABLES]>,
    ) -> ([u64; 7], u64) {
        let mut found = [0; 7];
        // SAFETY: the module's `cfg` guarantees NEON. The load reads the 64 bytes of `block`.
        unsafe {
            // Every fourth byte goes to the same register, which `gather` undoes.
            let arch::uint8x16x4_t(a, b, c, d) = arch::vld4q_u8(block.as_ptr());
            let bytes = [a, b, c, d];
            let row_bits = Register::new([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]).0;
            let rows = bytes.map(|bytes| arch::vqtbl1q_u8(row_bits, arch::vshrq_n_u8::<4>(bytes)));
            let lows = bytes.map(|bytes| arch::vandq_u8(bytes, arch::vdupq_n_u8(15)));
            for (found, &set) in found.iter_mut().zip(sets.as_chunks().0) {
                if set != [0; 16] {
                    let set = Register::new(set).0;
                    let test =
                        |part: usize| arch::vtstq_u8(arch::vqtbl1q_u8(set, lows[part]), rows[part]);
                    *found = gather([test(0), test(1), test(2), test(3)]);
                }
            }
            (found, gather(bytes))
        }
    }
}

/// The top bit of each byte of a block that `vld4q_u8` has dealt out.
#[inline(always)]
fn gather([a, b, c, d]: [uint8x16_t; 4]) -> u64 {
    // SAFETY: the module's `cfg` guarantees NEON, and there is no other condition.
    unsafe {
        let four = arch::vsriq_n_u8::<2>(arch::vsriq_n_u8::<1>(d, c), arch::vsriq_n_u8::<1>(b, a));
        let twice = arch::vreinterpretq_u16_u8(arch::vsriq_n_u8::<4>(four, four));
        arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(arch::vshrn_n_u16::<4>(twice)))
    }
}
