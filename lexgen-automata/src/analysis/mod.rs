//! Facts read off the automata: mistakes in the grammar, and what the overrun guard needs.

pub(crate) mod opening;
mod outrun;
pub(crate) mod overrun;
pub(crate) mod pairs;
pub(crate) mod rivals;
pub(crate) mod runners_up;
pub(crate) mod tracked;
pub(crate) mod witness;
