//! AVX-512, which decides all of a block's tokens at once, one in each byte of a register.
//!
//! It is assembly because the oldest supported compiler has no such intrinsics. It keeps to registers
//! from 16 up, which need no clearing afterwards.
//!
//! The tables have 128 bytes each, the most that one instruction can look a byte up in:
//!
//! | Number | Indexed by | Holds |
//! |---|---|---|
//! | 0, 1, 2 | The first, second and last byte | Terms of the hash |
//! | 3 and 4 | The hash | A literal's number: 0 for none, 1 where literals clash |
//! | 5 to 12 | That number | The literal's first eight bytes, then zeros |
//! | 13, 14, 15 | That number | Its length less one, up to 8; its action; its restrictions |
//! | 16, 17 | The first byte | The action and restrictions of any other token of one byte |
//! | 18, 19 | The first byte | The same for more bytes |
//! | 20 | The byte after | The restrictions that it breaks |
//! | 21 | Any byte | Its sets, from the top bit down |

use core::arch::asm;

use lexgen_format::blocks::LANE_TABLES;

use super::avx2::Avx2;
use super::classifier::Classifier;
use super::cpuid;

/// Invariant: a value exists only if the processor has [`cpuid::AVX512`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx512(Avx2);

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        Avx2::detect().filter(|_| cpuid::has(cpuid::AVX512)).map(Self)
    }

    #[inline(always)]
    pub fn avx2(self) -> Avx2 {
        self.0
    }
}

#[repr(align(64))]
struct Constants([[u8; 64]; 4]);

/// Each lane's number; ones; eights; and for each offset of eight spans, the lane that it is in.
static CONSTANTS: Constants = {
    let mut rows = [[0; 64], [1; 64], [8; 64], [0; 64]];
    let mut lane = 0;
    while lane < 64 {
        rows[0][lane] = lane as u8;
        rows[3][lane] = (lane / 8 + lane / 4 % 2 * 64) as u8;
        lane += 1;
    }
    Constants(rows)
};

/// Sets register `$to` to the entries of table `$table` for the lanes of register `$index`.
macro_rules! look_up {
    ($to:literal, $table:literal, $index:literal) => {
        concat!(
            concat!("vmovdqu8 ", $to, ", [{lanes} + 128 * ", $table, "]\n"),
            concat!("vpermt2b ", $to, ", ", $index, ", [{lanes} + 128 * ", $table, " + 64]"),
        )
    };
}

/// Moves the top bit of each byte of `zmm17` to `$to`, and brings up the next bit.
macro_rules! next_set {
    ($to:literal) => {
        concat!("vpmovb2m k1, zmm17\n", "kmovq ", $to, ", k1\n", "vpaddb zmm17, zmm17, zmm17")
    };
}

/// Adds to `zmm27` how each token's byte at `$place` differs from its literal's.
macro_rules! compare_byte {
    ($table:literal) => {
        concat!(
            "vpcmpub k1, zmm28, zmm19, 2\n",
            "vpermb zmm29 {{k1}}{{z}}, zmm28, zmm16\n",
            "vpaddb zmm28, zmm28, zmm31\n",
            look_up!("zmm30", $table, "zmm26"),
            "\nvpternlogd zmm27, zmm29, zmm30, 0xF6",
        )
    };
}

/// Writes the eight spans of `$group`.
macro_rules! write_spans {
    ($group:literal) => {
        concat!(
            "vmovdqa64 zmm30, zmm28\n",
            "vpermi2b zmm30 {{k1}}{{z}}, zmm18, zmm21\n",
            "vpaddd zmm30, zmm30, zmm29\n",
            concat!("vmovdqu32 [{spans} + 64 * ", $group, "], zmm30\n"),
            "vpaddb zmm28, zmm28, zmm17",
        )
    };
}

