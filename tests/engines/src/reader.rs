//! A reader that hands its text over in chosen pieces.

use std::io::{self, Read};

/// Where a stream's reads end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cutting {
    /// Reads of these positive lengths in turn, over and over.
    Cycle(&'static [usize]),
    /// Two reads, the first of this many bytes.
    At(usize),
}

pub struct CutReader<'a> {
    rest: &'a [u8],
    cutting: Cutting,
    reads: usize,
}

impl<'a> CutReader<'a> {
    pub fn new(input: &'a [u8], cutting: Cutting) -> Self {
        Self { rest: input, cutting, reads: 0 }
    }
}

impl Read for CutReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = match self.cutting {
            Cutting::Cycle(lengths) => lengths[self.reads % lengths.len()],
            Cutting::At(offset) if self.reads == 0 && offset > 0 => offset,
            Cutting::At(_) => usize::MAX,
        };
        self.reads += 1;
        let length = length.min(buffer.len());
        self.rest.read(&mut buffer[..length])
    }
}
