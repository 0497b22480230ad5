//! Jobs that need an enum of their own. All are forms of JSON.

/// Defines `FEATURES`, with the derive and the attribute of one generator.
#[macro_export]
macro_rules! features {
    ($derive:path, $attribute:ident) => {
        pub const FEATURES: $crate::jobs::Jobs = &[
            ("modes", modes),
            ("more", more),
            ("pending", pending),
            ("floats", floats),
            ("integers", integers),
            ("errors", errors),
            ("explain", explain),
        ];

        macro_rules! json {
            ($name:ident, $options:tt, $variants:tt) => {
                $crate::json_enum!($derive, $attribute, $name, $options, $variants);
            };
        }

        json!(Floats, [], [
            #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())] Number(f64),
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
        ]);

        #[inline(never)]
        fn floats(text: &str) -> $crate::Digest {
            $crate::digest_of!(Floats::lexer(text), Floats::Number(number) => number.to_bits())
        }

        #[inline(never)]
        fn integers(text: &str) -> $crate::Digest {
            $crate::digest_of!(Integers::lexer(text), Integers::Number(number) => number as u64)
        }

        /// It is run on a program, most of which is no JSON.
        #[inline(never)]
        fn errors(text: &str) -> $crate::Digest {
            $crate::digest_of!(Integers::lexer(text), Integers::Number(number) => number as u64)
        }

        $crate::features!(@ $attribute);
    };
    (@ lexer) => {
        json!(Integers, [], [#[regex("-?[0-9]+")] Number(i64), #[regex(r#""([^"\\]|\\.)*""#)] Text,]);
        json!(Modes, [modes(Value, Inside)], [
            #[regex("[-0-9][-+.0-9eE]*")] Number,
            #[token("\"", push = Inside)] #[token("\"", mode = Inside, pop)] Quote,
            #[regex(r#"[^"\\]+"#, mode = Inside)] Text,
            #[regex(r"\\.", mode = Inside)] Escape,
        ]);
        json!(Pieces, [modes(Value, Inside), skip("\"", push = Inside, more = true),
            skip(r#"[^"\\]+|\\."#, mode = Inside, more = true)], [
            #[regex("[-0-9][-+.0-9eE]*")] Number,
            #[token("\"", mode = Inside, pop)] Text,
        ]);
        json!(Closing, [extras = bool, pending = |lex| std::mem::take(&mut lex.extras).then_some(Closing::Done)], [
            #[regex("[-0-9][-+.0-9eE]*", |lex| lex.extras = true)] Number,
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
            Done,
        ]);

        #[inline(never)]
        fn modes(text: &str) -> $crate::Digest {
            $crate::digest_of!(Modes::lexer(text), Modes::Escape => 1)
        }

        #[inline(never)]
        fn more(text: &str) -> $crate::Digest {
            $crate::digest_of!(Pieces::lexer(text), Pieces::Text => 1)
        }

        #[inline(never)]
        fn pending(text: &str) -> $crate::Digest {
            $crate::digest_of!(Closing::lexer(text), Closing::Done => 1)
        }

        /// Words one error in sixteen.
        #[inline(never)]
        fn explain(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Integers::lexer(text), $crate::Digest::default());
            while let Some(item) = lexer.next() {
                $crate::real::note(&mut digest, &item, lexer.span());
                if item.is_err() && digest.errors % 16 == 0 {
                    digest.word(lexer.explain().to_string().len() as u64);
                }
            }
            digest
        }
    };
    (@ logos) => {
        json!(Integers, [], [
            #[regex("-?[0-9]+", |lex| lex.slice().parse().ok())] Number(i64),
            #[regex(r#""([^"\\]|\\.)*""#)] Text,
        ]);
        json!(Outside, [], [#[regex("[-0-9][-+.0-9eE]*")] Number, #[token("\"")] Quote,]);
        json!(Pieces, [], [#[regex("[-0-9][-+.0-9eE]*")] Number, #[token("\"", rest_of_string)] Text,]);
        json!(Closing, [], [#[regex("[-0-9][-+.0-9eE]*")] Number, #[regex(r#""([^"\\]|\\.)*""#)] Text, Done,]);

        #[derive(logos::Logos)]
        enum Inside {
            #[token("\"")]
            Quote,
            #[regex(r#"[^"\\]+"#)]
            Text,
            #[regex(r"\\.")]
            Escape,
        }

        #[inline(never)]
        fn modes(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Outside::lexer(text), $crate::Digest::default());
            while let Some(item) = lexer.next() {
                $crate::real::note(&mut digest, &item, lexer.span());
                if let Ok(Outside::Quote) = item {
                    let mut inside = lexer.morph::<Inside>();
                    while let Some(piece) = inside.next() {
                        $crate::real::note(&mut digest, &piece, inside.span());
                        if let Ok(Inside::Quote) = piece {
                            break;
                        }
                    }
                    lexer = inside.morph();
                }
            }
            digest
        }

        fn rest_of_string(lex: &mut logos::Lexer<Pieces>) -> bool {
            let mut inside = Inside::lexer(lex.remainder());
            let is_closed = inside.any(|piece| matches!(piece, Ok(Inside::Quote)));
            lex.bump(inside.span().end);
            is_closed
        }

        #[inline(never)]
        fn more(text: &str) -> $crate::Digest {
            $crate::digest_of!(Pieces::lexer(text), Pieces::Text => 1)
        }

        /// The lexer, and whether a token is due before its next.
        struct Wrapper<'s>(logos::Lexer<'s, Closing>, bool);

        impl Wrapper<'_> {
            fn next(&mut self) -> Option<Result<Closing, ()>> {
                if std::mem::take(&mut self.1) {
                    return Some(Ok(Closing::Done));
                }
                self.0.next().inspect(|item| self.1 = matches!(item, Ok(Closing::Number)))
            }

            fn span(&self) -> std::ops::Range<usize> {
                self.0.span()
            }
        }

        #[inline(never)]
        fn pending(text: &str) -> $crate::Digest {
            $crate::digest_of!(Wrapper(Closing::lexer(text), false), Closing::Done => 1)
        }

        /// Counts the lines from one message to the next, and has no more to say than the text.
        #[inline(never)]
        fn explain(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Integers::lexer(text), $crate::Digest::default());
            let (mut counted, mut line) = (0, 1);
            while let Some(item) = lexer.next() {
                $crate::real::note(&mut digest, &item, lexer.span());
                if item.is_err() && digest.errors % 16 == 0 {
                    let start = lexer.span().start;
                    line += text[std::mem::replace(&mut counted, start)..start].matches('\n').count();
                    let column = text[..start].chars().rev().take_while(|&c| c != '\n').count() + 1;
                    digest.word(format!("{line}:{column}: unexpected `{}`", lexer.slice()).len() as u64);
                }
            }
            digest
        }
    };
}

/// An enum with the blanks, signs and words of JSON, and further options and variants.
#[macro_export]
macro_rules! json_enum {
    ($derive:path, $attribute:ident, $name:ident, [$($option:tt)*], [$($variant:tt)*]) => {
        #[derive($derive)]
        #[$attribute(skip r"[ \t\r\n]+", $($option)*)]
        enum $name {
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token(":")] Colon,
            #[token(",")] Comma,
            #[regex("true|false|null")] Word,
            $($variant)*
        }
    };
}

/// The digest of all items of a lexer, and of a number for each token that matches a pattern.
#[macro_export]
macro_rules! digest_of {
    ($lexer:expr, $token:pat => $number:expr) => {{
        let (mut lexer, mut digest) = ($lexer, $crate::Digest::default());
        while let Some(item) = lexer.next() {
            $crate::real::note(&mut digest, &item, lexer.span());
            if let Ok($token) = item {
                digest.hash ^= $number;
            }
        }
        digest
    }};
}
