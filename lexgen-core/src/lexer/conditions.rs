//! Rules with a condition: `when = …`.
//!
//! The scan takes such a rule like any other, and gives an action that only names its condition. Take
//! `[0-9]{4}-[0-9]{2}` with one, beside `[0-9]+`, on `2026-13`. The scan finds the seven bytes, and the
//! condition is asked. A yes would give the rule's own action. After the no, those bytes are read again
//! without the rule, which finds `2026`. If that rule had a condition too, it would be asked next.

use lexgen_format::action::{END, NO_MATCH};

use crate::guard::rescan::Refused;
use crate::lexeme::Lexeme;
use crate::raw::Text;
use crate::{Lexable, Lexer};

/// What has the text for a choice. Either method gives `None` if it needs more.
pub(crate) trait Chooser {
    fn is_condition(action: u32) -> bool;

    /// As [`Rules::__ask`](super::token::Rules::__ask), with `found` as the current token.
    fn ask(&mut self, found: Lexeme) -> Option<u32>;

    /// As [`Scanner::rescan`](crate::scan::Scanner::rescan).
    fn rescan(&mut self, last: Lexeme, refused: &Refused) -> Option<Lexeme>;

    /// The match that stands, where `best` is of a rule with a condition. It may be [`NO_MATCH`].
    #[inline(always)]
    fn choose(&mut self, best: Lexeme) -> Option<Lexeme> {
        match self.ask(best)? {
            NO_MATCH => self.choose_another(best),
            action => Some(Lexeme { action, ..best }),
        }
    }

    #[inline(never)]
    fn choose_another(&mut self, mut found: Lexeme) -> Option<Lexeme> {
        let mut refused = Refused::none();
        loop {
            refused.insert(found.action);
            found = self.rescan(found, &refused)?;
            if !Self::is_condition(found.action) {
                return Some(found);
            }
            match self.ask(found)? {
                NO_MATCH => {}
                action => return Some(Lexeme { action, ..found }),
            }
        }
    }
}

impl<'s, T: Lexable<'s>> Chooser for Lexer<'s, T> {
    #[inline(always)]
    fn is_condition(action: u32) -> bool {
        T::__CONDITIONS.start <= action && action < T::__CONDITIONS.end
    }

    #[inline(always)]
    fn ask(&mut self, found: Lexeme) -> Option<u32> {
        let action = self.accept(found);
        Some(self.ask_about_token(action))
    }

    #[inline]
    fn rescan(&mut self, last: Lexeme, refused: &Refused) -> Option<Lexeme> {
        self.scanner.rescan(self.source.text().raw(), last, refused)
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    pub(crate) const HAS_CONDITIONS: bool = T::__CONDITIONS.start < T::__CONDITIONS.end;

    /// Asks any condition that `action` names. The match that stands becomes current.
    #[inline(always)]
    pub(crate) fn decided(&mut self, action: u32) -> u32 {
        if Self::HAS_CONDITIONS && Self::is_condition(action) {
            self.decide(action)
        } else {
            action
        }
    }

    #[inline(never)]
    fn decide(&mut self, action: u32) -> u32 {
        let (start, end) = (self.token.start, self.token.end);
        let found = match self.choose(Lexeme { action, start, end }) {
            Some(Lexeme { action: NO_MATCH, .. }) => return self.settle(NO_MATCH, start),
            Some(found) => found,
            None => Lexeme { action: END, start, end: start },
        };
        self.accept(found)
    }

    /// The condition sees any kept text as a callback would, and leaves it kept.
    #[inline(always)]
    pub(crate) fn ask_about_token(&mut self, action: u32) -> u32 {
        if !T::__HAS_MORE {
            return T::__ask(self, action);
        }
        let prefix = self.prefix;
        self.join_prefix();
        let answer = T::__ask(self, action);
        self.prefix = prefix;
        answer
    }
}

/// Runs a condition, and tells the compiler the type of a closure's argument.
#[inline(always)]
pub fn run_condition<'s, T: Lexable<'s>>(
    lex: &Lexer<'s, T>,
    condition: impl FnOnce(&Lexer<'s, T>) -> bool,
) -> bool {
    condition(lex)
}
