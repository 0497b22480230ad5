//! The public interface, used as programs use it. `tests/engines` checks which tokens are found.

mod bulk;
mod callbacks;
mod cursor;
mod display;
mod dynamic;
mod errors;
mod groups;
mod lexer;
mod linear;
mod location;
mod modes;
mod more;
mod moves;
#[cfg(unix)]
mod page_edges;
mod resources;
mod stream;
mod support;
mod threads;
