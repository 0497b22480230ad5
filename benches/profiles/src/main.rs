//! Prints the cells of one row: lexgen's speed as a multiple of logos's, in the profile of this build.

use std::hint::black_box;
use std::time::{Duration, Instant};

use consumer::Fold;

macro_rules! consumers {
    ($generator:ident, $runtime:ident, $tokens:ident) => {
        mod $generator {
            #[allow(unused_imports, reason = "only logos has `lexer` in a trait")]
            use ::logos::Logos;
            use $tokens::Token;

            type Enum<'s> = Token<'s>;
            type Lex<'s> = ::$runtime::Lexer<'s, Token<'s>>;
            type Item<'s> = <Lex<'s> as Iterator>::Item;

            pub const ALL: [consumer::Fold; 4] = [fold, collect, parser, cursor];

            consumer::fold_and_collect!(|text| Token::lexer(text));
            consumer::parsers!(
                $generator,
                name: Token::Identifier(_),
                literal: Token::String(_) | Token::Integer(_),
                trivia: Token::LineComment(_) | Token::BlockComment(_)
            );
        }
    };
}

consumers!(lexgen, lexgen_runtime, tokens_on_lexgen);
consumers!(logos, logos, tokens_on_logos);

const BYTES: usize = 2_000_000;
const BUDGET: Duration = Duration::from_secs(2);

fn main() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../inputs/sqlite3.c");
    let text = std::fs::read_to_string(path).expect("the inputs that fetch-inputs brings");
    // Unoptimised, logos recurses for each byte of a comment.
    let thread = std::thread::Builder::new().stack_size(1 << 30).spawn(move || {
        let middle = &text[text.len() / 2..];
        let (start, end) = (middle.find("\n}\n"), middle[..BYTES].rfind("\n}\n"));
        let text = &middle[start.expect("a function")..end.expect("a function")];
        for both in lexgen::ALL.into_iter().zip(logos::ALL) {
            print!(" {:.2} |", ratio(both.into(), text));
        }
        println!();
    });
    thread.expect("a thread").join().expect("equal tokens");
}

/// The median over rounds in which the two take turns.
fn ratio(both: [Fold; 2], text: &str) -> f64 {
    let (mut ratios, deadline) = (Vec::new(), Instant::now() + BUDGET);
    while Instant::now() < deadline {
        let [lexgen, logos] = both.map(|consume| {
            let start = Instant::now();
            (black_box(consume(text)), start.elapsed())
        });
        assert_eq!(lexgen.0, logos.0);
        ratios.push(logos.1.div_duration_f64(lexgen.1));
    }
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}
