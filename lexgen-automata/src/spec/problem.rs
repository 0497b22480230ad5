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
    /// A comment or string goes on past its closer.
    MissedCloser,
    /// A comment cannot hold the first character of its closer.
    StrictComment,
    /// An empty comment takes what follows it.
    EmptyComment,
    /// A line comment needs a line break.
    LastLine,
    /// A line feed is a blank, and the carriage return before it an error.
    CarriageReturn,
    /// A range takes unrelated characters.
    StrayRange,
    /// A dot in a number takes any character.
    BareDot,
    /// A number needs a backslash before its point.
    DoubledBackslash,
    /// A number takes digits that its field cannot parse.
    ForeignDigits,
}

impl Lint {
    pub const ALL: [Self; 14] = [
        Self::Shadowed,
        Self::UnusedMode,
        Self::ForeignSyntax,
        Self::PatternInToken,
        Self::UnusedGroup,
        Self::MissedCloser,
        Self::StrictComment,
        Self::EmptyComment,
        Self::LastLine,
        Self::CarriageReturn,
        Self::StrayRange,
        Self::BareDot,
        Self::DoubledBackslash,
        Self::ForeignDigits,
    ];

    /// What `allow(…)` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shadowed => "shadowed",
            Self::UnusedMode => "unused_mode",
            Self::ForeignSyntax => "foreign_syntax",
            Self::PatternInToken => "pattern_in_token",
            Self::UnusedGroup => "unused_group",
            Self::MissedCloser => "missed_closer",
            Self::StrictComment => "strict_comment",
            Self::EmptyComment => "empty_comment",
            Self::LastLine => "last_line",
            Self::CarriageReturn => "carriage_return",
            Self::StrayRange => "stray_range",
            Self::BareDot => "bare_dot",
            Self::DoubledBackslash => "doubled_backslash",
            Self::ForeignDigits => "foreign_digits",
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

    pub(crate) fn is_in(&self, rule: RuleId) -> bool {
        matches!(self.site, Site::Rule(own, _) if own == rule)
    }

    pub(crate) fn into_warning(self, lint: Lint) -> Self {
        Self { lint: Some(lint), ..self }
    }
}
