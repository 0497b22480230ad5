//! Derive a fast, linear-time lexer from a token enum.
//!
//! ```
//! use lexgen_runtime::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Ident(&'s str),
//!     #[regex("[0-9]+")]
//!     Int(u64),
//! }
//!
//! let mut lex = Token::lexer("let x 42");
//! assert_eq!(lex.next(), Some(Ok(Token::Let)));
//! assert_eq!((lex.span(), lex.slice()), (0..3, "let"));
//! assert_eq!(lex.next(), Some(Ok(Token::Ident("x"))));
//! assert_eq!(lex.next(), Some(Ok(Token::Int(42))));
//! assert_eq!(lex.next(), None);
//! ```
//!
//! The [`manual`] has a [tutorial](manual::tutorial), [recipes](manual::recipes), every
//! [attribute](manual::attributes) of the [derive](derive@Lexer), and how to
//! [move from logos](manual::logos). The [struct](struct@Lexer) is the iterator.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | none | Lexers, the cursor, search and locations, with no `std` and no allocation |
//! | `alloc` | `Lexer::tokenize`, `LineIndex` and `stream::PushLexer` |
//! | `std` (default) | `Token::from_reader` |
//! | `dynamic` | Rules given at run time, and `#[lexer(engine = lazy)]` |
//! | `logos` | `#[derive(Logos)]` and the trait `Logos`, to take the place of that crate |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

// Some of its snippets need these features.
#[cfg(all(doc, any(not(doctest), all(feature = "dynamic", feature = "logos"))))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod manual;

// Generated code asks the core for its features, so all that those add must be here.
#[doc(inline)]
pub use lexgen_core::*;
/// See [the manual](manual::attributes) for all attributes and options.
///
pub use lexgen_macros::Lexer;
#[cfg(feature = "logos")]
pub use lexgen_macros::Logos;
