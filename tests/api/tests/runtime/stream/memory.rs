//! Memory follows the longest pending token, not the input.

use lexgen_runtime::stream::{Next, PushLexer};

use super::callbacks::Frame;
use super::tokens::Token;
use crate::support::heap;

#[test]
fn offsets_and_lines_stay_right_in_a_small_buffer() {
    let line = format!("{} é\r\n", "x".repeat(995));
    let input = line.repeat(20_000);
    let bytes = heap::peak(|| {
        let mut stream = Token::from_reader(input.as_bytes());
        for index in 0..20_000 {
            stream.next_token().unwrap();
            let start = 1000 * index + 996;
            assert_eq!(
                stream.next_token().unwrap(),
                Some((Ok(Token::Word("é")), start..start + 2))
            );
            assert_eq!(stream.location().to_string(), format!("{}:997", index + 1));
            stream.next_token().unwrap();
        }
        assert_eq!(stream.next_token().unwrap(), None);
    });
    assert!(bytes < 1 << 20, "{bytes}");
}

#[test]
fn the_room_for_a_long_token_is_given_back() {
    let (piece, before) = ([b'x'; 1 << 16], heap::live());
    let mut stream = PushLexer::<Token>::new();
    for _ in 0..80 {
        stream.feed(&piece);
        assert_eq!(stream.next_token(), Ok(Next::NeedMore));
    }
    for _ in 0..2 {
        stream.feed(b"\n");
        while stream.next_token() != Ok(Next::NeedMore) {}
    }
    assert!(heap::live() - before < 2 << 20);
}

#[test]
fn a_run_of_invalid_bytes_is_not_kept() {
    let bytes = heap::peak(|| {
        let mut stream = PushLexer::<Token>::new();
        for _ in 0..20_000 {
            stream.feed(b"\xFF");
            assert!(matches!(stream.next_token(), Ok(Next::Token(Err(_), _))));
        }
    });
    assert!(bytes < 10_000, "{bytes}");
}

#[test]
fn frames_that_every_read_cuts_are_not_kept() {
    let bytes = heap::peak(|| {
        let mut stream = PushLexer::<Frame>::new();
        stream.feed(b"4ab");
        for _ in 0..20_000 {
            assert_eq!(stream.next_token(), Ok(Next::NeedMore));
            stream.feed(b"cd4ab");
            assert!(matches!(
                stream.next_token(),
                Ok(Next::Token(Ok(Frame::Counted(b"4abcd")), _))
            ));
        }
    });
    assert!(bytes < 10_000, "{bytes}");
}

#[test]
fn a_clone_leaves_used_text_behind() {
    let mut stream = PushLexer::<Token>::new();
    stream.feed(format!("{}é", "ab\n".repeat(30_000)).as_bytes());
    while stream.next_token() != Ok(Next::NeedMore) {}
    let mut clone = None;
    assert!(heap::peak(|| clone = Some(stream.clone())) < 100);
    let clone = clone.as_mut().unwrap();
    clone.finish();
    assert_eq!(clone.next_token(), Ok(Next::Token(Ok(Token::Word("é")), 90_000..90_002)));
    assert_eq!(clone.location().to_string(), "30001:1");
}
