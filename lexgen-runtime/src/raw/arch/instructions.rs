//! The choice among instruction sets that read 64 bytes a step.

use super::classifier::Job;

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
