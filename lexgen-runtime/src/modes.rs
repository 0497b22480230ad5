//! The mode stack. A grammar without modes has `()` in its place, and pays nothing.

use crate::ErrorKind;

/// The most modes that can be pushed at once.
const DEPTH: usize = 256;

pub trait Modes: Clone + Default {
    fn current(&self) -> usize;

    /// How many modes are pushed.
    #[inline(always)]
    fn depth(&self) -> u16 {
        0
    }

    /// Forgets all pushed modes, and tells whether there were any.
    fn abandon(&mut self) -> bool;

    /// Why a push or pop failed for the token at `offset`, if one did.
    #[inline(always)]
    fn fault_at(&self, _offset: usize) -> Option<ErrorKind> {
        None
    }
}

impl Modes for () {
    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn abandon(&mut self) -> bool {
        false
    }
}

/// The current mode, and those pushed before it.
#[derive(Clone)]
pub struct ModeStack {
    current: u8,
    depth: u16,
    saved: [u8; DEPTH],
    /// The last failed push or pop, and where its token starts.
    pub(crate) fault: Option<(ErrorKind, usize)>,
}

impl Default for ModeStack {
    #[inline]
    fn default() -> Self {
        Self { current: 0, depth: 0, saved: [0; DEPTH], fault: None }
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
    fn abandon(&mut self) -> bool {
        core::mem::take(&mut self.depth) > 0
    }

    #[inline]
    fn fault_at(&self, offset: usize) -> Option<ErrorKind> {
        self.fault.filter(|&(_, at)| at == offset).map(|(kind, _)| kind)
    }
}

impl ModeStack {
    #[inline]
    pub(crate) fn push(&mut self, mode: u8) -> Result<(), ErrorKind> {
        *self.saved.get_mut(usize::from(self.depth)).ok_or(ErrorKind::ModeOverflow)? = self.current;
        (self.current, self.depth) = (mode, self.depth + 1);
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ErrorKind> {
        self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::UnmatchedPop)?;
        self.current = self.saved[usize::from(self.depth)];
        Ok(())
    }

    #[inline]
    pub(crate) fn switch(&mut self, mode: u8) {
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
