//! Consumers for the lexers of published crates, whose tokens may hold anything.

use std::hint::black_box;
use std::ops::Range;

use crate::bulk::Bulk;
use crate::{Digest, Fold, kind};

/// A lexer's consumers.
#[derive(Clone, Copy)]
pub struct Consumers {
    pub fold: Fold,
    pub collect: Fold,
    /// `None` where the crate wraps its lexer in an iterator of its own.
    pub bulk: Option<Bulk>,
    /// Each item with its payload and span, which the digests leave out.
    pub spell: fn(&str) -> Vec<String>,
}

/// Adds one item to `digest`, with the span of an error too.
#[inline(always)]
pub fn note<T, E>(digest: &mut Digest, item: &Result<T, E>, span: Range<usize>) {
    match item {
        Ok(token) => digest.token(kind(token), span),
        Err(_) => {
            digest.token(u32::MAX, span);
            digest.errors += 1;
        }
    }
}

/// The digest of a few of `items`, which costs little beside making them all.
pub fn sample<T, E>(items: &[(Result<T, E>, Range<usize>)]) -> Digest {
    let mut digest = Digest { hash: items.len() as u64, ..Digest::default() };
    for (item, span) in black_box(items).iter().step_by(256) {
        note(&mut digest, item, span.clone());
    }
    digest
}

/// Pushes pairs of item and span into a `Vec` that has room for them, and gives their [`sample`].
#[macro_export]
macro_rules! collect {
    ($text:ident, $pairs:expr) => {{
        let mut items = Vec::with_capacity($text.len());
        for pair in $pairs {
            items.push(pair);
        }
        $crate::real::sample(&items)
    }};
}

/// Defines `fold` and `collect` for a lexer.
#[macro_export]
macro_rules! fold_and_collect {
    (|$text:ident| $lexer:expr) => {
        #[inline(never)]
        fn fold($text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = ($lexer, $crate::Digest::default());
            while let Some(item) = lexer.next() {
                $crate::real::note(&mut digest, &item, lexer.span());
            }
            digest
        }

        #[inline(never)]
        fn collect($text: &str) -> $crate::Digest {
            $crate::collect!($text, $lexer.spanned())
        }
    };
}

/// Defines `CONSUMERS` for a lexer, or for an iterator over `Result<(start, token, end), _>`.
#[macro_export]
macro_rules! real_lexer {
    (|$text:ident| $lexer:expr) => {
        pub const CONSUMERS: $crate::real::Consumers =
            $crate::real::Consumers { fold, collect, bulk: Some(bulk), spell };

        fn spell($text: &str) -> Vec<String> {
            $lexer.spanned().map(|pair| format!("{pair:?}")).collect()
        }

        fn bulk($text: &str) -> Vec<(&'static str, $crate::bulk::Job<'_>)> {
            super::bulk_jobs(move || $lexer)
        }

        $crate::fold_and_collect!(|$text| $lexer);
    };
    (triples |$text:ident| $triples:expr) => {
        pub const CONSUMERS: $crate::real::Consumers =
            $crate::real::Consumers { fold, collect, bulk: None, spell };

        fn spell($text: &str) -> Vec<String> {
            $triples.map(|triple| format!("{triple:?}")).collect()
        }

        #[inline(always)]
        fn pair<T, E>(
            triple: Result<(usize, T, usize), E>,
        ) -> (Result<T, E>, std::ops::Range<usize>) {
            match triple {
                Ok((start, token, end)) => (Ok(token), start..end),
                Err(error) => (Err(error), 0..0),
            }
        }

        #[inline(never)]
        fn fold($text: &str) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            for (item, span) in $triples.map(pair) {
                $crate::real::note(&mut digest, &item, span);
            }
            digest
        }

        #[inline(never)]
        fn collect($text: &str) -> $crate::Digest {
            $crate::collect!($text, $triples.map(pair))
        }
    };
}
