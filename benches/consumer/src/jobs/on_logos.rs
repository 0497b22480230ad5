//! The jobs as a user of logos writes them.

/// Defines what [`cursor_jobs!`](crate::cursor_jobs!) needs, passing over the tokens that match `$trivia`.
#[macro_export]
macro_rules! logos_cursor {
    ($trivia:pat) => {
        type Span = std::ops::Range<usize>;

        fn read<'s>(lexer: &mut Lex<'s>) -> Option<Item<'s>> {
            lexer.find(|item| !matches!(item, Ok($trivia)))
        }

        /// The lexer, and one token ahead.
        #[derive(Clone)]
        struct Tokens<'s> {
            lexer: Lex<'s>,
            peeked: Option<Item<'s>>,
            span: Span,
        }

        fn cursor(text: &str) -> Tokens<'_> {
            let mut lexer = Token::lexer(text);
            Tokens { peeked: read(&mut lexer), lexer, span: 0..0 }
        }

        impl<'s> Tokens<'s> {
            fn peek(&self) -> Option<&Item<'s>> {
                self.peeked.as_ref()
            }

            fn span(&self) -> Span {
                self.span.clone()
            }

            fn next(&mut self) -> Option<Item<'s>> {
                self.span = self.lexer.span();
                std::mem::replace(&mut self.peeked, read(&mut self.lexer))
            }

            fn eat(&mut self, token: Enum<'s>) -> bool {
                self.peeked == Some(Ok(token)) && self.next().is_some()
            }

            fn expect(
                &mut self,
                token: Enum<'s>,
            ) -> Result<Span, (Enum<'s>, Option<Item<'s>>, Span)> {
                if self.eat(token) {
                    Ok(self.span())
                } else {
                    Err((token, self.peeked, self.lexer.span()))
                }
            }
        }

        fn save<'s>(tokens: &Tokens<'s>) -> Tokens<'s> {
            tokens.clone()
        }

        fn restore<'s>(tokens: &mut Tokens<'s>, saved: Tokens<'s>) {
            *tokens = saved;
        }

        /// The lexer, and any number of tokens ahead.
        struct Queue<'s> {
            lexer: Lex<'s>,
            items: std::collections::VecDeque<(Item<'s>, Span)>,
            span: Span,
        }

        fn ahead(text: &str) -> Queue<'_> {
            Queue { lexer: Token::lexer(text), items: Default::default(), span: 0..0 }
        }

        impl<'s> Queue<'s> {
            fn peek_nth(&mut self, n: usize) -> Option<&Item<'s>> {
                while self.items.len() <= n {
                    self.items.push_back((read(&mut self.lexer)?, self.lexer.span()));
                }
                Some(&self.items[n].0)
            }

            fn span(&self) -> Span {
                self.span.clone()
            }

            fn next(&mut self) -> Option<Item<'s>> {
                self.peek_nth(0)?;
                let (item, span) = self.items.pop_front()?;
                self.span = span;
                Some(item)
            }
        }
    };
}

/// Defines the jobs that need no cursor. `Counting` is the enum with a callback that counts lines.
#[macro_export]
macro_rules! logos_jobs {
    () => {
        $crate::line_job!();
        use lines as push;

        /// Its columns count bytes, and it misses the line breaks inside comments.
        #[inline(never)]
        fn location(text: &str) -> $crate::Digest {
            let (mut lexer, mut digest) = (Counting::lexer(text), $crate::Digest::default());
            while let Some(item) = lexer.next() {
                let (line, start) = lexer.extras;
                $crate::real::note(&mut digest, &item, line + 1..lexer.span().start - start + 1);
            }
            digest
        }

        #[inline(never)]
        fn reader(text: &str) -> $crate::Digest {
            let text = std::io::read_to_string(text.as_bytes()).expect("a slice can be read");
            let mut digest = $crate::Digest::default();
            for (item, span) in Token::lexer(&text).spanned() {
                $crate::real::note(&mut digest, &item, span);
            }
            digest
        }

        #[inline(never)]
        fn line_index(text: &str) -> $crate::Digest {
            let breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
            let (starts, mut digest) =
                (Vec::from_iter([0].into_iter().chain(breaks)), $crate::Digest::default());
            for offset in $crate::jobs::scattered(text) {
                let line = starts.partition_point(|&start| start <= offset);
                digest.token(0, line..text[starts[line - 1]..offset].chars().count() + 1);
            }
            digest
        }
    };
}