impl Classifier for Avx512 {
    #[inline(always)]
    fn classify(
        self,
        block: &[u8; 64],
        sets: &[u8; 7 * 16],
        lanes: Option<&[u8; LANE_TABLES]>,
    ) -> ([u64; 7], u64) {
        let Some(lanes) = lanes else { return self.0.classify(block, sets, None) };
        let (mut found, wide): ([u64; 7], u64);
        found = [0; 7];
        // SAFETY: the invariant gives the instructions. They read `block` and the last table.
        unsafe {
            asm!(
                "vmovdqu8 zmm16, [{block}]",
                "vpmovb2m k1, zmm16",
                "knotq k2, k1",
                "vmovdqu8 zmm17, [{lanes} + 128 * 21]",
                "vpermt2b zmm17 {{k2}}{{z}}, zmm16, [{lanes} + 128 * 21 + 64]",
                "kmovq {wide}, k1",
                next_set!("{a}"), next_set!("{b}"), next_set!("{c}"), next_set!("{d}"),
                next_set!("{e}"), next_set!("{f}"), next_set!("{g}"),
                block = in(reg) block,
                lanes = in(reg) lanes,
                wide = lateout(reg) wide,
                a = lateout(reg) found[0], b = lateout(reg) found[1], c = lateout(reg) found[2],
                d = lateout(reg) found[3], e = lateout(reg) found[4], f = lateout(reg) found[5],
                g = lateout(reg) found[6],
                out("zmm16") _, out("zmm17") _, out("k1") _, out("k2") _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        (found, wide)
    }

    #[inline(always)]
    fn decide(
        self,
        block: &[u8; 64],
        lanes: &[u8; LANE_TABLES],
        [starts, ends]: [u64; 2],
        base: u32,
        actions: &mut [u16; 64],
        spans: &mut [[u32; 2]; 64],
    ) -> Option<usize> {
        let (count, doubtful): (u32, u64) = (ends.count_ones(), 0);
        let mut doubtful = doubtful;
        // SAFETY: the invariant gives the instructions. All addresses are at fixed offsets within the
        // arrays, and every look-up is within registers.
        unsafe {
            asm!(
                // zmm18, 19, 20, 21: each token's start, last byte, their distance, and its end.
                "vmovdqu8 zmm16, [{block}]",
                "vmovdqa64 zmm17, [{constants}]",
                "vmovdqa64 zmm31, [{constants} + 64]",
                "kmovq k1, {starts}",
                "kmovq k2, {ends}",
                "vpcompressb zmm18 {{k1}}{{z}}, zmm17",
                "vpcompressb zmm19 {{k2}}{{z}}, zmm17",
                "vpsubb zmm20, zmm19, zmm18",
                "vpaddb zmm21, zmm19, zmm31",
                // zmm22, 23, 24: its first, second and last byte.
                "vpaddb zmm28, zmm18, zmm31",
                "vpermb zmm22, zmm18, zmm16",
                "vpermb zmm23, zmm28, zmm16",
                "vpermb zmm24, zmm19, zmm16",
                // zmm25: its hash. zmm26: the number of the literal with that hash.
                look_up!("zmm25", 0, "zmm22"),
                look_up!("zmm29", 1, "zmm23"),
                look_up!("zmm30", 2, "zmm24"),
                "vpaddb zmm25, zmm25, zmm20",
                "vpaddb zmm29, zmm29, zmm30",
                "vpaddb zmm25, zmm25, zmm29",
                look_up!("zmm26", 3, "zmm25"),
                look_up!("zmm29", 4, "zmm25"),
                "vpmovb2m k1, zmm25",
                "vmovdqu8 zmm26 {{k1}}, zmm29",
                // zmm27: how it differs from that literal, in length and in bytes.
                "vmovdqa64 zmm17, [{constants} + 128]",
                "vpminub zmm29, zmm20, zmm17",
                look_up!("zmm27", 13, "zmm26"),
                "vpxord zmm27, zmm27, zmm29",
                look_up!("zmm30", 5, "zmm26"),
                "vpternlogd zmm27, zmm22, zmm30, 0xF6",
                compare_byte!(6), compare_byte!(7), compare_byte!(8), compare_byte!(9),
                compare_byte!(10), compare_byte!(11), compare_byte!(12),
                // k2: it is that literal, or literals clash there. k3: it has several bytes.
                "vptestnmb k2, zmm27, zmm27",
                "vpcmpeqb k1, zmm26, zmm31",
                "korq k2, k2, k1",
                "vptestmb k3, zmm20, zmm20",
                // zmm23, 24: its action and restrictions.
                look_up!("zmm23", 16, "zmm22"),
                look_up!("zmm24", 17, "zmm22"),
                look_up!("zmm29", 18, "zmm22"),
                look_up!("zmm30", 19, "zmm22"),
                "vmovdqu8 zmm23 {{k3}}, zmm29",
                "vmovdqu8 zmm24 {{k3}}, zmm30",
                look_up!("zmm29", 14, "zmm26"),
                look_up!("zmm30", 15, "zmm26"),
                "vmovdqu8 zmm23 {{k2}}, zmm29",
                "vmovdqu8 zmm24 {{k2}}, zmm30",
                // A byte beyond ASCII breaks every restriction, and starts no certain token.
                "vpermb zmm25, zmm21, zmm16",
                look_up!("zmm29", 20, "zmm25"),
                "vpmovb2m k1, zmm25",
                "vmovdqu8 zmm29 {{k1}}, zmm24",
                "vptestmb k2, zmm29, zmm24",
                "vpmovb2m k1, zmm22",
                "korq k2, k2, k1",
                // Few blocks have over 32 tokens.
                "vmovdqa64 zmm28, [{constants} + 192]",
                "vpbroadcastd zmm29, {base:e}",
                "movabs {doubtful}, 0x1111111111111111",
                "kmovq k1, {doubtful}",
                "kmovq {doubtful}, k2",
                "vpmovzxbw zmm30, ymm23",
                "vmovdqu16 [{actions}], zmm30",
                write_spans!(0), write_spans!(1), write_spans!(2), write_spans!(3),
                "cmp {count:e}, 32",
                "jbe 2f",
                "vextracti64x4 ymm23, zmm23, 1",
                "vpmovzxbw zmm30, ymm23",
                "vmovdqu16 [{actions} + 64], zmm30",
                write_spans!(4), write_spans!(5), write_spans!(6), write_spans!(7),
                "2:",
                block = in(reg) block,
                lanes = in(reg) lanes,
                constants = in(reg) &CONSTANTS.0,
                starts = in(reg) starts,
                ends = in(reg) ends,
                count = in(reg) count,
                base = in(reg) base,
                actions = in(reg) actions,
                spans = in(reg) spans,
                doubtful = out(reg) doubtful,
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _,
                out("zmm20") _, out("zmm21") _, out("zmm22") _, out("zmm23") _,
                out("zmm24") _, out("zmm25") _, out("zmm26") _, out("zmm27") _,
                out("zmm28") _, out("zmm29") _, out("zmm30") _, out("zmm31") _,
                out("k1") _, out("k2") _, out("k3") _,
                options(nostack),
            );
        }
        // A branch, so that the next block need not wait for these verdicts.
        if doubtful & !u64::MAX.unbounded_shl(count) != 0 {
            crate::util::cold();
            return Some(doubtful.trailing_zeros() as usize);
        }
        Some(count as usize)
    }
}
