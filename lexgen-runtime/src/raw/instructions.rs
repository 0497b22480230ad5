//! The choice among instruction sets that read 64 bytes a step.

/// The size of the tables that [`Classifier::decide`] reads.
pub const LANE_TABLES: usize = 22 * 128;

/// One instruction set. Holding a value shows that the processor has it.
pub(crate) trait Classifier: Copy {
    /// For each of seven sets, the bytes of `block` that are in it; and the bytes beyond ASCII.
    /// `sets` has, for each set and each low half of a byte, a bit for each high half.
    fn classify(
        self,
        block: &[u8; 64],
        sets: &[u8; 7 * 16],
        lanes: Option<&[u8; LANE_TABLES]>,
    ) -> ([u64; 7], u64);

    /// Writes the actions and spans of all tokens whose first and last bytes are marked, and tells
    /// how many of the first are certain. `None` leaves that to a loop.
    #[inline(always)]
    fn decide(
        self,
        _block: &[u8; 64],
        _lanes: &[u8; LANE_TABLES],
        _marks: [u64; 2],
        _base: u32,
        _actions: &mut [u16; 64],
        _spans: &mut [[u32; 2]; 64],
    ) -> Option<usize> {
        None
    }
}

/// Work that is compiled once for each instruction set.
pub(crate) trait Job {
    type Output;

    fn run(self, classifier: impl Classifier) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instructions(Choice);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Choice {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2(super::avx2::Avx2),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512(super::avx512::Avx512),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon,
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128,
}

impl Instructions {
    /// All that can run here, the fastest last.
    #[inline]
    pub fn all() -> impl Iterator<Item = Self> {
        let each = [
            None::<Choice>,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            super::avx2::Avx2::detect().map(Choice::Avx2),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            super::avx512::Avx512::detect().map(Choice::Avx512),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Some(Choice::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Some(Choice::Simd128),
        ];
        each.into_iter().flatten().map(Self)
    }

    #[must_use]
    #[inline]
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Choice::Avx2(_) => "AVX2",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Choice::Avx512(_) => "AVX-512",
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Choice::Neon => "NEON",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Choice::Simd128 => "simd128",
        }
    }

    #[inline]
    pub(crate) fn best() -> Option<Self> {
        Self::all().last()
    }

    #[inline(always)]
    #[allow(unused_variables, reason = "some targets have no choice at all")]
    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Choice::Avx2(avx2) => avx2.enable(
                #[inline(always)]
                || job.run(avx2),
            ),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Choice::Avx512(avx512) => avx512.avx2().enable(
                #[inline(always)]
                || job.run(avx512),
            ),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Choice::Neon => job.run(super::neon::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Choice::Simd128 => job.run(super::simd128::Simd128),
        }
    }
}
