//! The jobs as a user of lexgen writes them.

/// Defines the functions that [`cursor_jobs!`](crate::cursor_jobs!) needs.
#[macro_export]
macro_rules! lexgen_cursor {
    () => {
        type Tokens<'s> = lexgen_runtime::Cursor<'s, Enum<'s>>;

        fn cursor(text: &str) -> Tokens<'_> {
            Token::lexer(text).cursor()
        }

        use cursor as ahead;

        fn save<'s>(tokens: &Tokens<'s>) -> lexgen_runtime::Checkpoint<'s, Enum<'s>> {
            tokens.checkpoint()
        }

        fn restore<'s>(tokens: &mut Tokens<'s>, saved: lexgen_runtime::Checkpoint<'s, Enum<'s>>) {
            tokens.rewind(saved);
        }
    };
}

/// Defines the jobs that need no cursor.
#[macro_export]
macro_rules! lexgen_jobs {
    () => {
        $crate::line_job!();

        #[inline(never)]
        fn location(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Token::lexer(text), $crate::Digest::default());
            while let Some(item) = lexer.next() {
                let at = lexer.location();
                $crate::real::note(&mut digest, &item, at.line..at.column);
            }
            digest
        }

        #[inline(never)]
        fn push(text: &str) -> $crate::Digest {
            use lexgen_runtime::stream::{Next, PushLexer};
            let (mut stream, mut digest) = (PushLexer::<Token>::new(), $crate::Digest::default());
            for line in text.split_inclusive('\n') {
                stream.feed(line.as_bytes());
                while let Ok(Next::Token(item, span)) = stream.next_token() {
                    $crate::real::note(&mut digest, &item, span.start as usize..span.end as usize);
                }
            }
            digest
        }

        #[inline(never)]
        fn reader(text: &str) -> $crate::Digest {
            let (mut stream, mut digest) =
                (Token::from_reader(text.as_bytes()), $crate::Digest::default());
            while let Some((item, span)) = stream.next_token().expect("a slice can be read") {
                $crate::real::note(&mut digest, &item, span.start as usize..span.end as usize);
            }
            digest
        }

        #[inline(never)]
        fn line_index(text: &str) -> $crate::Digest {
            let (index, mut digest) =
                (lexgen_runtime::LineIndex::new(text), $crate::Digest::default());
            for offset in $crate::jobs::scattered(text) {
                let at = index.location(offset, lexgen_runtime::Unit::Char);
                digest.token(0, at.line..at.column);
            }
            digest
        }
    };
}
