//! WebAssembly's vectors, where the build turns them on.

use core::arch::wasm32::{
    v128, {self as arch},
};
use core::mem::transmute;

use lexgen_format::blocks::LANE_TABLES;

use super::classifier::Classifier;

/// Sixteen bytes in a register.
#[derive(Clone, Copy)]
#[cfg_attr(lexgen_portable, allow(dead_code))]
pub struct Register(v128);

#[cfg_attr(lexgen_portable, allow(dead_code))]
impl Register {
    pub const WIDTH: usize = 16;
    /// How many bits [`Self::top_bits`] gives for each byte.
    pub const BITS: u32 = 1;

    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is valid for both.
        Self(unsafe { transmute::<[u8; 16], v128>(bytes) })
    }

    #[inline(always)]
    pub fn bytes(self) -> [u8; 16] {
        // SAFETY: as in `new`.
        unsafe { transmute::<v128, [u8; 16]>(self.0) }
    }

    #[inline(always)]
    pub fn add(self, other: Self) -> Self {
        Self(arch::u8x16_add(self.0, other.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(arch::v128_and(self.0, other.0))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(arch::v128_or(self.0, other.0))
    }

    #[inline(always)]
    pub fn equal(self, other: Self) -> Self {
        Self(arch::u8x16_eq(self.0, other.0))
    }

    #[inline(always)]
    pub fn greater_signed(self, other: Self) -> Self {
        Self(arch::i8x16_gt(self.0, other.0))
    }

    /// The top bit of each byte.
    #[inline(always)]
    pub fn top_bits(self) -> u64 {
        arch::u8x16_bitmask(self.0).into()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Simd128;

impl Classifier for Simd128 {
    #[inline(always)]
    fn classify(
        self,
        block: &[u8; 64],
        sets: &[u8; 7 * 16],
        _: Option<&[u8; LANE_TABLES]>,
    ) -> ([u64; 7], u64) {
        let (mut found, mut wide) = ([0; 7], 0);
        let row_bits = arch::u64x2_splat(0x8040_2010_0804_0201);
        for (part, &bytes) in block.as_chunks().0.iter().enumerate() {
            let bytes = Register::new(bytes).0;
            let bits = |vector: v128| u64::from(arch::u8x16_bitmask(vector)) << (16 * part);
            let row = arch::u8x16_swizzle(row_bits, arch::u8x16_shr(bytes, 4));
            // With its top bit, a byte beyond ASCII is out of range, and gives zero.
            let low = arch::v128_and(bytes, arch::u8x16_splat(0x8F));
            for (found, &set) in found.iter_mut().zip(sets.as_chunks().0) {
                if set != [0; 16] {
                    let rows = arch::u8x16_swizzle(Register::new(set).0, low);
                    *found |= bits(arch::u8x16_eq(arch::v128_and(rows, row), row));
                }
            }
            wide |= bits(bytes);
        }
        (found, wide)
    }
}
