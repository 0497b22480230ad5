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
//! The [derive](derive@Lexer) lists the attributes, and the [struct](struct@Lexer) is the iterator.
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

mod advance;
#[cfg(feature = "alloc")]
#[allow(missing_docs, reason = "partly public only through `__private`")]
mod bulk;
mod callback;
mod count;
mod cursor;
mod driver;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod error;
#[allow(missing_docs, reason = "partly public only through `__private`")]
mod front;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod location;
#[cfg(feature = "logos")]
mod logos;
// Some of its snippets need these features.
#[cfg(all(doc, any(not(doctest), all(feature = "dynamic", feature = "logos"))))]
pub mod manual;
mod modes;
mod moves;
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
mod spanned;
#[allow(missing_docs, reason = "public only through `__private`")]
mod steps;
#[cfg(feature = "alloc")]
pub mod stream;
mod text;
mod token;
mod unexpected;
#[allow(missing_docs, reason = "public only through `__private`")]
mod vector;
mod window;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(feature = "alloc")]
pub use bulk::Tokens;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use cursor::{Checkpoint, Cursor};
pub use error::{Error, ErrorKind};
pub use lexer::{Lexer, Span};
pub use lexgen_macros::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::{LineIndex, Unit};
pub use location::Location;
pub use search::FindIter;
pub use source::Source;
pub use spanned::SpannedIter;
pub use token::Lexable;
pub use unexpected::Unexpected;
#[cfg(feature = "logos")]
pub use {lexgen_macros::Logos, logos::Logos};
