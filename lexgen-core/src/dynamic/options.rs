//! The values that the builder's options take.

/// How much one error covers where no rule matches, as `#[lexer(recover = …)]` says for an enum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recover {
    /// One character, or one byte of `[u8]`. What follows is lexed again.
    #[default]
    Character,
    /// All that the failed attempt read, such as the whole of an unclosed string.
    Attempt,
}

/// Which differences of case a rule ignores, as `ignore(…)` says in an attribute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ignore {
    /// None.
    #[default]
    None,
    /// Those of Unicode's simple case folding.
    Case,
    /// Those of A to Z.
    AsciiCase,
}

/// How a run-time grammar finds its matches. All give the same tokens in linear time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The whole DFA, built in advance: the fastest.
    Dfa,
    /// A DFA built as the input asks for it, in a bounded cache.
    Lazy,
    /// NFA simulation: the slowest, with no cache to thrash.
    Nfa,
}
