//! One file for each instruction set, and the choice among them.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod avx512;
#[allow(dead_code, reason = "what is used depends on the target and the features")]
mod classifier;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod cpuid;
#[allow(dead_code, reason = "what is used depends on the target and the features")]
mod instructions;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(lexgen_portable, allow(dead_code))]
mod sse2;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use avx2::Avx2;
#[cfg(feature = "alloc")]
pub(crate) use classifier::Classifier;
#[cfg(feature = "alloc")]
pub(crate) use classifier::Job;
#[cfg(feature = "alloc")]
pub use instructions::Instructions;
#[cfg(not(lexgen_portable))]
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) use neon::Register;
#[cfg(not(lexgen_portable))]
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) use simd128::Register;
#[cfg(not(lexgen_portable))]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::Register;
