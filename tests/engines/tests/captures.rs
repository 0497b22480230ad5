//! Groups get what `regex-automata` gives when the pattern must match the whole token.

use std::collections::HashMap;
use std::convert::identity;
use std::ops::Range;

use lexgen_runtime::stream::{Next, PushLexer};
use lexgen_runtime::{ErrorKind, Lexer};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};

type Groups = [Option<Range<usize>>; 2];

/// The pattern, followed by exactly so many bytes: that fixes its end and still lets assertions
/// see their neighbours.
struct Reference(&'static str, HashMap<usize, PikeVM>);

impl Reference {
    fn groups(&mut self, text: &[u8], token: Range<usize>) -> Groups {
        let rest = text.len() - token.end;
        let regex = self.1.entry(rest).or_insert_with(|| {
            PikeVM::builder()
                .syntax(syntax::Config::new().utf8(false).crlf(true))
                .thompson(thompson::Config::new().utf8(false))
                .build(&format!(r"(?:{})(?s-u:.){{{rest}}}\z", self.0))
                .unwrap()
        });
        let input = Input::new(text).range(token.start..).anchored(Anchored::Yes);
        let mut captures = regex.create_captures();
        regex.captures(&mut regex.create_cache(), input, &mut captures);
        assert!(captures.is_match(), "{token:?} of `{}`", text.escape_ascii());
        ["a", "b"].map(|name| captures.get_group_by_name(name).map(|span| span.range()))
    }
}

/// Seeded texts made of `pieces`, which `|` separates.
fn texts(pieces: &str) -> impl Iterator<Item = String> {
    let (mut rng, pieces) = (fastrand::Rng::with_seed(7), pieces.split('|').collect::<Vec<_>>());
    (0..300).map(move |_| (0..rng.u8(1..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect())
}

fn place(text: &[u8], part: &[u8]) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// For each pattern, with its groups `a` and `b`: a test on each back end, whole and streamed.
macro_rules! patterns {
    ($($name:ident: $pattern:literal on $pieces:literal;)*) => {$(
        #[test]
        fn $name() {
            let mut reference = Reference($pattern, HashMap::new());
            patterns!(@check reference, $pattern, $pieces, identity, utf8 = true);
            patterns!(@check reference, $pattern, $pieces, identity, engine = table);
            patterns!(@check reference, $pattern, $pieces, identity, __untagged);
            patterns!(@check reference, $pattern, $pieces, identity, engine = lazy);
            patterns!(@check reference, $pattern, $pieces, str::as_bytes, utf8 = false);
        }
    )*};
    (@check $reference:ident, $pattern:literal, $pieces:literal, $view:path, $option:meta) => {{
        #[derive(Lexer)]
        #[lexer($option)]
        enum Token<'s> {
            #[regex($pattern)]
            Match { a: Option<&'s [u8]>, b: Option<&'s [u8]> },
        }
        let mut matches = 0;
        for text in texts($pieces) {
            let (bytes, mut whole) = (text.as_bytes(), Vec::new());
            for (item, span) in Token::lexer($view(text.as_str())).spanned() {
                let Ok(Token::Match { a, b }) = item else { continue };
                let groups = [a, b].map(|group| group.map(|part| place(bytes, part)));
                let context = format!("{span:?} of {text:?} with {}", stringify!($option));
                assert_eq!(groups, $reference.groups(bytes, span), "{context}");
                whole.push([a, b].map(|group| group.map(<[u8]>::to_vec)));
            }
            let (mut stream, mut streamed) = (PushLexer::<Token>::new(), Vec::new());
            for piece in bytes.chunks(1).map(Some).chain([None]) {
                match piece {
                    Some(piece) => stream.feed(piece),
                    None => stream.finish(),
                }
                while let Next::Token(item, _) = stream.next_token().unwrap() {
                    let Ok(Token::Match { a, b }) = item else { continue };
                    streamed.push([a, b].map(|group| group.map(<[u8]>::to_vec)));
                }
            }
            assert_eq!(streamed, whole, "{text:?}");
            matches += whole.len();
        }
        assert!(matches >= 30, "only {matches} matches were compared");
    }};
}

// At fixed offsets.
patterns! {
    fixed_from_the_start: "(?<a>x)-(?<b>y{2})z*" on "x-|yy|z|x-yy";
    fixed_from_both_ends: "<(?<a>[xy]*)(?<b>[xy])>" on "<|x|y|y>|<x";
    fixed_and_nested: "(?<a>é(?<b>語)é)x+" on "é語é|x";
    fixed_and_empty: "(?<a>)x+(?<b>)" on "x|y";
    widths_differ_by_case: "(?i)(?<a>k)(?<b>s)x" on "k|K|\u{212A}|sx|ſX";
    widths_differ_in_a_class: "(?<a>[xé語])(?<b>[xé😀])" on "x|é|語|😀";
}

// By a tagged DFA, and behind that by a Pike VM with one thread.
patterns! {
    two_runs: "(?<a>[0-9]+)-(?<b>[a-z]+)" on "1|23|-|4-x|y";
    optional_group: "(?<a>x+)(?:-(?<b>y+))?" on "x|-|y|-y";
    optional_and_empty: "x(?<a>y*)(?<b>z)?" on "x|y|z";
    either_group: "(?<a>x+)|(?<b>y+)" on "x|y";
    last_turn_of_a_loop: "(?:(?<a>x)|(?<b>y)|z)+" on "x|y|z|-";
    counted_group: "(?<a>x(?<b>y)?){2,3}" on "x|xy";
    unicode_classes: r"(?<a>\p{Greek}+)(?<b>[\p{Han}😀]*)" on "α|Ω|語|😀|x";
    escapes: r#""(?<a>(?:[^"\\]|(?<b>\\.))*)""# on "\"|x|é|\\\"|\\";
}

// The same, with several threads.
patterns! {
    greedy_then_greedy: "(?<a>x*)(?<b>x+)" on "x|x|y";
    lazy_then_greedy: "(?<a>x+?)(?<b>x*)y" on "x|x|y";
    lazy_to_a_terminator: "<(?<a>.*?)(?<b>-*)>" on "<|-|x|é|>";
    lazy_option: "(?<a>x)??(?<b>x*)y" on "x|y";
    lazy_count: "(?<a>x{1,3}?)(?<b>x{0,2})y" on "x|x|y";
    swapped_greed: "(?U)(?<a>x+)(?<b>x*?)y" on "x|x|y";
    short_alternative_first: "(?<a>x|xy)(?<b>yz|z)?" on "x|y|z|xy";
    long_alternative_first: "(?<a>xy|x)(?<b>y?z*)" on "x|y|z|xy";
    equal_alternatives: "(?<a>[xy]+)|(?<b>[yz]+)" on "x|y|z|-";
    empty_alternative_first: "(?<a>|x)(?<b>x*)y" on "x|y";
    star_of_star: "(?<a>x*)*(?<b>x?)y" on "x|y";
    plus_of_star: "(?<a>x*)+(?<b>y)" on "x|y";
    loop_that_prefers_nothing: "(?<a>|x)*(?<b>x*)y" on "x|y";
    plus_that_prefers_nothing: "(?<a>|x)+(?<b>x*)y" on "x|y";
    loop_of_options: "(?:(?<a>x?)(?<b>y?))*z" on "x|y|z";
    lazy_loop_of_lazy_loop: "(?<a>x*?)*?(?<b>x?)y" on "x|y";
    counted_empty_loop: "(?<a>x?){2,}(?<b>x*){0,2}y" on "x|y";
    split_at_the_last_dot: r"(?<a>[xé.]+)\.(?<b>[xé.]+)" on "x|é|.";
    more_than_a_word_of_positions: "(?<a>x*)(?:y{70})?(?<b>x+)" on "x|x|y";
}

// With assertions, which see beyond the token.
patterns! {
    word_boundary_inside: r"(?<a>[xé ]+)\b(?<b>[xé ]+)" on "x|é| ";
    boundary_before: r"(?:(?<a>\bx)|(?<b>x))y?" on "x|y|é| ";
    boundary_after: r"(?<a>x\b)|(?<b>x)" on "x|é| |→";
    line_edges: "(?m)(?<a>^)?x+(?<b>$)?" on "x|\n|y";
    input_edges: r"(?<a>\A)?x(?<b>\z)?" on "x|y";
}

#[test]
fn fields_are_parsed_and_a_bad_one_fails_the_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", subpattern two = "[0-9]{2}")]
    enum Token<'s> {
        #[regex("(?<year>[0-9]+)(?:-(?<month>(?&two)))?(?:/(?<day>[0-9]+))?")]
        #[regex("(?:(?<day>[0-9]+)d)?y(?<year>[0-9]+)(?<month>jan)?", ignore(case))]
        Date { month: Option<&'s str>, year: u16, day: Option<u8> },
    }
    let date = |year, month, day| Ok(Token::Date { year, month, day });
    let items = Token::lexer("2024 2024-05/7 70000 1/256 3DY9Jan");
    assert_eq!(
        items.map(|item| item.map_err(|error| (error.kind(), error.span()))).collect::<Vec<_>>(),
        [
            date(2024, None, None),
            date(2024, Some("05"), Some(7)),
            Err((ErrorKind::InvalidPayload, 15..20)),
            Err((ErrorKind::InvalidPayload, 21..26)),
            date(9, Some("Jan"), Some(3)),
        ]
    );
}

#[test]
fn groups_of_a_byte_lexer_may_hold_any_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[regex(br"(?s-u)(?<key>.+)\xFF(?<value>.*)")]
        Pair { key: &'s [u8], value: &'s [u8] },
    }
    let token = Token::lexer(b"\x80\xFF\xC3\xFF\xA9").next();
    assert_eq!(token, Some(Ok(Token::Pair { key: b"\x80\xFF\xC3", value: b"\xA9" })));
}

#[test]
fn tokens_that_are_too_long_for_the_tagged_dfa_have_the_same_groups() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<key>.+)=(?<value>.+)", groups(key, value))]
        Pair(&'s str, &'s str),
    }
    let long = [1, 127, 128, 129, 300, 32_766, 32_767, 40_000];
    for key in long.into_iter().flat_map(|count| ["a=", "é"].map(|piece| piece.repeat(count))) {
        assert_eq!(Token::lexer(&format!("{key}=z")).next(), Some(Ok(Token::Pair(&key, "z"))));
    }
}
