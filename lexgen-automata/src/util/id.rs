//! Typed indices, so that one kind of number cannot be used for another.

use lexgen_format::{action, table};

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        // The macro runs unoptimised, where only `inline(always)` removes a call.
        #[allow(dead_code, reason = "not every index needs both conversions")]
        impl $name {
            /// The id of the item at `index`. The limits keep every count far below `u32::MAX`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of the item in its arena.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A rule, by its position in the [`Spec`](crate::Spec).
    RuleId,
    /// What a match does. Rules with one action are interchangeable.
    ActionId,
    /// A mode; the first is the initial one.
    ModeId,
    /// A distinct trailing context.
    ContextId,
    /// A distinct set of symbols that some pattern names.
    SetId,
    /// A class of symbols that no pattern tells apart.
    ClassId,
    /// A state of an NFA.
    NodeId,
    /// A state of a DFA.
    StateId,
}

impl ActionId {
    /// Drop the text and scan on.
    pub const SKIP: Self = Self(action::SKIP);
    /// Hand the token to the table, which holds what the generated code leaves out.
    pub const DEFER: Self = Self(action::DEFER);
    /// In a context's automaton: the context holds if the input ends here.
    pub const HOLDS_AT_END: Self = Self(action::HOLDS_AT_END);
    /// In a context's automaton: the context holds.
    pub const HOLDS: Self = Self(action::HOLDS);
}

impl StateId {
    /// The state from which nothing matches.
    pub const DEAD: Self = Self(table::DEAD);
}
