//! The bytes that the shortcuts read, behind one comparison.

use super::text::Text;

/// What the shortcuts at a token's start read: a first byte and sixteen more.
pub type Window = [u8; 17];

/// An input, with the bound of its shortcuts worked out once.
pub struct Windowed<'a, S: ?Sized = [u8]> {
    text: &'a S,
    /// Invariant: a whole window lies in `text` at every position below this.
    limit: usize,
}

impl<S: ?Sized> Clone for Windowed<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Windowed<'_, S> {}

impl<'a, S: Text + ?Sized> Windowed<'a, S> {
    /// If it is not `open`, there is no window anywhere.
    #[inline(always)]
    pub(crate) fn new(text: &'a S, open: bool) -> Self {
        let limit = text.raw().len().saturating_sub(size_of::<Window>() - 1);
        Self { text, limit: if open { limit } else { 0 } }
    }

    #[inline(always)]
    pub(crate) fn text(self) -> &'a S {
        self.text
    }

    /// The limit carries over, as `Text` is sealed and gives the same bytes each time.
    #[inline(always)]
    pub(crate) fn bytes(self) -> Windowed<'a> {
        Windowed { text: self.text.raw(), limit: self.limit }
    }
}

impl<'a> Windowed<'a> {
    /// The whole input, or nothing if there is no window.
    #[inline(always)]
    pub(crate) fn input(self) -> &'a [u8] {
        if self.limit == 0 { &[] } else { self.text }
    }

    /// The byte before `pos`, unless that is the start.
    #[inline(always)]
    pub fn byte_before(self, pos: usize) -> Option<u8> {
        self.text.get(pos.wrapping_sub(1)).copied()
    }

    #[inline(always)]
    pub fn window(self, pos: usize) -> Option<&'a Window> {
        if pos < self.limit {
            debug_assert!(self.text.len().saturating_sub(pos) >= size_of::<Window>());
            // SAFETY: by the invariant on `limit`, which only `new` works out. Bytes need no alignment.
            Some(unsafe { &*(self.text.as_ptr().wrapping_add(pos) as *const Window) })
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Windowed;

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "assertion failed")]
    fn a_limit_that_breaks_the_invariant_is_caught() {
        Windowed { text: &[0_u8; 17][..], limit: 2 }.window(1);
    }
}
