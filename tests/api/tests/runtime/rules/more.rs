//! `more = true` beside callbacks, groups and `pending`. The corpus has the rest.

use lexgen_runtime::dynamic::Grammar;
use lexgen_runtime::stream::{PushLexer, StreamError};
use lexgen_runtime::{ErrorKind, Filter, Lexer};

use crate::stream::assert_any_cut_gives;
use crate::support::{random_text, spans, transcript};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(allow(carriage_return))]
#[lexer(modes(Code, Comment), skip(" ", more = false), extras = bool, pending = mark)]
#[lexer(skip(r"/\*", mode(Code, Comment), push = Comment, more = true))]
#[lexer(skip("[^*/]+|[*/]", mode = Comment, more = true), skip("@|\n", more = true))]
#[lexer(skip("!", |lex| lex.extras = true, more = true))]
enum Token<'s> {
    #[token("*/", close, mode = Comment, pop, more = true)]
    Comment(&'s str),
    #[regex("<(?<fixed>[a-z])", groups(fixed))]
    #[regex("=(?<tagged>[a-z]+)[a-z]+", groups(tagged))]
    Group(&'s str),
    Mark(usize),
}

fn close<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Filter<&'s str> {
    if lex.mode_depth() == 0 { Filter::Emit(lex.slice()) } else { Filter::Skip }
}

fn mark<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Token<'s>> {
    std::mem::take(&mut lex.extras).then(|| Token::Mark(lex.location().column))
}

#[test]
fn a_nested_comment_is_one_token_and_an_unclosed_one_points_at_its_opener() {
    assert_eq!(
        spans(Token::lexer(" /* a /* b */ */ /* /* */")),
        [(Ok(Token::Comment("/* a /* b */ */")), 1..16), (Err(ErrorKind::UnclosedMode), 17..25)]
    );
}

#[test]
fn groups_are_those_of_the_match_alone() {
    assert_eq!(
        spans(Token::lexer("@<a@@=bcd")),
        [(Ok(Token::Group("a")), 0..3), (Ok(Token::Group("bc")), 3..9)]
    );
}

#[test]
fn a_pending_token_leaves_the_front_to_the_next_match() {
    assert_eq!(
        spans(Token::lexer("@!<a")),
        [(Ok(Token::Mark(3)), 2..2), (Ok(Token::Group("a")), 0..4)]
    );
}

#[test]
fn a_stream_holds_the_front_at_any_cut() {
    let mut rng = fastrand::Rng::with_seed(9);
    for _ in 0..200 {
        let text = random_text(
            &mut rng,
            &["/*", "*/", "@", "\n", "!", " ", "<a", "=bc", "é", "      "],
            14,
        );
        assert_any_cut_gives::<Token>(&text, &transcript(Token::lexer(&text)));
    }
}

#[test]
fn the_front_counts_towards_a_streams_limit() {
    let mut stream = PushLexer::<Token>::new();
    stream.set_limit(8);
    stream.feed(b"  @@@@@@@@@");
    assert!(matches!(stream.next_token(), Err(StreamError::TooLong { offset: 2, .. })));
}

#[test]
fn the_builder_refuses_it_on_a_rule_that_never_skips() {
    let error = Grammar::builder().token("a", ()).more().build().unwrap_err();
    assert!(error.to_string().contains("is never skipped"), "{error}");
}

#[test]
fn kept_text_at_the_end_is_explained_from_its_start() {
    let mut lex = Token::lexer("<a @@");
    assert_eq!(lex.nth(1).unwrap().unwrap_err().kind(), ErrorKind::UnclosedMode);
    let why = "1:4: the input ends, but what was opened at 1:4 is never closed";
    assert_eq!((lex.explain().to_string(), lex.span()), (why.to_owned(), 3..5));
    assert_eq!(lex.next(), None);
}

#[test]
fn the_builder_refuses_a_skip_that_would_drop_kept_text_unasked() {
    let rules = || Grammar::builder().token("a", ()).skip("@").more().skip(" ");
    let error = rules().build().unwrap_err();
    assert!(error.to_string().contains("would throw away"), "{error}");
    assert!(rules().no_more().build().unwrap().lexer("@ a").spanned().eq([(Ok(()), 2..3)]));
}
