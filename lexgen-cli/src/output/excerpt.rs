//! The part of a file that a message shows.
//!
//! The renderer reads all the source that it is given, for every message. So it gets only the marked
//! lines, and of a very long line only what is near the mark.

use std::ops::Range;

use crate::util::text;

/// The most bytes that are kept on either side of the mark. The renderer shows fewer.
const REACH: usize = 400;

pub struct Excerpt {
    pub text: String,
    /// Offsets into `text`.
    pub marked: Range<usize>,
    /// Whether it starts inside a line.
    pub is_cut: bool,
}

impl Excerpt {
    pub fn new(source: &str, marked: Range<usize>) -> Self {
        let (before, after) = (&source[..marked.start], &source[marked.end..]);
        let is_near = |&(offset, c): &(usize, char)| c != '\n' && before.len() - offset <= REACH;
        let first = before.char_indices().rev().take_while(is_near).last();
        let start = first.map_or(marked.start, |(offset, _)| offset);
        let last = after.char_indices().find(|&(offset, c)| c == '\n' || offset >= REACH);
        let end = last.map_or(source.len(), |(offset, _)| marked.end + offset);
        Self {
            text: masked(&source[start..end]),
            marked: marked.start - start..marked.end - start,
            is_cut: start > 0 && !source[..start].ends_with('\n'),
        }
    }
}

/// The renderer has pictures for ASCII's control characters. Each other one becomes a sign of its length.
fn masked(source: &str) -> String {
    let mask = |c: char| match c.len_utf8() {
        2 if text::is_control(c) => '¤',
        3 if text::is_control(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    source.chars().map(mask).collect()
}

#[cfg(test)]
mod tests {
    use super::{Excerpt, REACH};

    #[test]
    fn its_size_does_not_depend_on_the_files() {
        for (filler, is_cut, length) in [("\né\n", false, 4), ("é", true, 2 * REACH + 4)] {
            let around = filler.repeat(10_000);
            let source = format!("{around}mark{around}");
            let excerpt = Excerpt::new(&source, around.len()..around.len() + 4);
            assert_eq!((excerpt.text.len(), excerpt.is_cut), (length, is_cut));
            assert_eq!(&excerpt.text[excerpt.marked], "mark");
        }
    }
}
