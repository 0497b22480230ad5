//! What a hand-written parser asks of a lexer besides the next token. lexgen's side calls what lexgen offers
//! for it, and logos's side is what its user writes by hand.

mod features;
mod on_lexgen;
mod on_logos;

use crate::Fold;

/// Each job with its name.
pub type Jobs = &'static [(&'static str, Fold)];

/// Defines `JOBS` over the type `Tokens<'s>`, which has the methods of lexgen's cursor, and the functions
/// `cursor`, `save`, `restore` and `ahead`. `$asked` is the enum by which tokens are asked for.
#[macro_export]
macro_rules! cursor_jobs {
    ($asked:ident, name: $name:pat, others: [$($other:ident),*]) => {
        pub const JOBS: $crate::jobs::Jobs = &[
            ("expect", expect),
            ("eat", eat),
            ("peek_nth", peek_nth),
            ("checkpoint", checkpoint),
            ("clone", clone),
            $((stringify!($other), $other),)*
        ];

        /// Tries three alternatives at every token, nearly always in vain.
        #[inline(never)]
        fn expect(text: &str) -> $crate::Digest {
            let (mut tokens, mut digest) = (cursor(text), $crate::Digest::default());
            loop {
                if let Ok(span) = tokens.expect($asked::OpenBrace) {
                    digest.token(1, span);
                } else if let Ok(span) = tokens.expect($asked::Comma) {
                    digest.token(2, span);
                } else if let Ok(span) = tokens.expect($asked::Colon) {
                    digest.token(3, span);
                } else if let Some(item) = tokens.next() {
                    $crate::real::note(&mut digest, &item, tokens.span());
                } else {
                    return digest;
                }
            }
        }

        #[inline(never)]
        fn eat(text: &str) -> $crate::Digest {
            let (mut tokens, mut digest) = (cursor(text), $crate::Digest::default());
            loop {
                if tokens.eat($asked::OpenBrace) {
                    digest.token(1, tokens.span());
                } else if tokens.eat($asked::Comma) {
                    digest.token(2, tokens.span());
                } else if tokens.eat($asked::Colon) {
                    digest.token(3, tokens.span());
                } else if let Some(item) = tokens.next() {
                    $crate::real::note(&mut digest, &item, tokens.span());
                } else {
                    return digest;
                }
            }
        }

        #[inline(never)]
        fn peek_nth(text: &str) -> $crate::Digest {
            let (mut tokens, mut digest) = (ahead(text), $crate::Digest::default());
            loop {
                digest.word(matches!(tokens.peek_nth(1), Some(Ok(Token::Colon))).into());
                let Some(item) = tokens.next() else { return digest };
                $crate::real::note(&mut digest, &item, tokens.span());
            }
        }

        $crate::cursor_jobs!(@backtrack checkpoint, $asked, $name, save, restore);
        $crate::cursor_jobs!(@backtrack clone, $asked, $name, Clone::clone, |to: &mut _, from| *to = from);
    };
    // Tries a call at each name, and mostly goes back.
    (@backtrack $job:ident, $asked:ident, $name:pat, $save:expr, $restore:expr) => {
        #[inline(never)]
        fn $job(text: &str) -> $crate::Digest {
            let (mut tokens, mut digest) = (cursor(text), $crate::Digest::default());
            loop {
                if let Some(Ok($name)) = tokens.peek() {
                    let saved = $save(&tokens);
                    tokens.next();
                    if tokens.eat($asked::OpenParen) {
                        digest.token(1, tokens.span());
                        continue;
                    }
                    $restore(&mut tokens, saved);
                }
                let Some(item) = tokens.next() else { return digest };
                $crate::real::note(&mut digest, &item, tokens.span());
            }
        }
    };
}

/// Defines `lines`, which makes a new lexer for each line.
#[macro_export]
macro_rules! line_job {
    () => {
        #[inline(never)]
        fn lines(text: &str) -> $crate::Digest {
            let mut digest = $crate::Digest::default();
            for line in text.split_inclusive('\n') {
                for (item, span) in Token::lexer(line).spanned() {
                    $crate::real::note(&mut digest, &item, span);
                }
            }
            digest
        }
    };
}

/// About one offset for each 256 bytes of `text`, in no order.
pub fn scattered(text: &str) -> impl Iterator<Item = usize> {
    let offsets = (0..=text.len() / 256).map(|step| step * 7_919_993 % (text.len() + 1));
    offsets.filter(|&offset| text.is_char_boundary(offset))
}
