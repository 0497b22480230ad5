//! What holds on every input: linear time, bounded memory and stack, no read outside the text.

mod linear;
#[cfg(unix)]
mod page_edges;
mod resources;
mod threads;
