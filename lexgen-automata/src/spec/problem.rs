//! Mistakes in a grammar. The wording lives in this crate, so the derive and the builder share it.

use crate::util::id::RuleId;

/// The piece of a rule at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Pattern,
    FollowedBy,
    NotFollowedBy,
    /// Its mention of this mode.
    Mode(String),
    /// The field that takes its n-th group.
    Field(usize),
}

/// Where a mistake is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Site {
    Rule(RuleId, Part),
    /// The n-th subpattern.
    Subpattern(usize),
    /// The declaration of the n-th mode.
    Mode(usize),
    Grammar,
}

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// A rule never wins.
    Shadowed,
    /// No rule enters a mode.
    UnusedMode,
    /// A pattern means something else here than where it was learnt.
    ForeignSyntax,
    /// A literal looks like a pattern.
    PatternInToken,
    /// A field ignores the one named group.
    UnusedGroup,
}

impl Lint {
    pub const ALL: [Self; 5] = [
        Self::Shadowed,
        Self::UnusedMode,
        Self::ForeignSyntax,
        Self::PatternInToken,
        Self::UnusedGroup,
    ];

    /// What `allow(…)` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shadowed => "shadowed",
            Self::UnusedMode => "unused_mode",
            Self::ForeignSyntax => "foreign_syntax",
            Self::PatternInToken => "pattern_in_token",
            Self::UnusedGroup => "unused_group",
        }
    }
}

/// An error or a warning.
#[derive(Clone, Debug)]
pub struct Problem {
    pub site: Site,
    /// What is wrong, then how to mend it.
    pub message: String,
    /// `None` for an error.
    pub lint: Option<Lint>,
    /// The other side of a conflict, and what to say there.
    pub other: Option<(RuleId, String)>,
}

impl Problem {
    pub(crate) fn error(site: Site, message: String) -> Self {
        Self { site, message, lint: None, other: None }
    }

    pub(crate) fn in_rule(rule: RuleId, message: String) -> Self {
        Self::error(Site::Rule(rule, Part::Pattern), message)
    }

    pub(crate) fn into_warning(self, lint: Lint) -> Self {
        Self { lint: Some(lint), ..self }
    }
}
