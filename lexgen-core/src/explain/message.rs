//! The wording of an explanation.

use core::fmt::{self, Display, Write};

use lexgen_format::action::NO_MATCH;
use lexgen_format::explain::GOALS;

use super::expected::write_list;
use super::{Attempt, Detail, Explanation, Found};
use crate::ErrorKind;
use crate::util::shown::{Escaping, Ticked};

pub(super) struct Message<'e, 'a>(pub &'e Explanation<'a>);

impl Display for Message<'_, '_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Explanation { kind, location, text, detail, .. } = self.0;
        let Some(kind) = kind else { return f.write_str("no error") };
        match (detail, kind) {
            (Detail::Attempt(attempt), _) => {
                attempt.write(f)?;
                if attempt.location != *location && !matches!(attempt.found, Found::End) {
                    write!(f, " at {}", attempt.location)?;
                }
                Ok(())
            }
            (Detail::Refused(_, text, Some(name)), _) => {
                write!(f, "{} cannot be `{name}` here", Ticked(text))
            }
            (Detail::Refused(_, text, None), _) => {
                write!(f, "{} cannot be skipped here", Ticked(text))
            }
            (Detail::Opener(_, opened), _) => {
                write!(f, "the input ends, but what was opened at {opened} is never closed")
            }
            (Detail::Words(words), _) => {
                write!(f, "{kind} {}: ", Ticked(text))?;
                Escaping(f).write_str(words)
            }
            (_, ErrorKind::ByteOrderMark) => f.write_str("unexpected byte-order mark"),
            _ if text.is_empty() || *kind == ErrorKind::InvalidUtf8 => write!(f, "{kind}"),
            (_, ErrorKind::Rejected | ErrorKind::InvalidPayload) => {
                write!(f, "{kind} {}", Ticked(text))
            }
            _ => write!(f, "{kind}: {}", Ticked(text)),
        }
    }
}

impl Attempt<'_> {
    #[inline]
    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let ([], Found::Symbol(symbol)) = (self.read, self.found) {
            return write!(f, "unexpected {} `{symbol}`", symbol.noun());
        }
        f.write_str("unfinished ")?;
        self.write_goals(f)?;
        f.write_str(": ")?;
        if !self.expected.is_empty() {
            f.write_str("expected ")?;
            self.expected.write(f, self.is_utf8)?;
            f.write_str(", ")?;
        }
        match self.found {
            Found::Symbol(symbol) => write!(f, "found `{symbol}`"),
            Found::InvalidUtf8 => f.write_str("found invalid UTF-8"),
            Found::End => f.write_str("found the end of the input"),
        }
    }

    /// A skip has no name, so its text stands for it.
    #[inline]
    fn write_goals(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.names().next().is_none() {
            return Ticked(self.read).fmt(f);
        }
        // With no room left, some may have been dropped.
        let may_have_more = self.goals[GOALS - 1] != NO_MATCH;
        let names = self.names().take(GOALS - 1).map(Some).chain(may_have_more.then_some(None));
        write_list(f, names, |f, name| match name {
            Some(name) => write!(f, "`{name}`"),
            None => f.write_str("another token"),
        })
    }
}
