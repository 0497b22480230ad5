//! `groups(…)`, and the other ways to make a field. `tests/engines` checks what groups hold.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use lexgen_runtime::{ErrorKind, Filter, Lexer, Skip};

use crate::stream::assert_any_cut_gives;
use crate::support::{kinds, transcript};

#[test]
fn groups_fill_unnamed_fields_in_order_or_follow_the_lexer() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, skip " ", skip("#(?<line>[0-9])", |lex, line| lex.extras = line.len(), groups(line)))]
    enum Token<'s> {
        #[regex("(?<whole>[0-9]+)(?:/(?<part>[0-9]+))?", groups(part, whole))]
        Ratio(Option<u8>, &'s str),
        #[regex("'(?<text>[a-z]*)'", groups(text))]
        #[regex(r"(?<a>[a-z]+)\.(?<b>[a-z]+)?", groups(a, b), |_, a, b| b.unwrap_or(a))]
        #[regex(r"-(?<a>[a-z]+)(?<b>!\b)?", groups(a, b), callback = second)]
        Text(&'s str),
        #[token("$", |lex| lex.extras)]
        Line(usize),
    }
    fn second<'s>(_: &Lexer<'s, Token<'s>>, _: &str, b: Option<&'s str>) -> Option<&'s str> {
        b
    }
    let text = "1/2 3 'a' b. c.d -e!'' -f #7$ 1/256";
    let texts = ["a", "b", "d"].map(|text| Ok(Token::Text(text)));
    let items = kinds(Token::lexer(text));
    assert_eq!(items[..2], [Ok(Token::Ratio(Some(2), "1")), Ok(Token::Ratio(None, "3"))]);
    assert_eq!(items[2..5], texts);
    assert_eq!(
        items[items.len() - 3..],
        [Err(ErrorKind::Rejected), Ok(Token::Line(1)), Err(ErrorKind::InvalidPayload)]
    );
    assert_eq!(Token::lexer("-e!f").next(), Some(Ok(Token::Text("!"))));
    assert_any_cut_gives::<Token>(text, &transcript(Token::lexer(text)));
}

#[test]
fn owners_of_text_need_no_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[regex(b"a[\x80-\xFF]*")]
        Cow(Cow<'s, str>),
        #[regex("(?<b>b)(?<c>c)(?<d>d)?", groups(b, c, d))]
        Owned(Box<str>, Rc<str>, Option<Arc<str>>),
    }
    let items = kinds(Token::lexer(b"a\xC3\xA9bcda\xFF"));
    assert!(matches!(items[0], Ok(Token::Cow(Cow::Borrowed("aé")))));
    let owned = Token::Owned("b".into(), "c".into(), Some("d".into()));
    assert_eq!(items[1..], [Ok(owned), Err(ErrorKind::InvalidPayload)]);
}

#[test]
fn a_skip_or_filter_may_be_wrapped_once_more() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = u8, skip(" +", |lex| (lex.slice().len() == 1).then_some(Skip)))]
    enum Token {
        #[regex("a+", |lex| choose(lex, 7).ok())]
        #[regex("b+", |lex| choose(lex, 7))]
        #[regex("c+", |lex| (lex.slice().len() == 2).then_some(Skip))]
        // These infer their types only while nothing else could be meant.
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        #[token("n", |_| None)]
        Value(u16),
        #[regex("d+", |lex| choose(lex, ()).ok())]
        #[regex("e+", |lex| choose(lex, Token::Value(7)))]
        #[regex("f+", |lex| (lex.slice().len() == 2).then_some(Skip))]
        Unit,
        #[regex("g+", |lex| choose(lex, Token::Pair(1, 2)).ok())]
        Pair(u8, u8),
    }
    fn choose<V>(lex: &Lexer<Token>, value: V) -> Result<Filter<V>, u8> {
        match lex.slice().len() {
            1 => Ok(Filter::Emit(value)),
            2 => Ok(Filter::Skip),
            _ => Err(9),
        }
    }
    let cases = [
        ("a aa aaa", vec![Ok(Token::Value(7)), Err(0)]),
        ("b bb bbb", vec![Ok(Token::Value(7)), Err(9)]),
        ("c cc f ff", vec![Err(0), Err(0)]),
        ("d dd ddd", vec![Ok(Token::Unit), Err(0)]),
        ("e ee eee", vec![Ok(Token::Value(7)), Err(9)]),
        ("g gg ggg", vec![Ok(Token::Pair(1, 2)), Err(0)]),
        ("12  n", vec![Ok(Token::Value(12)), Err(0), Err(0)]),
    ];
    for (text, expected) in cases {
        assert_eq!(Token::lexer(text).collect::<Vec<_>>(), expected, "{text}");
    }
}

#[test]
fn of_two_nested_groups_with_one_name_the_outer_counts() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(subpattern number = "(?<value>[0-9]+)")]
    enum Token<'s> {
        #[regex("=(?<value>-(?&number)px);")]
        Length { value: &'s str },
    }
    assert_eq!(Token::lexer("=-12px;").next(), Some(Ok(Token::Length { value: "-12px" })));
}
