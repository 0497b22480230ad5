//! The runtime's interface, used as programs use it. `tests/engines` checks which tokens are found.

mod bulk;
mod cursor;
mod dynamic;
mod explain;
mod guarantees;
mod lexer;
mod location;
mod moves;
mod rules;
mod stream;
mod support;
