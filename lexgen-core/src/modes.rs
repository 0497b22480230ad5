//! The mode stack. A grammar without modes has `()` in its place, and pays nothing.

use crate::ErrorKind;
use crate::lexeme::Span;

/// The most modes that can be pushed at once.
const DEPTH: usize = 256;

/// How many tokens are remembered that pushed a mode: those of the outermost, and the latest of the
/// others. One for every level would make a lexer ten times as large.
pub(crate) const OPENERS: usize = 4;

/// A token that pushed a mode, by its offsets in the whole input.
#[derive(Clone, Copy, Default)]
pub struct Opener {
    pub start: usize,
    pub end: usize,
}

pub trait Modes: Clone + Default {
    fn current(&self) -> usize;

    /// How many modes are pushed.
    #[inline(always)]
    fn depth(&self) -> u16 {
        0
    }

    /// Of the modes that are still pushed, the openers that are known, from the outermost.
    #[inline(always)]
    fn openers(&self) -> &[Opener] {
        &[]
    }

    /// Forgets all pushed modes. If there were any, it gives the innermost opener that is known.
    fn abandon(&mut self) -> Option<Opener>;

    /// Why a push or pop has failed since the last call, if one has.
    #[inline(always)]
    fn take_fault(&mut self) -> Option<ErrorKind> {
        None
    }

    fn set_fault(&mut self, _: ErrorKind) {}

    // The defaults are those of a stack with no room.
    fn push(&mut self, _mode: u8, _opener: Span) -> Result<(), ErrorKind> {
        Err(ErrorKind::ModeOverflow)
    }

    fn pop(&mut self) -> Result<(), ErrorKind> {
        Err(ErrorKind::UnmatchedPop)
    }

    fn switch(&mut self, _mode: u8) {}
}

impl Modes for () {
    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn abandon(&mut self) -> Option<Opener> {
        None
    }
}

/// The current mode, and those pushed before it.
pub struct ModeStack {
    current: u8,
    depth: u16,
    saved: [u8; DEPTH],
    openers: [Opener; OPENERS],
    /// The depth before the push of the last opener.
    last_opened_at: u16,
    fault: Option<ErrorKind>,
}

impl Clone for ModeStack {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }

    /// Few modes are pushed, if any, so only those are copied.
    #[inline]
    fn clone_from(&mut self, other: &Self) {
        (self.current, self.depth, self.fault) = (other.current, other.depth, other.fault);
        if let depth @ 1.. = usize::from(other.depth) {
            self.saved[..depth].copy_from_slice(&other.saved[..depth]);
            (self.openers, self.last_opened_at) = (other.openers, other.last_opened_at);
        }
    }
}

impl Default for ModeStack {
    #[inline]
    fn default() -> Self {
        Self {
            current: 0,
            depth: 0,
            saved: [0; DEPTH],
            openers: Default::default(),
            last_opened_at: 0,
            fault: None,
        }
    }
}

impl Modes for ModeStack {
    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }

    #[inline]
    fn depth(&self) -> u16 {
        self.depth
    }

    #[inline]
    fn openers(&self) -> &[Opener] {
        let most = if self.last_opened_at < self.depth { OPENERS } else { OPENERS - 1 };
        &self.openers[..most.min(self.depth.into())]
    }

    #[inline]
    fn abandon(&mut self) -> Option<Opener> {
        let opener = self.openers().last().copied();
        self.depth = 0;
        opener
    }

    #[inline]
    fn take_fault(&mut self) -> Option<ErrorKind> {
        self.fault.take()
    }

    #[inline]
    fn set_fault(&mut self, fault: ErrorKind) {
        self.fault = Some(fault);
    }

    #[inline]
    fn push(&mut self, mode: u8, Span { start, end }: Span) -> Result<(), ErrorKind> {
        *self.saved.get_mut(usize::from(self.depth)).ok_or(ErrorKind::ModeOverflow)? = self.current;
        self.openers[usize::from(self.depth).min(OPENERS - 1)] = Opener { start, end };
        self.last_opened_at = self.depth;
        (self.current, self.depth) = (mode, self.depth + 1);
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), ErrorKind> {
        self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::UnmatchedPop)?;
        self.current = self.saved[usize::from(self.depth)];
        Ok(())
    }

    #[inline]
    fn switch(&mut self, mode: u8) {
        self.current = mode;
    }
}

/// Implemented by the enum of a grammar's modes.
#[diagnostic::on_unimplemented(
    message = "this lexer has no modes",
    note = "declare them with `#[lexer(modes(…))]`"
)]
pub trait Mode: Copy {
    /// Its place in the declaration.
    fn index(self) -> u8;

    /// The mode at that place.
    fn from_index(index: u8) -> Self;
}
