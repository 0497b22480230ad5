//! How much text a stream must have before it starts the user's code for an action.

use proc_macro2::Span;

use super::callback::{Callback, Reach};
use super::{Model, Rule};

/// What the user says of a callback that looks past its token.
#[derive(Clone, Copy)]
pub enum Ahead {
    Waits,
    /// With the place of the option.
    Reruns(Span),
}

fn of_callback(callback: &Callback, ahead: Option<Ahead>) -> Reach {
    match ahead {
        Some(Ahead::Waits) => Reach::Rest,
        Some(Ahead::Reruns(_)) => Reach::Rerun,
        None => callback.reach(),
    }
}

impl Model {
    /// That of an error which no rule has caused.
    pub fn reach_of_errors(&self) -> Reach {
        self.error_callback().map_or(Reach::Token, |callback| of_callback(callback, self.ahead))
    }

    pub fn reach_of_pending(&self) -> Option<Reach> {
        Some(self.with_errors(of_callback(self.pending.as_ref()?, self.ahead)).max(Reach::NextByte))
    }

    pub fn reach_of_rule(&self, rule: &Rule) -> Reach {
        match &rule.callback {
            Some(callback) => self.with_errors(of_callback(callback, rule.ahead.or(self.ahead))),
            None => self.reach_of_errors(),
        }
    }

    /// The error callback runs within any other that fails, so neither can be run again without the other.
    fn with_errors(&self, own: Reach) -> Reach {
        match (own, self.reach_of_errors()) {
            (Reach::NextByte, _) if self.error_callback().is_some_and(Callback::is_opaque) => {
                Reach::Rest
            }
            (Reach::Rerun, Reach::NextByte) => Reach::Rest,
            (_, errors) => own.max(errors),
        }
    }

    /// The place of the first `rerun = true`.
    pub fn rerun(&self) -> Option<Span> {
        let mut all = self.ahead.iter().chain(self.rules.iter().flat_map(|rule| &rule.ahead));
        all.find_map(|ahead| if let Ahead::Reruns(span) = ahead { Some(*span) } else { None })
    }
}
