//! Assertions. Unicode word boundaries are spelled out here because lexgen counts invalid UTF-8 as
//! a non-word character, where the regex crate makes some of them fail beside it.

use regex_automata::util::look::{Look, LookMatcher};
use regex_syntax::is_word_character;

pub fn holds(look: Look, input: &[u8], at: usize) -> bool {
    let before = || (1..=at.min(4)).any(|len| is_one_word_character(&input[at - len..at]));
    let after = || (1..=4).any(|len| input.get(at..at + len).is_some_and(is_one_word_character));
    match look {
        Look::WordUnicode => before() != after(),
        Look::WordUnicodeNegate => before() == after(),
        Look::WordStartUnicode => !before() && after(),
        Look::WordEndUnicode => before() && !after(),
        Look::WordStartHalfUnicode => !before(),
        Look::WordEndHalfUnicode => !after(),
        _ => LookMatcher::new().matches(look, input, at),
    }
}

fn is_one_word_character(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_ok_and(|text| text.parse().is_ok_and(is_word_character))
}
