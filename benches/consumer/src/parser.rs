//! A recursive-descent parser of brackets, lists and expressions, which fits any grammar that has
//! them. As a real one does, it branches on every token and advances from many places.

/// Defines `Parser` and `Tokens`, over the enum `Token` in scope. The arguments are patterns.
#[macro_export]
macro_rules! parser {
    (name: $name:pat, literal: $literal:pat, trivia: $trivia:pat) => {
        /// Where the parser's tokens come from.
        trait Tokens<'s> {
            fn peek(&mut self) -> Option<&Item<'s>>;

            /// Consumes the item that `peek` gives.
            fn advance(&mut self) -> std::ops::Range<usize>;
        }

        struct Parser<S> {
            tokens: S,
            digest: $crate::Digest,
        }

        #[allow(unreachable_patterns)]
        impl<'s, S: Tokens<'s>> Parser<S> {
            fn parse(tokens: S) -> $crate::Digest {
                let mut parser = Self { tokens, digest: $crate::Digest::default() };
                parser.pass_trivia();
                while parser.tokens.peek().is_some() {
                    parser.block();
                    parser.bump(0);
                }
                parser.digest
            }

            fn bump(&mut self, node: u32) {
                if self.tokens.peek().is_some() {
                    self.digest.token(node, self.tokens.advance());
                    self.pass_trivia();
                }
            }

            fn pass_trivia(&mut self) {
                while let Some(Ok($trivia)) = self.tokens.peek() {
                    self.digest.token(1, self.tokens.advance());
                }
            }

            fn block(&mut self) {
                loop {
                    self.expression();
                    match self.tokens.peek() {
                        Some(Ok(Token::Semicolon)) => self.bump(2),
                        Some(Ok(Token::Comma)) => self.bump(3),
                        Some(Ok(Token::Colon)) => self.bump(4),
                        _ => return,
                    }
                }
            }

            fn list(&mut self) {
                loop {
                    self.expression();
                    match self.tokens.peek() {
                        Some(Ok(Token::Comma)) => self.bump(5),
                        Some(Ok(Token::Semicolon | Token::Colon)) => self.bump(6),
                        Some(Ok(Token::CloseParen | Token::CloseBracket)) => return self.bump(7),
                        _ => return,
                    }
                }
            }

            fn expression(&mut self) {
                loop {
                    match self.tokens.peek() {
                        Some(Ok($name)) => {
                            self.bump(8);
                            self.postfix();
                        }
                        Some(Ok($literal)) => self.bump(9),
                        Some(Ok(Token::OpenParen | Token::OpenBracket)) => {
                            self.bump(10);
                            self.list();
                        }
                        Some(Ok(Token::OpenBrace)) => {
                            self.bump(11);
                            self.block();
                            if let Some(Ok(Token::CloseBrace)) = self.tokens.peek() {
                                self.bump(12);
                            }
                        }
                        Some(Ok(Token::CloseParen | Token::CloseBracket | Token::CloseBrace))
                        | Some(Ok(Token::Semicolon | Token::Comma | Token::Colon))
                        | None => return,
                        Some(Ok(_)) => self.bump(13),
                        Some(Err(_)) => self.bump(14),
                    }
                }
            }

            fn postfix(&mut self) {
                loop {
                    match self.tokens.peek() {
                        Some(Ok(Token::Dot)) => {
                            self.bump(15);
                            if let Some(Ok($name)) = self.tokens.peek() {
                                self.bump(16);
                            }
                        }
                        Some(Ok(Token::OpenParen)) => {
                            self.bump(17);
                            self.list();
                        }
                        _ => return,
                    }
                }
            }
        }
    };
}
