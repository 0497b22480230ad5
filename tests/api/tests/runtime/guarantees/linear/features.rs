//! The guard beside everything else that moves a lexer.

use lexgen_runtime::__private::{overrun, set_allowance};
use lexgen_runtime::stream::{Next, PushLexer};
use lexgen_runtime::{Lexable, Lexer};

use super::{UNLIMITED, assert_guarded, assert_linear};

fn lexer<'s, T: Lexable<'s, Source = str, Extras = ()>>(text: &'s str, off: bool) -> Lexer<'s, T> {
    let mut lex = Lexer::new(text);
    if off {
        set_allowance(&mut lex, UNLIMITED);
    }
    lex
}

/// Tests of a grammar on repeats of `$piece` and then `$tail`, which give `$count` items.
macro_rules! hostile {
    ($name:ident: $piece:literal, $tail:literal, $count:expr, [$($options:tt)*] $variants:tt) => {
        mod $name {
            use super::*;

            hostile!(@one code: $piece, $tail, $count, [$($options)*] $variants);
            hostile!(@one table: $piece, $tail, $count, [engine = table, $($options)*] $variants);
            hostile!(@one lazy: $piece, $tail, $count, [engine = lazy, $($options)*] $variants);
        }
    };
    (@one $name:ident: $piece:literal, $tail:literal, $count:expr, [$($options:tt)*] $variants:tt) => {
        #[test]
        fn $name() {
            #[derive(Lexer)]
            #[lexer($($options)*)]
            enum Token $variants
            assert_guarded(|repeats, off| {
                let text = $piece.repeat(repeats) + $tail;
                let mut lex = lexer::<Token>(&text, off);
                assert_eq!(lex.by_ref().count(), $count(repeats));
                overrun(&lex)
            });
        }
    };
}

hostile!(skips: "a", "", |_| 0, [skip "a"] { #[regex("a*b")] Long });
hostile!(callback_skips: "a", "", |_| 0, [skip("a", |_| ())] { #[regex("a*b")] Long });
hostile!(fallback: "a", "", |_| 1, [] { #[regex("a+b")] Long, #[fallback] Other });
hostile!(short_fallbacks: "ax", "", |n| 2 * n, [] {
    #[regex("a[ax]*b|x")] Long,
    #[fallback] Other,
});
hostile!(bumps: "aa", "", |n| n, [] {
    #[token("a", |lex| lex.bump(1))] Short,
    #[regex("a*b")] Long,
});
hostile!(truncations: "a", "", |n| n, [] {
    #[regex("aa?a?", |lex| lex.truncate(1))] Short,
    #[regex("a*b", priority = 1)] Long,
});
hostile!(overrun_from_text_given_back: "xa", "", |n| 2 * n, [] {
    #[token("xa", |lex| lex.truncate(1))] #[token("a")] Short,
    #[regex("a[ax]*b")] #[regex("x[ax]*c", not_followed_by = "d")] Long,
});
hostile!(attempts_that_end_in_text_given_back: "xay", "", |n| 3 * n, [] {
    #[token("xay", |lex| lex.truncate(1))] #[regex("[ay]")] Short,
    #[regex("a[axy]*b")] #[regex("x[axy]*c")] Long,
});
hostile!(fronts: "a", "", |_| 1, [skip("a", more = true)] { #[regex("a*b")] Long });
hostile!(modes: "a", "", |n| n, [modes(Even, Odd)] {
    #[token("a", switch = Odd)] #[token("a", mode = Odd, switch = Even)] Short,
    #[regex("a*b")] #[regex("a*c", mode = Odd)] Long,
});
hostile!(context_holds: "a", "b", |n| n + 1, [] { #[token("a", followed_by = "a*b")] A });
hostile!(context_fails: "a", "", |n| n, [] { #[token("a", followed_by = "a*b")] A });
hostile!(negation_holds: "a", "", |n| n, [] { #[token("a", not_followed_by = "a*b")] A });
hostile!(negation_fails: "a", "b", |n| n + 1, [] { #[token("a", not_followed_by = "a*b")] A });
hostile!(contexts_in_text_given_back: "a", "", |n| n, [] {
    #[regex("aa?a?", |lex| lex.truncate(1))] Short,
    #[token("a", followed_by = "(aa)*b", priority = 9)] Never,
});
hostile!(attempts: "ab-", "", |n| 3 * n, [recover = attempt] {
    #[token("a")] Short,
    #[regex("a[-ab]*c|bb")] Long,
});
hostile!(attempts_with_contexts: "a-", "", |n| 2 * n, [recover = attempt] {
    #[token("a", followed_by = "[-a]*b")] A,
});
hostile!(assertions: "a", "", |n| n, [] { #[token("a")] Short, #[regex(r"a+\b-")] Long });

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Even {
    #[token("a")]
    Short,
    #[regex("a*b")]
    Long,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Odd {
    #[token("a")]
    Short,
    #[regex("a*c")]
    Long,
}

#[test]
fn morphing_back_and_forth() {
    assert_guarded(|repeats, off| {
        let text = "aa".repeat(repeats);
        let mut even = lexer::<Even>(&text, off);
        for _ in 0..repeats {
            assert_eq!(even.next(), Some(Ok(Even::Short)));
            let mut odd = even.morph::<Odd>();
            assert_eq!(odd.next(), Some(Ok(Odd::Short)));
            even = odd.morph();
        }
        overrun(&even)
    });
}

#[test]
fn morphing_through_four_guarded_enums_and_one_without_a_guard() {
    macro_rules! enums {
        ($($name:ident $long:literal)*) => {$(
            #[derive(Lexer)]
            enum $name {
                #[token("a")]
                Short,
                #[regex($long)]
                Long,
            }
        )*};
    }
    enums!(A "a*b" B "a*c" C "a*d" D "a*e" Bounded "b");
    fn step<'s, T, U>(mut lex: Lexer<'s, T>) -> Lexer<'s, U>
    where
        T: Lexable<'s, Source = str, Extras = ()>,
        U: Lexable<'s, Source = str, Extras = ()>,
    {
        assert!(lex.next().is_some_and(|item| item.is_ok()) && lex.slice() == "a");
        lex.morph()
    }
    assert_guarded(|repeats, off| {
        let text = "a".repeat(repeats);
        let mut lex = lexer::<A>(&text, off);
        for _ in 0..repeats / 5 {
            lex = step::<Bounded, A>(step::<D, _>(step::<C, _>(step::<B, _>(step(lex)))));
        }
        overrun(&lex)
    });
}

#[test]
fn what_one_grammar_has_ruled_out_does_not_bind_another() {
    let text = "a".repeat(3000) + "c";
    let mut even = Even::lexer(&text);
    even.nth(100);
    assert_eq!(even.morph::<Odd>().collect::<Vec<_>>(), [Ok(Odd::Long)]);
}

#[test]
fn peeking_and_rewinding_before_every_token() {
    assert_guarded(|repeats, off| {
        let text = "a".repeat(repeats);
        let (mut cursor, mut undone) = (lexer::<Even>(&text, off).cursor(), 0);
        for _ in 0..repeats {
            let (checkpoint, before) = (cursor.checkpoint(), overrun(cursor.lexer()));
            cursor.nth(2);
            undone += overrun(cursor.lexer()) - before;
            cursor.rewind(checkpoint);
            assert_eq!(cursor.next(), Some(Ok(Even::Short)));
        }
        undone + overrun(cursor.lexer())
    });
}

#[test]
fn one_unclosed_comment_leaves_the_guard_off() {
    #[derive(Lexer)]
    #[lexer(skip " ", skip r"/\*(?s:.)*?\*/")]
    enum Token {
        #[regex("[a-z]+|[/*]")]
        Any,
    }
    let text = format!("/* {}", "word ".repeat(5000));
    let mut lex = Token::lexer(&text);
    lex.next();
    assert!(!lexgen_runtime::__private::is_guard_on(&lex));
    assert_eq!(lex.by_ref().count(), 5001);
    assert_eq!(overrun(&lex), text.len() as u64 - 1);

    let text = "/* ".repeat(5000);
    let mut lex = Token::lexer(&text);
    lex.nth(20);
    assert!(lexgen_runtime::__private::is_guard_on(&lex));
}

#[test]
fn a_stream_resumes_whatever_is_cut_off() {
    #[derive(Lexer)]
    #[lexer(skip "# +")]
    enum Token {
        #[regex("[a-zé]+")]
        #[regex("<[^>]*>")]
        #[token("!", followed_by = r"-*\.")]
        Any,
        #[fallback]
        Other,
    }
    for (start, piece) in [("", "x"), ("", "é"), ("#", " "), ("<", "x"), ("!", "-"), ("", "?")] {
        assert_linear(|repeats| {
            let mut stream = PushLexer::<Token>::new();
            for byte in start.bytes().chain(piece.repeat(repeats).bytes()) {
                stream.feed(&[byte]);
                assert!(matches!(stream.next_token(), Ok(Next::NeedMore)));
            }
            stream.__overrun()
        });
    }
}

#[test]
fn a_stream_resumes_a_failed_attempt() {
    #[derive(Lexer)]
    #[lexer(recover = attempt)]
    enum Token {
        #[regex("a+", followed_by = "b")]
        Any,
    }
    assert_linear(|repeats| {
        let mut stream = PushLexer::<Token>::new();
        for _ in 0..repeats {
            stream.feed(b"a");
            assert!(matches!(stream.next_token(), Ok(Next::NeedMore)));
        }
        stream.feed(b"-");
        let whole = 0..repeats as u64;
        assert!(matches!(stream.next_token(), Ok(Next::Token(Err(_), span)) if span == whole));
        stream.__overrun()
    });
}

#[test]
fn a_stream_that_is_told_to_stay_in_its_mode() {
    #[derive(Lexer)]
    #[lexer(modes(Only))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    assert_linear(|repeats| {
        let mut stream = PushLexer::<Token>::new();
        for _ in 0..repeats {
            stream.feed(b"a");
            stream.switch_mode(TokenMode::Only);
            stream.push_mode(TokenMode::Only).and_then(|()| stream.pop_mode()).unwrap();
            assert!(matches!(stream.next_token(), Ok(Next::NeedMore)));
        }
        stream.__overrun()
    });
}
