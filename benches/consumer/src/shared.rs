//! Several consumers of one enum, as a program has them. No one of them is the lexer's only caller.

use crate::Fold;
use crate::bulk::Bulk;

/// The consumers of one enum.
#[derive(Clone, Copy)]
pub struct Shared {
    pub fold: Fold,
    pub collect: Fold,
    /// The parser, holding the lexer and one item.
    pub parser: Fold,
    /// The parser on lexgen's `Cursor`, or on `Peekable` for logos.
    pub cursor: Fold,
    /// A fold that looks at each item through a clone before it takes it.
    pub clone: Fold,
    /// A fold with a new lexer over the inside of each string.
    pub sublexer: Fold,
    pub bulk: Bulk,
}

/// Defines `CONSUMERS`. The types `Token`, `Lex<'s>`, `Item<'s>` and `Piece`, the tokens inside a
/// string, must be in scope. The last arguments are patterns.
#[macro_export]
macro_rules! shared {
    ($generator:ident, string: $string:pat, $($patterns:tt)*) => {
        pub const CONSUMERS: $crate::shared::Shared =
            $crate::shared::Shared { fold, collect, parser, cursor, clone, sublexer, bulk };

        fn bulk(text: &str) -> Vec<(&'static str, $crate::bulk::Job<'_>)> {
            super::bulk_jobs(move || Token::lexer(text))
        }

        $crate::fold_and_collect!(|text| Token::lexer(text));
        $crate::parsers!($generator, $($patterns)*);

        #[inline(never)]
        fn clone(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Token::lexer(text), $crate::Digest::default());
            while let Some(peeked) = lexer.clone().next() {
                digest.word(peeked.map_or(0, |token| $crate::kind(&token).into()));
                if let Some(item) = lexer.next() {
                    $crate::real::note(&mut digest, &item, lexer.span());
                }
            }
            digest
        }

        #[inline(never)]
        fn sublexer(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Token::lexer(text), $crate::Digest::default());
            while let Some(item) = lexer.next() {
                $crate::real::note(&mut digest, &item, lexer.span());
                if let Ok($string) = item {
                    for (piece, span) in Piece::lexer(&lexer.slice()[1..]).spanned() {
                        $crate::real::note(&mut digest, &piece, span);
                    }
                }
            }
            digest
        }
    };
}

/// Defines `parser` and `cursor`. The arguments after the first are those of [`parser!`](crate::parser!).
#[macro_export]
macro_rules! parsers {
    ($generator:ident, $($patterns:tt)*) => {
        $crate::parser!($($patterns)*);
        $crate::parsers!(@cursor $generator);

        struct Holding<'s> {
            lexer: Lex<'s>,
            current: Option<Item<'s>>,
        }

        impl<'s> Tokens<'s> for Holding<'s> {
            fn peek(&mut self) -> Option<&Item<'s>> {
                self.current.as_ref()
            }

            fn advance(&mut self) -> std::ops::Range<usize> {
                let span = self.lexer.span();
                self.current = self.lexer.next();
                span
            }
        }

        #[inline(never)]
        fn parser(text: &str) -> $crate::Digest {
            let mut lexer = Token::lexer(text);
            Parser::parse(Holding { current: lexer.next(), lexer })
        }
    };
    (@cursor lexgen) => {
        struct Peeking<'s>(lexgen_runtime::Cursor<'s, Enum<'s>>);

        impl<'s> Tokens<'s> for Peeking<'s> {
            fn peek(&mut self) -> Option<&Item<'s>> {
                self.0.peek()
            }

            fn advance(&mut self) -> std::ops::Range<usize> {
                self.0.next();
                self.0.span()
            }
        }

        #[inline(never)]
        fn cursor(text: &str) -> $crate::Digest {
            Parser::parse(Peeking(Token::lexer(text).cursor()))
        }
    };
    (@cursor logos) => {
        struct Peeking<'s>(std::iter::Peekable<logos::SpannedIter<'s, Enum<'s>>>);

        impl<'s> Tokens<'s> for Peeking<'s> {
            fn peek(&mut self) -> Option<&Item<'s>> {
                self.0.peek().map(|(item, _)| item)
            }

            fn advance(&mut self) -> std::ops::Range<usize> {
                self.0.next().map_or(0..0, |(_, span)| span)
            }
        }

        #[inline(never)]
        fn cursor(text: &str) -> $crate::Digest {
            Parser::parse(Peeking(Token::lexer(text).spanned().peekable()))
        }
    };
}

/// Defines `morph`: a fold that changes to the enum `Piece` at each `Token::Quote`, and back at the
/// string's end. Both enums have other consumers too.
#[macro_export]
macro_rules! morphing {
    () => {
        $crate::fold_and_collect!(|text| Token::lexer(text));

        #[used]
        static OTHERS: [$crate::Fold; 2] = [fold, collect];

        #[inline(never)]
        pub fn morph(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Token::lexer(text), $crate::Digest::default());
            while let Some(item) = lexer.next() {
                $crate::real::note(&mut digest, &item, lexer.span());
                if let Ok(Token::Quote) = item {
                    let mut inside = lexer.morph::<Piece>();
                    while let Some(piece) = inside.next() {
                        $crate::real::note(&mut digest, &piece, inside.span());
                        if let Ok(Piece::Quote) = piece {
                            break;
                        }
                    }
                    lexer = inside.morph();
                }
            }
            digest
        }
    };
}
