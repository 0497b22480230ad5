//! Conditions on rules of bounded length, beside rules that need the guard.

use lexgen_runtime::Lexer;
use lexgen_runtime::stream::{Next, PushLexer};

use super::assert_linear_steps;

/// Checks a lexer, its search and its stream on `a`s. `$count` is the number of items for so many.
macro_rules! linear {
    ($test:ident, $count:expr, $($enum:tt)*) => {
        #[test]
        fn $test() {
            #[derive(Lexer)]
            $($enum)*

            let count: fn(usize) -> usize = $count;
            assert_linear_steps(|n| assert_eq!(Token::lexer(&"a".repeat(n)).count(), count(n)));
            assert_linear_steps(|n| assert_eq!(Token::find_iter(&"a".repeat(n)).count(), count(n)));
            assert_linear_steps(|n| {
                let (mut stream, mut unfed, mut items) = (PushLexer::<Token>::new(), 0..n, 0);
                loop {
                    match stream.next_token().unwrap() {
                        Next::Token(..) => items += 1,
                        Next::NeedMore if unfed.next().is_some() => stream.feed(b"a"),
                        Next::NeedMore => stream.finish(),
                        Next::End => break assert_eq!(items, count(n)),
                    }
                }
            });
        }
    };
}

linear!(
    a_refusal_longer_than_any_other_step_back,
    |n| n,
    enum Token {
        #[regex("a{100}", when = |_| false)]
        Run,
        #[token("a")]
        A,
        #[regex("a*b", priority = 1)]
        Long,
    }
);

linear!(
    the_same_on_the_lazy_engine,
    |n| n,
    #[lexer(engine = lazy)]
    enum Token {
        #[regex("a{100}", when = |_| false)]
        Run,
        #[token("a")]
        A,
        #[regex("a*b", priority = 1)]
        Long,
    }
);

linear!(
    contexts_inside_a_refused_match,
    |n| n,
    enum Token {
        #[regex("a{3}", when = |_| false)]
        Run,
        #[token("a", followed_by = "a*$")]
        Holds,
        #[token("aa", followed_by = "a*b")]
        Fails,
    }
);

linear!(
    a_fallback_over_refused_matches,
    |_| 1,
    enum Token {
        #[regex("a{1,3}", when = |_| false)]
        Run,
        #[regex("a*b", priority = 1)]
        Long,
        #[fallback]
        Other,
    }
);

linear!(
    fallbacks_that_conditions_end,
    |n| n / 2,
    enum Token {
        #[regex("a{3}", when = |lex| lex.span().start % 4 == 1)]
        Run,
        #[regex("a*b", priority = 1)]
        Long,
        #[fallback]
        Other,
    }
);

#[test]
fn a_fallback_whose_attempts_start_inside_a_refused_match() {
    #[derive(Lexer)]
    enum Token {
        #[token("ab", when = |_| false)]
        Refused,
        #[regex("a[^!]*!")]
        A,
        #[regex("b[^;]*;")]
        B,
        #[fallback]
        Other,
    }
    // The `a`s use up the allowance, so that the memo has the loop of `A` alone.
    let text = |repeats: usize| "a".repeat(20) + &"ab".repeat(repeats);
    assert_linear_steps(|repeats| assert_eq!(Token::lexer(&text(repeats)).count(), 1));
}
