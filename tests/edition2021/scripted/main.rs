//! Streams and the cursor against the lexer, with random callbacks that peek, move, reject and change
//! modes.
//!
//! An item is *certain* after a prefix of the input if no way to go on would change it, an earlier
//! item, or anything that a callback has seen. A stream must have given exactly those.

mod cursor;
mod grammars;
mod script;

use std::fmt::Debug;

use lexgen_runtime::stream::{Next, PushLexer, Streamable};
use lexgen_runtime::{Error, Lexable, Lexer};
use script::{hash, LENGTH, SEED, TRACE};

const PIECES: [&str; 15] =
    ["a", "a", " ", " ", "_", "é", "\r", "\n", "#", "(", ")", "?", "1", "-", "\u{FEFF}"];
/// Enough ways to go on that one of them changes whatever is not certain.
const SEQUELS: [&str; 9] = ["", "a#", " ", "\n", "#", "é", "--", "?", "1"];
/// Up to so many bytes, an input is cut in every possible way.
const SHORT: usize = 6;

trait View {
    fn view(text: &[u8]) -> &Self;
}

impl View for str {
    fn view(text: &[u8]) -> &str {
        std::str::from_utf8(text).unwrap()
    }
}

impl View for [u8] {
    fn view(text: &[u8]) -> &[u8] {
        text
    }
}

/// Each item, with a digest of the trace up to it.
type Items = Vec<(String, u64)>;

fn whole<'s, T: Lexable<'s, Error: Debug> + Debug>(mut lex: Lexer<'s, T>) -> Items {
    LENGTH.set(lex.source().as_ref().len());
    TRACE.take();
    let next = || {
        let item = format!("{:?} {:?} {}", lex.next()?, lex.span(), lex.location());
        Some((item, TRACE.with_borrow(|trace| hash(trace))))
    };
    std::iter::from_fn(next).collect()
}

/// For each prefix of `text`, how many of its `items` are certain.
fn certain(text: &str, items: &Items, is_bytes: bool, lex: impl Fn(&[u8]) -> Items) -> Vec<usize> {
    let after = |len: usize| {
        // A stream of `str` sees whole characters.
        let len = (0..=len).rfind(|&len| is_bytes || text.is_char_boundary(len)).unwrap();
        // In bytes, the start of a character may still become any other.
        let endings: &[&[u8]] =
            if is_bytes { &[b"\xA9", b"\xBB\xBF", b"\xBF", b"\xBB\x80"] } else { &[] };
        let sequels = SEQUELS.iter().map(|sequel| sequel.as_bytes()).chain(endings.iter().copied());
        let shared = |sequel: &[u8]| {
            let other = lex(&[&text.as_bytes()[..len], sequel].concat());
            items.iter().zip(&other).take_while(|(a, b)| a == b).count()
        };
        sequels.map(shared).min().unwrap()
    };
    (0..=text.len()).map(after).collect()
}

/// The ends of the pieces, for each way of cutting `len` bytes.
fn cuttings(len: usize) -> Vec<Vec<usize>> {
    let ends =
        |is_cut: &dyn Fn(usize) -> bool| (0..=len).filter(|&at| at == len || is_cut(at)).collect();
    if len <= SHORT {
        return (0..1 << len).map(|cuts| ends(&|at| cuts >> at & 1 == 1)).collect();
    }
    let halves = (0..len).map(|cut| ends(&|at| at == cut));
    halves.chain((1..=3).map(|size| ends(&|at| at % size == 0))).collect()
}

fn scripts() -> u64 {
    std::env::var("LEXGEN_SCRIPTS").map_or(150, |count| count.parse().unwrap())
}

fn random_text(rng: &mut fastrand::Rng, seed: u64) -> String {
    // Shortcuts need more than sixteen bytes.
    let count = rng.usize(..if seed.is_multiple_of(8) { 30 } else { 8 });
    (0..count).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

fn check<T>(name: &str, is_bytes: bool, lex: impl Fn(&[u8]) -> Items)
where
    T: Streamable<Extras: Default>,
    for<'a> T::Token<'a>: Debug + Lexable<'a, Error = Error>,
{
    for seed in 0..scripts() {
        SEED.set(seed);
        let text = random_text(&mut fastrand::Rng::with_seed(seed), seed);
        let items = lex(text.as_bytes());
        let due = certain(&text, &items, is_bytes, &lex);
        let expected: Vec<&str> = items.iter().map(|(item, _)| item.as_str()).collect();
        LENGTH.set(text.len());
        for ends in cuttings(text.len()) {
            let case = format!("{name}, seed {seed}: {text:?} cut at {ends:?}");
            let (mut stream, mut given, mut fed) = (PushLexer::<T>::new(), Vec::new(), 0);
            for end in ends.iter().copied().map(Some).chain([None]) {
                match end {
                    Some(end) => {
                        stream.feed(&text.as_bytes()[std::mem::replace(&mut fed, end)..end])
                    }
                    None => stream.finish(),
                }
                while let Some(item) = next(&mut stream, &case) {
                    given.push(format!("{item} {}", stream.location()));
                }
                assert_eq!(
                    given,
                    expected[..end.map_or(expected.len(), |end| due[end])],
                    "{case}, after {end:?}"
                );
            }
        }
    }
}

fn next<T: Streamable>(stream: &mut PushLexer<T>, case: &str) -> Option<String>
where
    for<'a> T::Token<'a>: Debug + Lexable<'a, Error = Error>,
{
    match stream.next_token().expect(case) {
        Next::Token(item, span) => Some(format!("{item:?} {span:?}")),
        Next::NeedMore | Next::End => None,
    }
}
