//! Assertions, as sets of the neighbourhoods that `lexgen_format::look` numbers.

use lexgen_format::look::Side::{AsciiWord, Edge, LineFeed, Other, OtherWord, Return};
use lexgen_format::look::{ALL_NEIGHBOURHOODS, ascii_side};
pub(crate) use lexgen_format::look::{NEIGHBOURHOODS, SIDES, Side, is_at_end, neighbourhood};
use regex_syntax::hir::{Class, HirKind, Look};

use crate::pattern::char_ranges;

/// One bit for each neighbourhood.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LookSet(pub u64);

impl LookSet {
    pub const ALL: Self = Self(ALL_NEIGHBOURHOODS);

    pub fn of(look: Look) -> Self {
        let pairs = SIDES.into_iter().flat_map(|before| SIDES.map(|after| (before, after)));
        Self(pairs.map(|(b, a)| u64::from(holds(look, b, a)) << neighbourhood(b, a)).sum())
    }

    pub fn contains(self, neighbourhood: u32) -> bool {
        self.0 >> neighbourhood & 1 == 1
    }
}

fn holds(look: Look, before: Side, after: Side) -> bool {
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (ascii.0 || before == OtherWord, ascii.1 || after == OtherWord);
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => {
            matches!(before, Edge | LineFeed) || before == Return && after != LineFeed
        }
        Look::EndCRLF => matches!(after, Edge | Return) || after == LineFeed && before != Return,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1,
        Look::WordStartAscii => !ascii.0 && ascii.1,
        Look::WordEndAscii => ascii.0 && !ascii.1,
        Look::WordStartUnicode => !unicode.0 && unicode.1,
        Look::WordEndUnicode => unicode.0 && !unicode.1,
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordStartHalfUnicode => !unicode.0,
        Look::WordEndHalfUnicode => !unicode.1,
    }
}

/// The ranges of Unicode's word characters.
pub(crate) fn word_ranges() -> Vec<(u32, u32)> {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => char_ranges(&class),
        _ => Vec::new(),
    }
}

/// The sets that an alphabet must respect if each class is to have one kind of side.
pub(crate) fn side_sets(unicode: bool) -> Vec<Vec<(u32, u32)>> {
    let ascii_word = vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
    let mut sets = vec![vec![(0x0A, 0x0A)], vec![(0x0D, 0x0D)], ascii_word];
    sets.extend(unicode.then(word_ranges));
    sets
}

/// The kinds of side that `symbol` can be. A byte of a longer character does not tell.
pub(crate) fn sides_of(symbol: u32, bytes: bool) -> &'static [Side] {
    match char::from_u32(symbol) {
        Some(c) if c.is_ascii() => std::slice::from_ref(&SIDES[ascii_side(c as u8) as usize]),
        _ if bytes => &[OtherWord, Other],
        Some(c) if regex_syntax::is_word_character(c) => &[OtherWord],
        _ => &[Other],
    }
}
