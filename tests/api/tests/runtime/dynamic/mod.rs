//! Rules given at run time, and the lazy engine.

mod driven;
mod mistakes;

use lexgen_runtime::dynamic::{Builder, Engine, Grammar};
use lexgen_runtime::{ErrorKind, Lexer};

use crate::support::{heap, kinds};

const HUGE: &str = "[01]*1[01]{40}";

fn rules() -> Builder<u8> {
    Grammar::builder()
}

fn random_bits(len: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(6);
    (0..len).map(|_| if rng.bool() { '1' } else { '0' }).collect()
}

#[test]
fn all_mistakes_are_values_that_name_their_rule() {
    let builder = rules()
        .modes(["Main"])
        .priority(1)
        .regex("a(", 0)
        .name("Call")
        .token("ok", 1)
        .regex("x*", 2);
    let error =
        builder.token("y", 3).push("Nowhere").token("z", 4).pop().pop().build().unwrap_err();
    let mut found: Vec<_> = error.diagnostics().iter().map(|d| (d.rule(), d.to_string())).collect();
    found.sort();
    let expected = [
        (None, "before any rule"),
        (Some(0), "`Call`"),
        (Some(2), "rule 2 (`x*`)"),
        (Some(3), "Nowhere"),
        (Some(4), "twice for rule 4"),
    ];
    assert_eq!(found.len(), expected.len(), "{error}");
    for ((rule, message), (expected_rule, part)) in found.into_iter().zip(expected) {
        assert!(rule == expected_rule && message.contains(part), "{rule:?}: {message}");
        assert!(error.to_string().contains(&message));
    }
}

#[test]
fn rules_may_tie_only_if_their_kinds_are_equal() {
    for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
        let build = |kind| rules().regex("[a-c]", 0).regex("[c-e]", kind).engine(engine).build();
        let message = build(1).unwrap_err().to_string();
        assert!(["rule 0", "rule 1", "priority"].iter().all(|part| message.contains(part)));
        assert_eq!(kinds(build(0).unwrap().lexer("c")), [Ok(0)]);
    }
}

#[test]
fn warnings_do_not_stop_a_build() {
    let builder = rules().modes(["Main", "Idle"]).regex("[a-z]+", 0).priority(9).token("if", 1);
    let grammar = builder.token("x", 2).mode("Idle").build().unwrap();
    let warnings: Vec<_> = grammar.warnings().iter().map(|w| (w.rule(), w.to_string())).collect();
    assert!(warnings.iter().any(|(rule, text)| *rule == Some(1) && text.contains("rule 0")));
    assert!(warnings.iter().any(|(_, text)| text.contains("Idle")), "{warnings:?}");
    assert_eq!(kinds(grammar.lexer("if")), [Ok(0)]);
}

#[test]
fn patterns_past_the_limits_are_refused_in_little_memory() {
    let deep = format!("{}a{}", "(".repeat(5000), ")".repeat(5000));
    let counted = ["((a{1000}){1000}){1000}", "a{4294967295}", r"(\w{1000}){1000}"];
    for pattern in counted.into_iter().chain([deep.as_str(), &"a".repeat(200_000)]) {
        let bytes = heap::peak(|| {
            let error = rules().token("ok", 0).regex(pattern, 1).build().unwrap_err();
            assert_eq!(error.diagnostics()[0].rule(), Some(1), "{error}");
            assert!(error.to_string().len() < 1000, "{error}");
        });
        assert!(bytes < 200 << 20, "{bytes}");
    }
    let doubling = (1..40).fold(rules().subpattern("p0", "a"), |builder, level| {
        builder.subpattern(format!("p{level}"), format!("(?&p{0})(?&p{0})", level - 1))
    });
    assert!(doubling.regex("(?&p39)", 0).build().is_err());
    assert!(rules().token("a", 0).modes((0..257).map(|n| format!("M{n}"))).build().is_err());
}

#[test]
fn no_rules_match_nothing() {
    assert_eq!(kinds(rules().build().unwrap().lexer("a")), [Err(ErrorKind::NoMatch)]);
}

#[test]
fn the_engine_can_be_read_and_forced_and_shared_between_threads() {
    let words = || rules().regex("[a-z]+", 0).skip(" ");
    assert_eq!(words().build().unwrap().engine(), Engine::Dfa);
    for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
        let grammar = std::sync::Arc::new(words().engine(engine).build().unwrap());
        assert_eq!((grammar.engine(), grammar.lexer("").engine()), (engine, engine));
        let threads = [grammar.clone(), grammar]
            .map(|grammar| std::thread::spawn(move || grammar.lexer(&"ab c ".repeat(500)).count()));
        assert_eq!(threads.map(|thread| thread.join().unwrap()), [1000; 2]);
    }
}

#[test]
fn a_huge_automaton_goes_lazy_and_simulates_while_its_cache_thrashes() {
    let error = rules().regex(HUGE, 0).engine(Engine::Dfa).build().unwrap_err();
    assert_eq!(error.diagnostics()[0].rule(), Some(0));

    let text = random_bits(20_000);
    let end = text[..text.len() - 40].rfind('1').unwrap() + 41;
    for limit in [0, 50_000] {
        let grammar = rules().regex(HUGE, 0).cache_limit(limit).build().unwrap();
        let mut lex = grammar.lexer(&text);
        assert_eq!(lex.engine(), Engine::Lazy);
        let bytes = heap::peak(|| assert_eq!((lex.next(), lex.span()), (Some(Ok(0)), 0..end)));
        assert!(bytes < 200_000, "{bytes}");
        assert_eq!(lex.engine(), Engine::Nfa);
        drop(lex);

        let mut fresh = grammar.lexer("x");
        fresh.next();
        assert_eq!(fresh.engine(), Engine::Lazy);
    }
}

#[test]
fn a_derived_lexer_can_have_a_huge_automaton_and_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(engine = lazy, skip " ")]
    enum Token {
        #[regex("[01]*1[01]{40}", |lex| lex.slice().len())]
        Bits(usize),
    }
    let text = format!("{}1{} 1", random_bits(3000), "0".repeat(40));
    assert_eq!(kinds(Token::lexer(&text)), [Ok(Token::Bits(3041)), Err(ErrorKind::NoMatch)]);
    let mut stream = Token::from_reader(text.as_bytes());
    assert_eq!(stream.next_token().unwrap(), Some((Ok(Token::Bits(3041)), 0..3041)));
}

#[test]
fn a_built_lexer_has_the_accessors_of_a_derived_one() {
    let grammar = Grammar::byte_builder().token(b"\xFF", 'f').skip("\n").end('e').build().unwrap();
    let mut lex = grammar.lexer(b"\n\xFFab");
    assert_eq!(lex.next(), Some(Ok('f')));
    lex.bump(1);
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (1..3, &b"\xFFa"[..], &b"b"[..]));
    assert_eq!(lex.location().to_string(), "2:1");
    assert_eq!(kinds(lex.clone()), [Err(ErrorKind::NoMatch), Ok('e')]);
    assert_eq!(lex.spanned().last(), Some((Ok('e'), 4..4)));
}
