//! Lexing a whole text into memory that is used again.

use std::hint::black_box;
use std::ops::Range;

use crate::{Digest, kind};

/// Makes a generator's jobs, each with its name. A job lexes the text each time it runs.
pub type Bulk = for<'s> fn(&'s str) -> Vec<(&'static str, Job<'s>)>;

pub type Job<'s> = Box<dyn FnMut() -> Digest + 's>;

/// The digest of a few of `len` tokens, which `each` gives by their index.
pub fn sample<'t, T: 't>(
    len: usize,
    errors: usize,
    each: impl Fn(usize) -> (&'t T, Range<usize>),
) -> Digest {
    let mut digest = Digest { hash: len as u64, tokens: 0, errors: errors as u64 };
    for (token, span) in (0..len).step_by(256).map(black_box(each)) {
        digest.token(kind(token), span);
    }
    digest
}

/// The loop that a user would write in place of `tokenize`, over the result of `spanned`.
pub fn plain_loop<'s, T: 's, E, I>(spanned: impl Fn() -> I + 's) -> Job<'s>
where
    I: Iterator<Item = (Result<T, E>, Range<usize>)>,
{
    let mut all: Vec<(T, u32, u32)> = Vec::new();
    Box::new(move || {
        let mut errors = 0;
        all.clear();
        for (item, span) in spanned() {
            match item {
                Ok(token) => all.push((token, span.start as u32, span.end as u32)),
                Err(_) => errors += 1,
            }
        }
        sample(all.len(), errors, |index| {
            let (token, start, end) = &all[index];
            (token, *start as usize..*end as usize)
        })
    })
}

/// Defines `bulk_jobs`, which the other macros call at the root of the crate.
#[macro_export]
macro_rules! bulk_jobs {
    (lexgen) => {
        fn bulk_jobs<'s, T: lexgen_runtime::Lexable<'s> + 's>(
            lexer: impl Fn() -> lexgen_runtime::Lexer<'s, T> + Copy + 's,
        ) -> Vec<(&'static str, $crate::bulk::Job<'s>)> {
            let mut all = lexgen_runtime::Tokens::new();
            let tokenize = Box::new(move || {
                // The errors are among `all`.
                _ = lexer().tokenize_into(&mut all);
                $crate::bulk::sample(all.len(), all.errors().len(), |index| {
                    (&all.tokens()[index], all.span(index))
                })
            });
            let own_loop = $crate::bulk::plain_loop(move || lexer().spanned());
            vec![("lexgen", tokenize), ("loop", own_loop)]
        }
    };
    (logos) => {
        fn bulk_jobs<'s, T: logos::Logos<'s> + 's>(
            lexer: impl Fn() -> logos::Lexer<'s, T> + 's,
        ) -> Vec<(&'static str, $crate::bulk::Job<'s>)> {
            vec![("logos", $crate::bulk::plain_loop(move || lexer().spanned()))]
        }
    };
}
