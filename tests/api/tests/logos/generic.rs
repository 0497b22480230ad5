//! Code that is generic over token types and sources.

use logos::source::Chunk;
use logos::{Lexer, Logos, Source};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +", extras = usize)]
enum Token {
    #[regex("[a-zé]+", |lex| lex.extras += 1)]
    Word,
    #[token(";")]
    Stop,
    #[regex("'[a-z]*'")]
    Text,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false)]
enum Byte {
    #[token(b"\xFF")]
    High,
}

fn slices<'s, T: Logos<'s>>(mut lex: Lexer<'s, T>) -> [<T::Source as Source>::Slice<'s>; 2] {
    assert!(lex.next().is_some());
    assert_eq!(lex.source().slice(lex.span()), Some(lex.slice()));
    assert!(lex.span().end < lex.source().len());
    [lex.slice(), lex.remainder()]
}

#[test]
fn slices_have_the_type_that_the_source_names() {
    assert_eq!(slices(Token::lexer("ab;")), ["ab", ";"]);
    assert_eq!(slices(Byte::lexer(b"\xFF-")), [b"\xFF", b"-"]);
}

#[test]
fn errors_have_their_four_traits() {
    fn first_error<'s, T>(text: &'s str) -> String
    where
        T: Logos<'s, Source = str>,
        T::Extras: Default,
    {
        let error: T::Error = T::lexer(text).find_map(Result::err).unwrap();
        assert_eq!(error.clone(), <T as Logos<'s>>::Error::default());
        format!("{error:?}")
    }
    assert_eq!(first_error::<Token>("a?"), "()");
}

#[test]
fn the_token_type_is_inferred() {
    let text: &<Token as Logos>::Source = "a b";
    let mut lex: Lexer<Token> = Logos::lexer_with_extras(text, 5);
    assert_eq!((Token::lex(&mut lex), lex.extras), (Some(Ok(Token::Word)), 6));
    lex = Logos::lexer(text);
    assert_eq!(lex.count(), 2);
}

#[test]
fn a_source_has_its_methods() {
    fn chunk<'s, C: Chunk<'s>, S: logos::source::Source + ?Sized>(source: &'s S) -> Option<C> {
        source.read(source.len().checked_sub(C::SIZE)?)
    }
    let text = "aéb";
    assert_eq!((chunk(text), chunk(text)), (Some(b'b'), Some(b"\xA9b")));
    assert_eq!((text.read::<&[u8; 2]>(3), text.read::<u8>(usize::MAX)), (None, None));
    assert_eq!((text.slice(1..3), text.slice(1..2), text.slice(0..5)), (Some("é"), None, None));
    assert_eq!([2, 3, 4, 5].map(|index| text.is_boundary(index)), [false, true, true, false]);
    assert_eq!((text.find_boundary(2), text.as_bytes().find_boundary(2)), (3, 2));
    // SAFETY: the range is a whole character of the text.
    assert_eq!(unsafe { Source::slice_unchecked(text, 1..3) }, "é");
}

#[test]
fn a_partial_lexer_stops_before_what_may_go_on() {
    let run = |text| {
        let mut lex = Lexer::<Token>::partial_with_extras(text, 0);
        (lex.by_ref().collect::<Vec<_>>(), lex.span(), lex.extras)
    };
    assert_eq!(run("ab cd"), (vec![Ok(Token::Word)], 3..3, 1));
    assert_eq!(run("ab  "), (vec![Ok(Token::Word)], 2..2, 1));
    assert_eq!(run("ab;"), (vec![Ok(Token::Word), Ok(Token::Stop)], 3..3, 1));
    assert_eq!(run("? 'a"), (vec![Err(())], 2..2, 0));
    assert_eq!(Lexer::<Token>::new_partial("ab").morph::<Token>().next(), None);
}
