//! Lexing a whole text into memory that is used again.

use std::hint::black_box;
use std::ops::Range;

use crate::Digest;

/// Makes a job that lexes the text each time it runs. The number chooses among lexgen's instruction
/// sets, from the slowest; with none that fits, it is `tokenize` without blocks.
pub type Bulk = for<'s> fn(&'s str, usize) -> Job<'s>;

pub type Job<'s> = Box<dyn FnMut() -> Digest + 's>;

/// The digest of a few of `len` tokens, which `each` gives by their index.
pub fn sample<'t, T: 't>(
    len: usize,
    errors: usize,
    each: impl Fn(usize) -> (&'t T, Range<usize>),
) -> Digest {
    let mut digest = Digest { hash: len as u64, tokens: 0, errors: errors as u64 };
    for (token, span) in (0..len).step_by(256).map(black_box(each)) {
        digest.token(crate::real::kind(token), span);
    }
    digest
}

/// Defines `bulk_job`, which the other macros call at the root of the crate.
#[macro_export]
macro_rules! bulk_job {
    (lexgen) => {
        fn bulk_job<'s, T: lexgen_runtime::Lexable<'s> + 's>(
            lexer: impl Fn() -> lexgen_runtime::Lexer<'s, T> + 's,
            choice: usize,
        ) -> $crate::bulk::Job<'s> {
            use lexgen_runtime::__private::{Instructions, tokenize_with};

            let (instructions, mut all) = (Instructions::all().nth(choice), Default::default());
            Box::new(move || {
                tokenize_with(&mut lexer(), &mut all, instructions);
                $crate::bulk::sample(all.len(), all.errors().len(), |index| {
                    (&all.tokens()[index], all.span(index))
                })
            })
        }
    };
    (logos) => {
        fn bulk_job<'s, T: logos::Logos<'s> + 's>(
            lexer: impl Fn() -> logos::Lexer<'s, T> + 's,
            _: usize,
        ) -> $crate::bulk::Job<'s> {
            let mut all: Vec<(T, u32, u32)> = Vec::new();
            Box::new(move || {
                let (mut lexer, mut errors) = (lexer(), 0);
                all.clear();
                while let Some(item) = lexer.next() {
                    match item {
                        Ok(token) => {
                            all.push((token, lexer.span().start as u32, lexer.span().end as u32))
                        }
                        Err(_) => errors += 1,
                    }
                }
                $crate::bulk::sample(all.len(), errors, |index| {
                    let (token, start, end) = &all[index];
                    (token, *start as usize..*end as usize)
                })
            })
        }
    };
}
