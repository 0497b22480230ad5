//! Jumping to the next position whose first few bytes could start a match.

use super::table::{StoredRange, Table, ranges};
use crate::source::is_continuation;
use crate::vector::{Block, WIDTH};

const PROBES: usize = 3;
const PROBE_BYTES: usize = WIDTH + 4 * size_of::<StoredRange>();

/// The byte at `offset` from a match's start lies in one of `ranges`.
struct Probe<'t> {
    offset: usize,
    ranges: &'t [StoredRange],
}

impl Probe<'_> {
    #[inline(always)]
    fn test(&self, input: &[u8], pos: usize) -> Block {
        let block = Block::at(input, pos + self.offset, 0);
        let first = block.within_stored(&self.ranges[0]);
        self.ranges[1..].iter().fold(first, |any, range| any.or(block.within_stored(range)))
    }
}

impl Table {
    /// The first position from `pos` at which a rule of `mode` may match, or the end.
    pub(crate) fn candidate(&self, input: &[u8], mut pos: usize, mode: usize) -> usize {
        let stored: &[[u8; PROBE_BYTES]; PROBES] =
            &self.prefilters.as_chunks().0.as_chunks().0[mode];
        let count = usize::from(stored[0][2]);
        let [best, second, third] = stored.each_ref().map(|probe| Probe {
            offset: probe[0].into(),
            ranges: &ranges(&probe[WIDTH..])[..probe[1].into()],
        });
        if count == 0 {
            return pos;
        }
        while pos < input.len() {
            let mut found = best.test(input, pos);
            if count > 1 {
                found = found.and(second.test(input, pos));
            }
            let mut hits = found.hits();
            if hits != 0 && count > 2 {
                hits &= third.test(input, pos).hits();
            }
            while hits != 0 {
                let at = pos + hits.trailing_zeros() as usize;
                match input.get(at) {
                    Some(&byte) if !self.bytes && is_continuation(byte) => hits &= hits - 1,
                    Some(_) => return at,
                    None => return input.len(),
                }
            }
            pos += WIDTH;
        }
        input.len()
    }
}
