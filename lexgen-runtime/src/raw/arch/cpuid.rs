//! What an x86-64 processor and its system support. The standard library can tell too, but it may
//! be absent.

use core::arch::x86_64 as arch;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

const KNOWN: u8 = 1;
/// With BMI1, BMI2, LZCNT and POPCNT.
pub const AVX2: u8 = 2;
/// F, BW, VBMI and VBMI2.
pub const AVX512: u8 = 4;

#[inline]
pub fn has(level: u8) -> bool {
    static LEVELS: AtomicU8 = AtomicU8::new(0);
    let mut levels = LEVELS.load(Relaxed);
    if levels == 0 {
        levels = ask() | KNOWN;
        LEVELS.store(levels, Relaxed);
    }
    levels & level != 0
}

#[cold]
fn ask() -> u8 {
    // Neither an enclave nor Miri can ask.
    if cfg!(any(target_env = "sgx", miri)) {
        return 0;
    }
    // SAFETY: every x86-64 processor has `cpuid`.
    #[allow(unused_unsafe, reason = "newer compilers call it safe")]
    let leaf = |number: u32| unsafe { arch::__cpuid_count(number, 0) };
    let all = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
    // POPCNT, XSAVE, OSXSAVE and AVX.
    if leaf(0).eax < 7
        || leaf(0x8000_0000).eax < 0x8000_0001
        || !all(leaf(1).ecx, &[23, 26, 27, 28])
    {
        return 0;
    }
    // SAFETY: XSAVE is there, and the system has turned it on.
    let saved = unsafe { arch::_xgetbv(0) } as u32;
    let seven = leaf(7);
    // The system saves the registers; BMI1, AVX2 and BMI2; LZCNT.
    if !(all(saved, &[1, 2]) && all(seven.ebx, &[3, 5, 8]) && all(leaf(0x8000_0001).ecx, &[5])) {
        return 0;
    }
    // The system saves the registers; F and BW; VBMI and VBMI2.
    let is_wider = all(saved, &[5, 6, 7]) && all(seven.ebx, &[16, 30]) && all(seven.ecx, &[1, 6]);
    if is_wider { AVX2 | AVX512 } else { AVX2 }
}

#[cfg(test)]
mod tests {
    use std::is_x86_feature_detected as detected;

    #[test]
    fn agrees_with_the_standard_library() {
        let avx2 =
            detected!("avx2") && detected!("bmi1") && detected!("bmi2") && detected!("lzcnt");
        let avx512 = detected!("avx512bw") && detected!("avx512vbmi") && detected!("avx512vbmi2");
        assert_eq!([super::AVX2, super::AVX512].map(super::has), [avx2, avx2 && avx512]);
    }
}
