//! Lines and columns, against counting from the start each time.

use lexgen_runtime::stream::{Next, PushLexer};
use lexgen_runtime::{Lexer, LineIndex, Unit};

use crate::support::random_text;

fn naive(text: &str, offset: usize, width: fn(char) -> usize) -> String {
    let (mut line, mut column) = (1, 1);
    for (at, c) in text.char_indices().take_while(|(at, c)| at + c.len_utf8() <= offset) {
        let ends_line = c == '\n' || c == '\r' && !text[at..].starts_with("\r\n");
        (line, column) = if ends_line { (line + 1, 1) } else { (line, column + width(c)) };
    }
    format!("{line}:{column}")
}

fn texts() -> impl Iterator<Item = String> {
    let (mut rng, long) = (fastrand::Rng::with_seed(2), "x".repeat(238));
    (0..150).map(move |_| {
        random_text(&mut rng, &["a", "é", "語", "😀", "\n", "\r", "\r\n", "\r\n", &long], 20)
    })
}

#[derive(Lexer, Debug)]
#[lexer(skip "x+")]
enum Char {
    #[regex("[^x]")]
    Any,
}

#[derive(Lexer)]
#[lexer(utf8 = false, skip "x+")]
enum Bytes {
    #[regex("[^x]")]
    Any,
}

#[test]
fn a_lexer_counts_characters_or_bytes_whichever_tokens_are_asked() {
    for (text, step) in texts().zip((0..7).cycle()) {
        let (mut chars, mut bytes) = (Char::lexer(&text), Bytes::lexer(text.as_bytes()));
        let mut goes_on = true;
        while goes_on {
            goes_on = chars.nth(step).is_some() & bytes.nth(step).is_some();
            let start = chars.span().start;
            assert_eq!(chars.location().to_string(), naive(&text, start, |_| 1));
            assert_eq!(bytes.location().to_string(), naive(&text, start, char::len_utf8));
        }
    }
}

#[test]
fn breaks_are_counted_at_every_place_in_a_vector() {
    for ending in ["\n", "\r", "\r\n", "\n\r"] {
        for shift in 0..3 {
            let text = "x".repeat(shift) + &ending.repeat(700);
            let mut lex = Char::lexer(&text);
            lex.by_ref().for_each(drop);
            assert_eq!(lex.location().to_string(), naive(&text, text.len(), |_| 1), "{ending:?}");
        }
    }
}

#[test]
fn a_stream_counts_the_same_also_when_asked_between_cr_and_lf() {
    for (text, size) in texts().zip([1, 1, 2, 5, 300].into_iter().cycle()) {
        let mut stream = PushLexer::<Char>::new();
        for piece in text.as_bytes().chunks(size) {
            stream.feed(piece);
            while let Next::Token(_, span) = stream.next_token().unwrap() {
                let expected = naive(&text, span.start as usize, |_| 1);
                assert_eq!(stream.location().to_string(), expected, "{text:?}");
            }
            if size == 1 {
                stream.location();
            }
        }
    }
}

#[test]
fn a_line_index_maps_every_offset_in_each_unit() {
    let units = [Unit::Char, Unit::Byte, Unit::Utf16];
    let widths: [fn(char) -> usize; 3] = [|_| 1, char::len_utf8, char::len_utf16];
    for text in texts().take(40) {
        let index = LineIndex::new(&text);
        for offset in (0..=text.len() + 1).chain([usize::MAX]) {
            for (unit, width) in units.into_iter().zip(widths) {
                assert_eq!(index.location(offset, unit).to_string(), naive(&text, offset, width));
            }
        }
    }
}

#[test]
fn a_line_index_gives_the_byte_order_mark_no_column() {
    let index = LineIndex::new("\u{FEFF}ab\n\u{FEFF}c");
    for unit in [Unit::Char, Unit::Byte, Unit::Utf16] {
        let places = [0, 2, 3, 4, 6].map(|offset| index.location(offset, unit).to_string());
        assert_eq!(places, ["1:1", "1:1", "1:1", "1:2", "2:1"]);
    }
    assert_eq!(index.location(9, Unit::Char).to_string(), "2:2");
}

#[test]
fn an_index_goes_back_from_a_place_to_its_offset() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let text = crate::support::random_text(
            &mut rng,
            &["a", "é", "😀", "\n", "\r\n", "\r", "long words "],
            60,
        );
        let index = LineIndex::new(&text);
        let starts = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
        for offset in
            starts.filter(|&at| !(text[..at].ends_with('\r') && text[at..].starts_with('\n')))
        {
            for unit in [Unit::Char, Unit::Byte, Unit::Utf16] {
                let at = index.location(offset, unit);
                assert_eq!(index.offset(at.line, at.column, unit), offset, "{text:?}");
            }
        }
    }
    let index = LineIndex::new("\u{FEFF}a😀\r\nb");
    let places = [(0, 0), (1, 3), (1, 99), (2, usize::MAX), (9, 1)];
    assert_eq!(
        places.map(|(line, column)| index.offset(line, column, Unit::Utf16)),
        [3, 4, 8, 11, 11]
    );
}
