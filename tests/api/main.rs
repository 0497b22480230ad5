//! The public interface, used as programs use it. `tests/engines` checks which tokens are found.

mod bulk;
mod callbacks;
mod cursor;
mod dynamic;
mod errors;
mod lexer;
mod linear;
mod location;
mod modes;
#[cfg(unix)]
mod page_edges;
mod resources;
mod stream;
mod support;
mod threads;
