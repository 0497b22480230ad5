//! Fast paths are read from the automaton, so every spelling of a language must get the same ones.

use lexgen_automata::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Backend, Code, MOST_STATES_AS_CODE};
use crate::expand::inspect;

/// `None` for any other back end.
fn in_code<T>(input: TokenStream, read: impl FnOnce(&Code) -> T) -> Option<T> {
    inspect(input, |stages, _| match &stages.plan?.backend {
        Backend::Code(code, _) => Some(read(code)),
        _ => None,
    })
}

fn one_rule(pattern: &str) -> TokenStream {
    quote!(
        enum Token {
            #[regex(#pattern)]
            Only,
        }
    )
}

fn all_but(bytes: &[u8]) -> Vec<(u8, u8)> {
    ByteSet::from_fn(|byte| !bytes.contains(&byte)).ranges()
}

#[test]
fn comments_scan_to_their_terminator() {
    for pattern in [r"/\*(?s:.)*?\*/", r"/\*([^*]|\*+[^*/])*\*+/", r"/\*[^*]*\*+([^/*][^*]*\*+)*/"]
    {
        let loops = in_code(one_rule(pattern), |code| {
            code.loops
                .iter()
                .flatten()
                .map(|found| (found.bytes.ranges(), found.terminator))
                .collect()
        });
        assert_eq!(loops, Some(vec![(all_but(b"*"), Some((b'*', b'/')))]), "{pattern}");
    }
}

#[test]
fn strings_get_the_quoted_shortcut_also_beside_a_catch_all() {
    for pattern in [r#""([^"\\]|\\.)*""#, r#""[^"\\]*(\\.[^"\\]*)*""#, r#""(\\.|[^"\\]+)*""#] {
        let with_catch_all = quote!(
            enum Token {
                #[regex(#pattern)]
                Text,
                #[regex("(?s).", priority = 0)]
                Other,
            }
        );
        for input in [one_rule(pattern), with_catch_all] {
            let quoted = in_code(input, |code| {
                code.entries[0]
                    .quoted
                    .as_ref()
                    .map(|found| (found.open, found.inside.ranges(), found.close))
            });
            assert_eq!(quoted.flatten(), Some((b'"', all_but(b"\"\\"), b'"')), "{pattern}");
        }
    }
}

#[test]
fn words_that_take_every_wide_character_need_no_decoding() {
    for pattern in [
        r"[a-z]([a-z]|[^\x00-\x7f])*",
        r"[a-z][a-z\x{80}-\x{10FFFF}]*",
        r"[a-z]+([^\x00-\x7f]+[a-z]*)*",
    ] {
        let word = in_code(one_rule(pattern), |code| {
            code.entries[0]
                .word
                .as_ref()
                .map(|word| (word.firsts.len(), word.rest.ranges(), word.unusual.len()))
        });
        assert_eq!(word.flatten(), Some((26, vec![(b'a', b'z'), (0x80, 0xFF)], 0)), "{pattern}");
    }
}

#[test]
fn blanks_are_a_run_that_can_be_cut_anywhere() {
    let blanks = |pattern: &str| {
        let input = quote!(
            #[lexer(skip #pattern)]
            enum Token {}
        );
        in_code(input, |code| code.entries[0].blanks.map(|blanks| blanks.ranges())).unwrap()
    };
    for pattern in [r"[ \t]+", r"( |\t)+", r"[ \t][ \t]*", r"( +|\t+)+", r"[ \t]"] {
        assert_eq!(blanks(pattern), Some(vec![(b'\t', b'\t'), (b' ', b' ')]), "{pattern}");
    }
    assert_eq!(blanks(r"#[ \t]*"), None);
}

#[test]
fn only_unit_variants_are_single_bytes() {
    let input = quote!(
        enum Token {
            #[token(",")]
            Comma,
            #[token("<")]
            Less,
            #[token("<=")]
            AtMost,
            #[token(";", |_| true)]
            Called,
        }
    );
    let singles = in_code(input, |code| {
        code.entries[0]
            .singles
            .iter()
            .map(|(first, _)| (first.byte, first.veto.is_some()))
            .collect()
    });
    assert_eq!(singles, Some(vec![(b',', false), (b'<', true)]));
}

#[test]
fn a_table_takes_over_past_the_limit_or_when_asked() {
    // Beside those of the letters there are the start and the dead state.
    let chain = |states: usize| in_code(one_rule(&format!("a{{{}}}", states - 2)), |_| ());
    assert_eq!((chain(MOST_STATES_AS_CODE), chain(MOST_STATES_AS_CODE + 1)), (Some(()), None));
    assert_eq!(
        in_code(
            quote!(
                #[lexer(engine = table)]
                enum Token {
                    #[token("a")]
                    A,
                }
            ),
            |_| ()
        ),
        None
    );
}

#[test]
fn hashed_keywords_do_not_count_towards_the_limit() {
    let words = (0..MOST_STATES_AS_CODE).map(|number| format!("k{number}"));
    let names = words.clone().map(|word| quote::format_ident!("{word}"));
    let input = quote!(enum Token { #[regex("[a-z0-9]+")] Name, #(#[token(#words)] #names,)* });
    let sizes = in_code(input, |code| (code.dfa.states.len(), code.keywords.len()));
    assert_eq!(sizes, Some((3, MOST_STATES_AS_CODE)));
}
