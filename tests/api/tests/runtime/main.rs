//! The runtime's interface, used as programs use it. `tests/engines` checks which tokens are found.

mod bulk;
mod cursor;
mod dynamic;
mod explain;
mod explain_faults;
mod guarantees;
mod kinds;
mod lexer;
mod location;
mod moves;
mod once;
mod rules;
mod stream;
mod support;
mod trivia;
