//! What a reader's errors do.

use std::io::{self, ErrorKind, Read};

use lexgen_runtime::stream::StreamError;

use super::tokens::Token;

/// Gives these results in turn. Reading on after the last is a mistake.
struct Script(std::vec::IntoIter<Result<&'static [u8], ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().expect("a read that nothing needed")?.read(buffer)
    }
}

#[test]
fn an_interruption_is_retried_and_other_errors_lose_nothing() {
    let script = vec![
        Ok(&b"a\xC3"[..]),
        Err(ErrorKind::Interrupted),
        Err(ErrorKind::WouldBlock),
        Ok(b"\xA9"),
        Err(ErrorKind::TimedOut),
        Ok(b"b c"),
        Ok(b""),
    ];
    let mut stream = Token::from_reader(Script(script.into_iter()));
    assert_eq!(stream.next_token().unwrap_err().kind(), ErrorKind::WouldBlock);
    assert_eq!(stream.next_token().unwrap_err().kind(), ErrorKind::TimedOut);
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Word("aéb")), 0..4)));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Word("c")), 5..6)));
    assert_eq!(stream.next_token().unwrap(), None);
    assert_eq!(stream.next_token().unwrap(), None);
}

#[test]
fn a_whole_line_needs_no_further_read() {
    let mut stream = Token::from_reader(Script(vec![Ok(&b"a\n"[..])].into_iter()));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Word("a")), 0..1)));
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Newline), 1..2)));
}

#[test]
fn an_endless_token_ends_in_an_error_that_names_the_limit() {
    let mut stream = Token::from_reader(io::repeat(b'a'));
    stream.set_limit(100_000);
    let error = stream.next_token().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidData);
    assert!(error.to_string().contains("100000 bytes"), "{error}");
    assert!(matches!(error.downcast(), Ok(StreamError::TooLong { offset: 0, .. })));
}
