//! A list of spans, in eight bytes each for as long as their offsets fit in 32 bits.

use alloc::vec::Vec;

use crate::lexeme::Span;

#[derive(Clone, Default)]
pub(super) struct Spans {
    short: Vec<[u32; 2]>,
    /// The first span that does not fit, and all after it.
    long: Vec<Span>,
}

impl Spans {
    #[inline(always)]
    pub fn push(&mut self, span: Span) {
        match (u32::try_from(span.start), u32::try_from(span.end)) {
            (Ok(start), Ok(end)) if self.long.is_empty() => self.short.push([start, end]),
            _ => self.push_long(span),
        }
    }

    #[inline]
    pub fn extend(&mut self, spans: &[[u32; 2]]) {
        if self.long.is_empty() {
            self.short.extend_from_slice(spans);
        } else {
            spans.iter().for_each(|&span| self.push_long(widened(span)));
        }
    }

    #[cold]
    #[inline]
    fn push_long(&mut self, span: Span) {
        self.long.push(span);
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Span> {
        match self.short.get(index) {
            Some(&span) => Some(widened(span)),
            None => self.long.get(index - self.short.len()).cloned(),
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.short.clear();
        self.long.clear();
    }
}

/// The offsets came from a `usize`, so they fit in one.
#[inline(always)]
pub(super) fn widened([start, end]: [u32; 2]) -> Span {
    start as usize..end as usize
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    #[test]
    fn offsets_past_four_gibibytes_are_kept_in_order() {
        const EDGE: usize = 1 << 32;
        let all = [0..1, 1..EDGE - 1, EDGE - 1..EDGE, 3 * EDGE..3 * EDGE + 2, 5..6, 7..9];
        let mut spans = Spans::default();
        all[..5].iter().for_each(|span| spans.push(span.clone()));
        spans.extend(&[[7, 9]]);
        assert_eq!((0..).map_while(|index| spans.get(index)).collect::<Vec<_>>(), all);
        assert_eq!(spans.short.len(), 2);
    }
}
