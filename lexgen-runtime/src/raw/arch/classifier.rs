//! What an instruction set does for the blocks.

use lexgen_format::blocks::LANE_TABLES;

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
