//! Everything that a callback may return, and payloads without one.

use lexgen_runtime::ErrorKind::{InvalidPayload, Rejected};
use lexgen_runtime::{Filter, FilterResult, Lexer, Skip};

use crate::support::{kinds, spans};

// The digit that ends a match says what its callback does: 0 emits, 1 fails and 2 skips.

fn option<V>(text: &str, value: V) -> Option<V> {
    text.ends_with('0').then_some(value)
}

fn result<V>(text: &str, value: V) -> Result<V, &'static str> {
    option(text, value).ok_or("refused")
}

fn filter<V>(text: &str, value: V) -> Filter<V> {
    option(text, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<V>(text: &str, value: V) -> FilterResult<V, &'static str> {
    match result(text, value) {
        _ if text.ends_with('2') => FilterResult::Skip,
        Ok(value) => FilterResult::Emit(value),
        Err(error) => FilterResult::Error(error),
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
#[lexer(skip("sa.", |_| ()))]
#[lexer(skip("sb.", |_| Skip))]
#[lexer(skip("sc.", |lex| result(lex.slice(), ())))]
#[lexer(skip("sd.", callback = |lex| result(lex.slice(), Skip)))]
enum Token {
    #[regex("ua.", |_| ())]
    #[regex("ub.", |lex| lex.slice().ends_with('0'))]
    #[regex("uc.", |lex| option(lex.slice(), ()))]
    #[regex("ud.", |lex| result(lex.slice(), ()))]
    #[regex("ue.", |lex| filter(lex.slice(), ()))]
    #[regex("uf.", |lex| filter_result(lex.slice(), ()))]
    #[regex("ug.", lexgen_runtime::skip)]
    #[regex("uh.", |lex| result(lex.slice(), Skip))]
    #[regex("ta.", |_| Token::Value(1))]
    #[regex("tb.", |lex| option(lex.slice(), Token::Value(2)))]
    #[regex("tc.", |lex| result(lex.slice(), Token::Value(3)))]
    #[regex("td.", |lex| filter(lex.slice(), Token::Value(4)))]
    #[regex("te.", |lex| filter_result(lex.slice(), Token::Value(5)))]
    Unit,
    #[regex("va.", |_| 1)]
    #[regex("vb.", |lex| option(lex.slice(), 2))]
    #[regex("vc.", |lex| result(lex.slice(), 3))]
    #[regex("vd.", |lex| filter(lex.slice(), 4))]
    #[regex("ve.", |lex| filter_result(lex.slice(), 5))]
    #[regex("vf.", |_| Skip)]
    #[regex("vg.", |_| Token::Unit)]
    Value(u8),
    #[regex("pa.", |_| Token::Pair(1, 2))]
    #[regex("pb.", |lex| filter_result(lex.slice(), Token::Pair(3, 4)))]
    Pair(u8, u8),
}

#[test]
fn every_return_type_emits_fails_or_skips() {
    use Token::{Pair, Unit, Value};
    let emits = [
        ("ua0 ub0 uc0 ud0 ue0 uf0 vg0", vec![Unit; 7]),
        ("ta0 tb0 tc0 td0 te0", (1..=5).map(Value).collect()),
        ("va0 vb0 vc0 vd0 ve0", (1..=5).map(Value).collect()),
        ("pa0 pb0", vec![Pair(1, 2), Pair(3, 4)]),
    ];
    for (text, tokens) in emits {
        assert_eq!(Token::lexer(text).collect::<Result<Vec<_>, _>>(), Ok(tokens), "{text}");
    }
    for text in "ub1 uc1 ud1 uf1 uh1 tb1 tc1 te1 vb1 vc1 ve1 pb1 sc1 sd1".split(' ') {
        let items = spans(Token::lexer(&format!("{text}ua0")));
        assert_eq!(items, [(Err(Rejected), 0..3), (Ok(Unit), 3..6)], "{text}");
    }
    for text in "ue2 uf2 ug2 uh0 td2 te2 vd2 ve2 vf2 pb2 sa0 sb0 sc0 sd0".split(' ') {
        assert_eq!(spans(Token::lexer(&format!("{text}ua0{text}"))), [(Ok(Unit), 3..6)], "{text}");
    }
}

#[test]
fn a_field_without_a_callback_borrows_or_parses_the_match() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Field<'s> {
        #[regex("[a-zé]+")]
        Word(&'s str),
        #[regex("[A-Z]+")]
        Owned(String),
        #[regex("[0-9]+")]
        Small(u8),
        #[regex(r"[0-9]+\.[0-9]+")]
        Real(f64),
        #[token("true")]
        #[token("false")]
        Truth(bool),
    }
    use Field::*;
    assert_eq!(
        kinds(Field::lexer("été AB 255 256 1.5 false")),
        [
            Ok(Word("été")),
            Ok(Owned("AB".into())),
            Ok(Small(255)),
            Err(InvalidPayload),
            Ok(Real(1.5)),
            Ok(Truth(false))
        ]
    );
}

#[test]
fn text_fields_of_a_byte_lexer_need_utf8() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(allow(bare_dot))]
    #[lexer(utf8 = false)]
    enum Field<'s> {
        #[regex(b"r(?-u:.)")]
        Raw(&'s [u8]),
        #[regex(b"t(?-u:.)")]
        Text(&'s str),
        #[regex(b"[0-9](?-u:.)")]
        Int(u8),
    }
    use Field::*;
    assert_eq!(
        kinds(Field::lexer(b"r\xFFtxt\xFF421\xFF")),
        [Ok(Raw(b"r\xFF")), Ok(Text("tx")), Err(InvalidPayload), Ok(Int(42)), Err(InvalidPayload)]
    );
}

#[test]
fn callbacks_share_extras_that_may_borrow_the_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>)]
    #[lexer(skip("#[a-z]*", |lex| lex.extras.push(lex.slice())))]
    enum Token<'s> {
        #[token("!", |lex| lex.extras.pop())]
        Recall(&'s str),
    }
    let mut lex = Token::lexer_with_extras("#a#b!!!!#c", vec!["given"]);
    let recalled = ["#b", "#a", "given"].map(|text| Ok(Token::Recall(text)));
    let items = kinds(lex.by_ref());
    assert_eq!((&items[..3], &items[3..]), (&recalled[..], &[Err(Rejected)][..]));
    assert_eq!(lex.extras, ["#c"]);
}

#[test]
fn callbacks_with_one_text_may_tie_and_each_runs_for_its_own_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[ab]", |_| line!())]
        #[regex("[bc]", |_| line!())]
        Line(u32),
    }
    let first = line!() - 4;
    assert!(Token::lexer("abc").eq([first, first, first + 1].map(|line| Ok(Token::Line(line)))));
}

#[test]
fn a_skip_by_callback_passes_the_byte_order_mark_too() {
    #[derive(Lexer, Debug, PartialEq)]
    enum ByFunction {
        #[token(",", lexgen_runtime::skip)]
        #[regex("[^,]+")]
        Field,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum ByClosure {
        #[token(",", |_| lexgen_runtime::Skip)]
        #[regex("[^,]+")]
        Field,
    }
    assert!(ByFunction::lexer("\u{FEFF}a").spanned().eq([(Ok(ByFunction::Field), 3..4)]));
    assert!(ByClosure::lexer("\u{FEFF}a").spanned().eq([(Ok(ByClosure::Field), 3..4)]));
}
