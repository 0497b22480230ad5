//! The states of a stream.

use super::search::Search;
use super::wait::Wait;

/// What a stream does next.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(in crate::stream) enum Phase {
    /// It looks for the next match, and the shortcuts may run over the whole buffer.
    Shortcuts,
    /// The same without a window for them, as the guard is on or the buffer holds invalid UTF-8.
    Scanning,
    /// It skips a byte-order mark if it should, once it is known whether there is one.
    Start,
    /// It asks the `pending` callback for a token, once the next byte is known.
    Pending,
    /// The plain scan has found only skips up to here, but not which of them are certain. They are
    /// taken again one by one.
    Confirming { until: usize },
    /// The buffer ran dry in the middle of a match.
    Paused(Search),
    /// The action of the current match needs more text.
    Waiting(Wait),
    /// This action wanted text that it cannot be given. There is no going on.
    CutOff(u32),
    /// An action wanted an offset that does not fit in a `usize`. There is no going on.
    TooFar,
    /// The last item has been given.
    Ended,
}
