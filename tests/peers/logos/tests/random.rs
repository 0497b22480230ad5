//! Random grammars give the same items and spans as logos 0.16, errors included.

use std::ops::Range;

use lexgen_test_support::{logos_source, random, show_text};

/// The items, and the span after the last.
type Lexed = (Vec<(Result<usize, ()>, Range<usize>)>, Range<usize>);
/// Lexes an input, as a partial one if asked to.
type Lex = fn(&[u8], bool) -> Lexed;

macro_rules! lexer {
    ($generator:ident, $module:ident, $input:ident) => {
        |input, is_partial| {
            let mut lex: $generator::Lexer<$module::Token> = match is_partial {
                true => $generator::Lexer::new_partial($input(input)),
                false => $generator::Lexer::new($input(input)),
            };
            let mut items = Vec::new();
            while let Some(item) = lex.next() {
                items.push((item.map(|token| token as usize), lex.span()));
            }
            (items, lex.span())
        }
    };
}

fn text(input: &[u8]) -> &str {
    std::str::from_utf8(input).unwrap()
}

fn bytes(input: &[u8]) -> &[u8] {
    input
}

#[allow(clippy::duplicated_attributes, deprecated)]
mod enums {
    use super::{bytes, text, Lex};

    include!(concat!(env!("OUT_DIR"), "/pairs.rs"));
}

/// Each input, and its first bytes cut off at each place, which breaks its tokens.
fn inputs(seed: u64) -> Vec<Vec<u8>> {
    let spec = random::logos_grammar(seed);
    let whole = random::inputs(&spec, seed, 60);
    let starts = whole.iter().flat_map(|input| (1..input.len().min(24)).map(|end| &input[..end]));
    let starts = starts.filter(|start| spec.bytes || std::str::from_utf8(start).is_ok());
    let mut all: Vec<_> = starts.map(<[u8]>::to_vec).chain(whole.iter().cloned()).collect();
    all.sort_by_key(Vec::len);
    all
}

/// logos recurses when it is not optimised.
fn on_a_deep_stack(test: fn()) {
    std::thread::Builder::new().stack_size(1 << 29).spawn(test).unwrap().join().unwrap();
}

fn describe(seed: u64, input: &[u8]) -> String {
    format!("seed {seed} on {}\n{}", show_text(input), logos_source(&random::logos_grammar(seed)))
}

#[test]
fn whole_inputs() {
    on_a_deep_stack(|| {
        let mut long_errors = 0;
        for &(seed, ours, theirs) in enums::PAIRS {
            for input in inputs(seed) {
                let expected = theirs(&input, false);
                assert_eq!(ours(&input, false), expected, "{}", describe(seed, &input));
                long_errors += expected
                    .0
                    .iter()
                    .filter(|(item, span)| item.is_err() && span.len() > 4)
                    .count();
            }
        }
        assert!(long_errors > 10 * enums::PAIRS.len(), "only {long_errors} long errors were met");
    });
}

#[test]
fn partial_inputs() {
    on_a_deep_stack(|| {
        for &(seed, ours, theirs) in enums::PAIRS {
            for input in inputs(seed) {
                assert_eq!(ours(&input, true), theirs(&input, true), "{}", describe(seed, &input));
            }
        }
    });
}
