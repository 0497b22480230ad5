//! What only the explanation of an error reads. It is apart from the table, so that a program which
//! explains nothing leaves it out.

/// How many actions are kept of those that a state leads to.
pub const GOALS: usize = 4;

/// Both sections have entries of 32-bit words.
#[derive(Clone, Copy, Default)]
pub struct Notes<S> {
    /// In order of the states: a state that an attempt can be in before any match, then the lowest
    /// [`GOALS`] actions with which it can first match, filled up with `NO_MATCH`. A state is left out
    /// if every state before it has the same.
    pub goals: S,
    /// For each class that has characters of several bytes: the class, then the first and the last of
    /// those, or two zeros if they are not one range.
    pub wide_classes: S,
}
