//! The states of a stream.
//!
//! Take the rules `[a-z]+` and a skip of blanks, and feed `one tw`. The stream leaves
//! [`Phase::Start`] at once and scans `one`, which is certain because the byte after it has been
//! seen. Then it passes the blank and meets the end of the buffer in `tw`, so it becomes
//! [`Phase::Paused`] and asks for more. After `o ` is fed, the paused search goes on where it
//! stopped, gives `two`, and the stream scans again.
//!
//! A callback can stop it too. If `bump` or `peek_byte` wants text that has not come, the callback's
//! effects are undone and the stream is [`Phase::Waiting`], with the same match current.
//!
//! ```text
//!                     ┌─────────── a match ───────────┐
//!                     ▼                               │
//! Start ─▶ Pending ─▶ Shortcuts or Scanning ─▶ Confirming or Paused
//!             │          │            │
//!             └─▶ Waiting or CutOff   └─▶ Ended
//! ```

use super::search::Search;
use super::wait::Wait;

/// What a stream does next.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Phase {
    /// It looks for the next match, and the shortcuts may run over the whole buffer.
    Shortcuts,
    /// The same without shortcuts, as the guard is on or the buffer holds invalid UTF-8.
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
    /// An action wanted text that it cannot be given. There is no going on.
    CutOff,
    /// The last item has been given.
    Ended,
}
