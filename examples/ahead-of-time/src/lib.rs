//! Reads settings with a lexer that was generated ahead of time.
//!
//! The rules are in `rules/token.rs`. After a change there, run this in the crate's folder:
//!
//! ```sh
//! lexgen generate rules/token.rs -o src/token.rs
//! ```

#![no_std]

#[rustfmt::skip]
mod token;

use token::Token;

/// The key and the value of `line`.
///
/// ```
/// assert_eq!(ahead_of_time::setting("width = 80"), Some(("width", 80)));
/// assert_eq!(ahead_of_time::setting("width = wide"), None);
/// ```
pub fn setting(line: &str) -> Option<(&str, u32)> {
    let mut lex = Token::lexer(line);
    match [lex.next(), lex.next(), lex.next(), lex.next()] {
        [
            Some(Ok(Token::Key(key))),
            Some(Ok(Token::Equals)),
            Some(Ok(Token::Number(value))),
            None,
        ] => Some((key, value)),
        _ => None,
    }
}
