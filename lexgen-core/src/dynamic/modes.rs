//! The modes of run-time lexers, by their names.

use super::rule::ModeIndex;
use super::{Lexer, PushLexer, ReadLexer};
use crate::{Error, ErrorKind, Source};

macro_rules! mode_methods {
    ($lexer:ty $(, $reader:ident)?) => {
        impl<'g, K, S: Source + ?Sized $(, $reader)?> $lexer {
            /// The mode in which the next token will be read; empty if the grammar declares none.
            pub fn mode(&self) -> &'g str {
                self.grammar.modes.get(usize::from(self.inner.mode().0)).map_or("", |name| name)
            }

            /// How many modes are pushed.
            pub fn mode_depth(&self) -> usize {
                self.inner.mode_depth()
            }

            /// Enters `mode`, remembering the current one.
            ///
            /// # Errors
            /// [`ErrorKind::UnknownMode`], or [`ErrorKind::ModeOverflow`] if 256 modes are pushed
            /// already. Nothing changes then.
            pub fn push_mode(&mut self, mode: &str) -> Result<(), Error> {
                self.inner.push_mode(self.mode_named(mode)?)
            }

            /// Returns to the mode remembered last.
            ///
            /// # Errors
            /// [`ErrorKind::UnmatchedPop`], if no mode is pushed. Nothing changes then.
            pub fn pop_mode(&mut self) -> Result<(), Error> {
                self.inner.pop_mode()
            }

            /// Replaces the current mode with `mode`.
            ///
            /// # Errors
            /// [`ErrorKind::UnknownMode`]. Nothing changes then.
            pub fn switch_mode(&mut self, mode: &str) -> Result<(), Error> {
                self.mode_named(mode).map(|mode| self.inner.switch_mode(mode))
            }

            fn mode_named(&self, name: &str) -> Result<ModeIndex, Error> {
                match self.grammar.modes.iter().position(|mode| mode == name) {
                    Some(index) => Ok(ModeIndex(index as u8)),
                    None => Err(self.inner.error_here(ErrorKind::UnknownMode)),
                }
            }
        }
    };
}

mode_methods!(Lexer<'g, '_, K, S>);
mode_methods!(PushLexer<'g, K, S>);
mode_methods!(ReadLexer<'g, K, R, S>, R);
