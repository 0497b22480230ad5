//! Modes, and the tokens that no rule matches: pending, fallback and end.

use lexgen_runtime::ErrorKind::{ModeOverflow, Rejected, UnclosedMode, UnmatchedPop};
use lexgen_runtime::Lexer;

use crate::support::{kinds, spans};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Text, Comment), skip " ", skip_bom)]
#[lexer(skip(r"/\*", mode(Code, Comment), push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip("(?s).", mode = Comment))]
pub enum Template<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Text)]
    Text(&'s str),
    #[token("{", mode(Code, Text), push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("[", |lex| lex.push_mode(TemplateMode::Code))]
    #[token("]", |lex| lex.pop_mode())]
    #[token("'", |lex| lex.switch_mode(TemplateMode::Text))]
    #[token("!", |_| false)]
    #[token("`", switch = Text)]
    Sign,
}

#[test]
fn strings_and_comments_nest() {
    use Template::*;
    let text = r#"a /* b /* " */ } */ "x y{c "z"}" d"#;
    let inner = [Open, Name("c"), Quote, Text("z"), Quote, Close];
    let expected = [&[Name("a"), Quote, Text("x y")], &inner[..], &[Quote, Name("d")]].concat();
    assert_eq!(Template::lexer(text).collect::<Result<Vec<_>, _>>(), Ok(expected));
}

#[test]
fn a_switch_pushes_nothing() {
    for text in ["`a b", "'a b"] {
        let mut lex = Template::lexer(text);
        assert_eq!(lex.mode(), TemplateMode::Code);
        assert_eq!(kinds(lex.by_ref()), [Ok(Template::Sign), Ok(Template::Text("a b"))]);
        assert_eq!((lex.mode(), lex.mode_depth()), (TemplateMode::Text, 0));
    }
}

#[test]
fn each_misuse_gives_one_error_of_its_kind() {
    use Template::*;
    assert_eq!(spans(Template::lexer("}a")), [(Err(UnmatchedPop), 0..1), (Ok(Name("a")), 1..2)]);
    assert_eq!(spans(Template::lexer("/* /* a")), [(Err(UnclosedMode), 7..7)]);

    let items =
        kinds(Template::lexer(&("{".repeat(257) + &"}".repeat(256))).map(|item| item.map(drop)));
    assert_eq!(items, [vec![Ok(()); 256], vec![Err(ModeOverflow)], vec![Ok(()); 256]].concat());
}

#[test]
fn a_callback_passes_on_the_kind_of_a_mode_error() {
    assert_eq!(spans(Template::lexer("]!")), [(Err(UnmatchedPop), 0..1), (Err(Rejected), 1..2)]);
    let text = "[".repeat(257);
    assert_eq!(kinds(Template::lexer(&text))[256..], [Err(ModeOverflow), Err(UnclosedMode)]);
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Depths {
    wanted: usize,
    open: usize,
}

/// Each space at the start of a line is a level.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(allow(carriage_return))]
#[lexer(extras = Depths, pending = settle)]
#[lexer(skip("\n *", |lex| lex.extras.wanted = lex.slice().len() - 1))]
pub enum Outline<'s> {
    #[regex("[a-z]")]
    Item,
    Indent,
    Dedent,
    #[fallback]
    Other(&'s str),
    #[end]
    End,
}

fn settle<'s>(lex: &mut Lexer<'s, Outline<'s>>) -> Option<Outline<'s>> {
    let wanted = if lex.is_at_end() { 0 } else { lex.extras.wanted };
    let open = &mut lex.extras.open;
    if *open > wanted {
        *open -= 1;
        return Some(Outline::Dedent);
    }
    (*open < wanted).then(|| *open += 1).map(|()| Outline::Indent)
}

#[test]
fn pending_tokens_come_with_empty_spans_and_before_the_end() {
    use Outline::*;
    let expected = [
        (Item, 0..1),
        (Indent, 4..4),
        (Indent, 4..4),
        (Item, 4..5),
        (Dedent, 7..7),
        (Item, 7..8),
        (Dedent, 8..8),
        (End, 8..8),
    ];
    let expected = expected.map(|(token, span)| (Ok(token), span));
    assert_eq!(Outline::lexer("a\n  b\n c").spanned().collect::<Vec<_>>(), expected);
    assert_eq!(Outline::find_iter("a\n  b\n c").collect::<Vec<_>>(), expected);
}

#[test]
fn a_fallback_takes_a_whole_run_and_the_end_comes_once() {
    use Outline::*;
    let mut lex = Outline::lexer("1é2a??");
    assert_eq!(kinds(lex.by_ref()), [Other("1é2"), Item, Other("??"), End].map(Ok));
    assert_eq!(lex.next(), None);
    assert_eq!(spans(Outline::lexer("")), [(Ok(End), 0..0)]);
}

#[test]
fn rules_without_a_mode_take_the_default_ones() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(modes(Start, Even, Odd), default_mode(Even, Odd))]
    enum Token {
        #[token("a")]
        Shared,
        #[token("!", mode(Start, Odd), switch = Even)]
        #[token("!", mode = Even, switch = Odd)]
        Turn,
    }
    let builder = lexgen_runtime::dynamic::Grammar::builder().modes(["Start", "Even", "Odd"]);
    let builder = builder.default_mode("Even").default_mode("Odd").token("a", Token::Shared);
    let builder = builder.token("!", Token::Turn).mode("Start").mode("Odd").switch("Even");
    let grammar = builder.token("!", Token::Turn).mode("Even").switch("Odd").build().unwrap();

    let (shared, turn) = (Ok(Token::Shared), Ok(Token::Turn));
    let expected =
        [Err(lexgen_runtime::ErrorKind::NoMatch), turn.clone(), shared.clone(), turn, shared];
    assert_eq!(kinds(Token::lexer("a!a!a")), expected);
    assert_eq!(kinds(grammar.lexer("a!a!a")), expected);
}

#[test]
fn a_pop_that_failed_for_the_parser_is_not_the_cause_of_a_later_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Only))]
    enum Refused {
        #[token("a", |_| false)]
        A,
    }
    let mut lex = Refused::lexer("a");
    assert_eq!(lex.pop_mode().unwrap_err().kind(), UnmatchedPop);
    assert_eq!(lex.next().unwrap().unwrap_err().kind(), Rejected);
}
