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
#![deny(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
mod bulk;
#[allow(missing_docs, reason = "partly public only through `__private`")]
mod callback;
mod cursor;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod error;
#[allow(missing_docs, reason = "public only through `__private`")]
mod groups;
#[allow(missing_docs, reason = "public only through `__private`")]
mod guard;
#[allow(missing_docs, reason = "partly public only through `__private`")]
mod lexeme;
mod lexer;
mod location;
#[cfg(feature = "logos")]
mod logos;
// Some of its snippets need these features.
#[cfg(all(doc, any(not(doctest), all(feature = "dynamic", feature = "logos"))))]
pub mod manual;
mod modes;
#[allow(unsafe_code)]
#[allow(missing_docs, reason = "public only through `__private`")]
mod raw;
#[allow(missing_docs, reason = "public only through `__private`")]
mod scan;
mod search;
#[cfg(not(feature = "logos"))]
mod source;
#[cfg(feature = "logos")]
pub mod source;
#[cfg(feature = "alloc")]
pub mod stream;
#[allow(missing_docs, reason = "public only through `__private`")]
mod table;
#[allow(missing_docs, reason = "public only through `__private`")]
mod util;
#[allow(missing_docs, reason = "public only through `__private`")]
mod vector;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "alloc")]
pub use bulk::Tokens;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use cursor::unexpected::Unexpected;
pub use cursor::{Checkpoint, Cursor};
pub use error::{Error, ErrorKind};
pub use lexeme::Span;
pub use lexer::Lexer;
pub use lexer::spanned::SpannedIter;
pub use lexer::token::Lexable;
/// See [the manual](manual::attributes) for all attributes and options.
///
pub use lexgen_macros::Lexer;
#[cfg(feature = "logos")]
pub use lexgen_macros::Logos;
pub use location::Location;
#[cfg(feature = "alloc")]
pub use location::line_index::LineIndex;
#[cfg(feature = "alloc")]
pub use location::line_index::Unit;
#[cfg(feature = "logos")]
pub use logos::Logos;
pub use search::FindIter;
pub use source::Source;
