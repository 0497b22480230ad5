//! Why a command stops.

pub enum Failure {
    /// What is still to be said. Lines after the first start with `help: `.
    Message(String),
    /// All has been said.
    Reported,
    /// The reader of the output has gone, which is no fault.
    PipeClosed,
}

impl Failure {
    /// `message` must hold no text of the user's with a line break in it.
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message(message.into())
    }
}
