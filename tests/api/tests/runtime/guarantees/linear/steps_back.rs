//! Random grammars with loops and contexts, under a parser that keeps stepping back.

use lexgen_runtime::dynamic::{Engine, Grammar};

const PATTERNS: [&str; 9] = ["a", "aa", "a{5}", "[ax]", "ax", "a*b", "(aa)*c", "(ax)*b", "[ax]*c"];
const CONTEXTS: [&str; 5] = ["a*b", "[ax]*b", "[ax]*$", "(aa)*$", r"[ax]*\b"];

fn grammar(rng: &mut fastrand::Rng) -> Grammar<usize> {
    let engine = if rng.bool() { Engine::Dfa } else { Engine::Lazy };
    let mut builder = Grammar::builder().engine(engine);
    for kind in 0..rng.usize(1..4) {
        builder = builder.regex(rng.choice(PATTERNS).unwrap(), kind).priority(kind);
        builder = match (rng.u8(..3), rng.choice(CONTEXTS).unwrap()) {
            (0, context) => builder.followed_by(context),
            (1, context) => builder.not_followed_by(context),
            _ => builder,
        };
    }
    builder.build().unwrap()
}

#[test]
fn the_guard_keeps_the_tokens_and_linear_time() {
    let mut guarded = 0;
    for seed in 0..120 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (grammar, piece) = (grammar(rng), rng.choice(["a", "ax", "aax"]).unwrap());
        let (way, tail) = (rng.u8(..3), rng.choice(["", "b", "-"]).unwrap());
        let run = |len: usize, allowance: Option<usize>| {
            let text = piece.repeat(len / piece.len()) + tail;
            let (mut lex, mut items) = (grammar.lexer(&text), Vec::new());
            allowance.inspect(|&bytes| lex.__set_allowance(bytes));
            while let Some(item) = lex.next() {
                let span = lex.span();
                items.push((item, span.clone()));
                match way {
                    _ if span.len() > 8 => {}
                    0 => lex.truncate(1),
                    1 if items.len() % 2 == 0 => lex.seek(span.start),
                    2 if items.len() % 12 == 0 => lex.seek(span.end.saturating_sub(6)),
                    _ => {}
                }
            }
            (items, lex.__overrun())
        };
        let (expected, unguarded) = run(90, Some(super::UNLIMITED));
        assert_eq!(run(90, Some(0)).0, expected, "seed {seed}");
        let (small, large) = (run(150, None).1, run(600, None).1);
        assert!(large < 6 * small + 600, "seed {seed}: overrun grew from {small} to {large}");
        guarded += usize::from(unguarded > 1000);
    }
    assert!(guarded > 60, "only {guarded} grammars were hostile");
}
