//! What search knows of each mode.
//!
//! A *probe* says that the byte at some offset from a match's start lies in one of a few ranges. A
//! mode has [`PROBES`] of them, the most selective first. Then comes one for a byte that every match
//! holds somewhere, and a flag for each byte that may come before that one.

use crate::range::StoredRange;

pub const PROBES: usize = 3;
/// The ranges that a probe has room for, after its header.
pub const RANGES: usize = 4;

// The bytes of a probe's header.
pub const OFFSET: usize = 0;
pub const RANGES_USED: usize = 1;
pub const PROBES_USED: usize = 2;
pub const HEADER_BYTES: usize = 16;

pub const PROBE_BYTES: usize = HEADER_BYTES + RANGES * size_of::<StoredRange>();
/// Where the flags start.
pub const MAY_PRECEDE: usize = (PROBES + 1) * PROBE_BYTES;
pub const MODE_BYTES: usize = MAY_PRECEDE + 256;
