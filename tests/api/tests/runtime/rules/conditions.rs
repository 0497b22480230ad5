//! What a condition sees, and when it is asked. `tests/engines` checks which rule wins.

use std::cell::RefCell;

use lexgen_runtime::dynamic::Grammar;
use lexgen_runtime::stream::{Next, PushLexer};
use lexgen_runtime::{ErrorKind, Lexer, Logos};

use crate::stream::{assert_any_cut_gives, streamed};
use crate::support::{kinds, random_text, transcript};

#[derive(Default)]
struct Log {
    asked: RefCell<Vec<String>>,
    called: usize,
}

fn refuse(lex: &Lexer<Logged>, rule: &str) -> bool {
    let (text, span, location, mode) = (lex.slice(), lex.span(), lex.location(), lex.mode());
    lex.extras.asked.borrow_mut().push(format!("{rule} {text} {span:?} {location} {mode:?}"));
    false
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Log, modes(Outer, Inner), skip(r"\s", more = false), skip("~", more = true))]
enum Logged {
    #[regex("[a-z]")]
    Letter,
    #[regex("[a-z]+", when = |lex| refuse(lex, "first"), |lex| lex.extras.called += 1, push = Inner)]
    First,
    #[regex("[a-z]+", when = |lex| refuse(lex, "second"))]
    Second,
    #[regex("[0-9]", when = |lex| refuse(lex, "short"))]
    Short,
    #[regex("[0-9]{2}")]
    Long,
}

#[test]
fn each_is_asked_once_and_only_when_its_rule_would_win() {
    let mut lex = Logged::lexer("12\n ~ab");
    assert_eq!(kinds(lex.by_ref().take(2)), [Ok(Logged::Long), Ok(Logged::Letter)]);
    assert_eq!(lex.span(), 4..6);
    assert_eq!(
        *lex.extras.asked.borrow(),
        ["first ~ab 4..7 2:2 Outer", "second ~ab 4..7 2:2 Outer"]
    );
    assert_eq!((lex.extras.called, lex.mode_depth()), (0, 0));
}

fn is_month(lex: &Lexer<Dated>) -> bool {
    ("01".."13").contains(&&lex.slice()[5..])
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(allow(carriage_return))]
#[lexer(skip("#[a-z]*", when = |lex| lex.location().column == 1))]
enum Dated {
    #[regex("[0-9]{4}-[0-9]{2}", when = is_month)]
    Month,
    #[regex("x+", when = |lex| lex.peek_byte() != Some(b'!'))]
    Quiet,
    #[regex("y", when = |lex| lex.remainder().ends_with('.'))]
    Finished,
    #[regex(r"[x!.\n]")]
    Other,
}

#[test]
fn an_error_names_the_rule_that_was_refused() {
    let explained = |text: &str| {
        let mut lex = Dated::lexer(text);
        assert_eq!(lex.find_map(Result::err).unwrap().kind(), ErrorKind::NoMatch);
        (lex.explain().to_string(), lex.explain().found())
    };
    assert_eq!(explained("2026-13"), ("1:1: `2026-13` cannot be `Month` here".into(), Some(0..7)));
    assert_eq!(explained("x#no"), ("1:2: `#no` cannot be skipped here".into(), Some(1..4)));
    assert!(explained("2026-").0.starts_with("1:1: unfinished `Month`"));
}

#[test]
fn a_stream_waits_for_what_a_condition_reads() {
    for text in ["xx!xx.", "yxx\n#a\n2026-12y.", "y2026-13#x"] {
        let pieces: Vec<&[u8]> = text.as_bytes().chunks(1).collect();
        assert_eq!(streamed::<Dated>(&pieces).unwrap(), transcript(Dated::lexer(text)));
    }
    let mut stream = PushLexer::<Dated>::new();
    stream.feed(b"2026-12y");
    assert!(matches!(stream.next_token(), Ok(Next::Token(Ok(Dated::Month), _))));
    assert!(matches!(stream.next_token(), Ok(Next::NeedMore)));
}

#[test]
fn a_stream_can_wait_with_extras_that_cannot_be_copied() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = Vec<u8>)]
    enum Token {
        #[token("a", when = |lex| lex.extras.is_empty() && lex.peek_byte() == Some(b'b'))]
        A,
        #[token("b")]
        B,
        #[fallback]
        Other,
    }
    let text = "?aa?ab?a";
    let pieces: Vec<&[u8]> = text.as_bytes().chunks(1).collect();
    assert_eq!(streamed::<Token>(&pieces).unwrap(), transcript(Token::lexer(text)));
    assert!(Token::lexer(text).spanned().map(|(_, span)| span).eq([0..4, 4..5, 5..6, 6..8]));
}

#[test]
fn under_logos() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = bool, skip " ")]
    enum Token {
        #[token("await", when = |lex| lex.extras)]
        Await,
        #[regex("[a-z]+")]
        Name,
    }
    assert!(Token::lexer_with_extras("await x", true).eq([Ok(Token::Await), Ok(Token::Name)]));
    assert!(Token::lexer_with_extras("await", false).eq([Ok(Token::Name)]));
    let mut partial = Lexer::<Token>::new_partial("await await");
    assert_eq!((partial.next(), partial.next()), (Some(Ok(Token::Name)), None));
}

#[test]
fn at_run_time() {
    let grammar = Grammar::builder()
        .regex("[a-z]+", "label")
        .when(|found| found.location().column == 1 && found.slice() != "no")
        .skip(r"\s")
        .build()
        .unwrap();
    let mut lex = grammar.lexer("a\nb c");
    assert_eq!(kinds(lex.by_ref()), [Ok("label"), Ok("label"), Err(ErrorKind::NoMatch)]);
    assert_eq!(lex.explain().to_string(), "2:3: `c` cannot be `label` here");

    let twice = Grammar::builder().token("a", ()).when(|_| true).when(|_| true).build();
    assert!(twice.unwrap_err().to_string().contains("`when` is given twice"));
}

#[test]
fn up_to_the_limit_all_can_refuse_one_text() {
    let with = |count: usize| {
        let add = |builder: lexgen_runtime::dynamic::Builder<usize>, rule: usize| {
            builder.token("a", rule).when(move |_| rule == 4095)
        };
        (0..count).fold(Grammar::builder(), add).build()
    };
    assert_eq!(with(4096).unwrap().lexer("a").next(), Some(Ok(4095)));
    assert!(with(4097).unwrap_err().to_string().contains("the limit is 4096"));
}

#[test]
fn a_rule_with_a_condition_shadows_nothing_and_hides_no_tie() {
    let above = || Grammar::builder().regex("[a-z]+", 0).priority(9).when(|_| true);
    let beneath = above().token("if", 1).regex("[a-z]", 2).followed_by("x").build().unwrap();
    assert!(beneath.warnings().is_empty(), "{:?}", beneath.warnings());
    assert!(above().regex("[a-z]", 1).regex("a", 2).build().is_err());
    let shadowed = Grammar::builder().regex("[a-z]+", 0).priority(9).token("if", 1).when(|_| true);
    assert_eq!(shadowed.build().unwrap().warnings().len(), 1);
}

#[test]
fn a_condition_that_ends_a_fallback_leaves_its_location_right() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[token("#", when = |lex| lex.location().column == 1)]
        Directive,
        #[regex("[0-9]+")]
        Number,
        #[fallback]
        Text,
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..50 {
        let text = random_text(&mut rng, &["1 1 1 1 1 1 ", "x", "\n", "\r", "#", "\n#"], 30);
        assert_any_cut_gives::<Token>(&text, &transcript(Token::lexer(&text)));
    }
}
