//! Inputs on which plain restarts are quadratic, on every engine.

use std::convert::identity;

use lexgen_runtime::__private::{overrun, set_allowance};
use lexgen_runtime::Lexer;
use lexgen_runtime::dynamic::{Engine, Grammar};
use lexgen_runtime::stream::{Next, PushLexer};

use super::{UNLIMITED, assert_guarded, assert_linear};

/// A module of tests for the rules `$short` and `$long`, on repeats of `$piece`. Each repeat gives
/// `$items` items, of which `$found` are tokens.
macro_rules! family {
    ($name:ident: $short:literal, $long:literal, on $piece:literal gives $items:literal, $found:literal) => {
        mod $name {
            use super::*;

            family!(@derived code: $short, $long, $piece, $items, $found, identity,);
            family!(@derived table: $short, $long, $piece, $items, $found, identity, engine = table);
            family!(@derived lazy: $short, $long, $piece, $items, $found, identity, engine = lazy);
            family!(@derived bytes: $short, $long, $piece, $items, $found, str::as_bytes, utf8 = false);

            #[test]
            fn built() {
                check_built($short, $long, $piece, $items);
            }
        }
    };
    (@derived $name:ident: $short:literal, $long:literal, $piece:literal, $items:literal, $found:literal,
     $view:path, $($option:meta),*) => {
        #[test]
        fn $name() {
            #[derive(Lexer)]
            #[lexer($($option),*)]
            enum Token {
                #[regex($short)]
                Short,
                #[regex($long)]
                Long,
            }
            assert_guarded(|repeats, unguarded| {
                let text = $piece.repeat(repeats);
                let mut lex = Token::lexer($view(text.as_str()));
                if unguarded {
                    set_allowance(&mut lex, UNLIMITED);
                }
                assert_eq!(lex.by_ref().count(), $items * repeats);
                overrun(&lex)
            });
            let search = |repeats: usize| {
                let text = $piece.repeat(repeats);
                let mut matches = Token::find_iter($view(text.as_str()));
                assert_eq!(matches.by_ref().count(), $found * repeats);
                matches.__overrun()
            };
            // A search may pass over the text without any attempt.
            if $found > 0 { assert_linear(search) } else { assert!(search(6000) < 200 * 6000) }
            assert_linear(|repeats| {
                let (mut stream, mut count) = (PushLexer::<Token>::new(), 0);
                for piece in $piece.repeat(repeats).as_bytes().chunks(1).map(Some).chain([None]) {
                    match piece {
                        Some(piece) => stream.feed(piece),
                        None => stream.finish(),
                    }
                    while let Next::Token(..) = stream.next_token().unwrap() {
                        count += 1;
                    }
                }
                assert_eq!(count, $items * repeats);
                stream.__overrun()
            });
        }
    };
}

fn check_built(short: &str, long: &str, piece: &str, items: usize) {
    for engine in [Engine::Dfa, Engine::Lazy, Engine::Nfa] {
        let builder = Grammar::builder().regex(short, 0).regex(long, 1).engine(engine);
        let grammar = builder.build().unwrap();
        assert_guarded(|repeats, unguarded| {
            let text = piece.repeat(repeats);
            let mut lex = grammar.lexer(&text);
            if unguarded {
                lex.__set_allowance(UNLIMITED);
            }
            assert_eq!(lex.by_ref().count(), items * repeats);
            lex.__overrun()
        });
    }
}

family!(one_letter: "a", "a*b", on "a" gives 1, 1);
family!(three_letters: "abc", "(abc)*d", on "abc" gives 1, 1);
family!(coprime_periods: "a", "(aa)+b|(a{3})+c|(a{5})+d|(a{7})+e", on "a" gives 1, 1);
family!(open_comments: "[/* ]", r"/\*([^*]|\*+[^*/])*\*+/", on "/* " gives 3, 3);
family!(open_lazy_comments: "[/* ]", r"/\*(?s:.)*?\*/", on "/* " gives 3, 3);
family!(escaped_quotes: "[0-9]", r#""([^"\\]|\\.)*""#, on "\\\"" gives 2, 0);
family!(beyond_ascii: "é語", "(é語)*😀", on "é語" gives 1, 1);
family!(only_errors: "x", "a+b", on "a" gives 1, 0);
family!(many_threads: "a", "a+b(c{70})+d", on "a" gives 1, 1);
