//! Conditions in a stream. Each gets a lexer over the buffer, as an action does. As it can change nothing,
//! a choice that lacks text is simply made again when that has come.

use lexgen_format::action::NO_MATCH;

use super::phase::Phase;
use super::search::Search;
use super::{Machine, STALLED, UNSURE};
use crate::Lexer;
use crate::guard::rescan::Refused;
use crate::lexeme::{Ending, Lexeme};
use crate::lexer::conditions::Chooser;
use crate::location::LocationCache;
use crate::raw::Text;
use crate::scan::{Engine, Unmatched};
use crate::stream::Streamable;
use crate::stream::demand::SharedBuffer;

impl<T: Streamable> Machine<T> {
    /// Asks all conditions that stand between `action` and an item.
    #[inline(always)]
    pub(super) fn decided(
        &mut self,
        mut action: u32,
        buffer: &T::Source,
        shared: &SharedBuffer,
    ) -> u32 {
        while action == UNSURE || Choice::<T>::is_condition(action) {
            action = self.decide(action, buffer, shared);
        }
        action
    }

    #[inline(never)]
    fn decide(&mut self, action: u32, buffer: &T::Source, shared: &SharedBuffer) -> u32 {
        if self.extras.is_none() {
            self.phase = Phase::CutOff;
            return STALLED;
        }
        let best = match (action, self.following) {
            (UNSURE, (action, len)) => Lexeme { action, start: self.end, end: self.end + len },
            _ => Lexeme { action, start: self.start, end: self.end },
        };
        let mut choice = Choice { wanted: self.visible + 1, machine: self, buffer, shared };
        let Some(found) = choice.choose(best) else {
            let wanted = choice.wanted;
            self.phase = self.after_shortfall(action, wanted, true);
            return STALLED;
        };
        self.phase = self.after_match();
        if found.action == NO_MATCH {
            self.search(Search::Unmatched(Unmatched::at(best.start)), self.start, buffer.raw())
        } else if action == UNSURE {
            self.scanner.engine.options().fallback.unwrap_or(NO_MATCH)
        } else {
            self.end = found.end;
            found.action
        }
    }
}

struct Choice<'a, T: Streamable> {
    machine: &'a mut Machine<T>,
    buffer: &'a T::Source,
    shared: &'a SharedBuffer,
    /// How long the buffer must be, if the choice fails.
    wanted: usize,
}

impl<'a, T: Streamable> Chooser for Choice<'a, T> {
    #[inline(always)]
    fn is_condition(action: u32) -> bool {
        Lexer::<T::Token<'a>>::is_condition(action)
    }

    #[inline]
    fn ask(&mut self, Lexeme { action, start, end }: Lexeme) -> Option<u32> {
        let Self { machine, buffer, shared, .. } = self;
        let extras = machine.extras.take()?;
        let mut lex = machine.lexer_at(start..end, extras, buffer, shared);
        let (is_ahead, counted) = (start > machine.start, machine.location.get().offset);
        if let Some(ahead) =
            machine.counted_ahead.filter(|it| (counted..=start).contains(&it.offset) && is_ahead)
        {
            lex.location = LocationCache::new(ahead);
        }
        let (is_complete, token) = (machine.ending() == Ending::Final, machine.token_start()..end);
        let (answer, demand) =
            shared.serve(is_complete, machine.visible, token, || Some(lex.ask_about_token(action)));
        match is_ahead {
            true => machine.counted_ahead = Some(lex.location.get()),
            false => machine.location = LocationCache::new(lex.location.get()),
        }
        machine.extras = Some(lex.extras);
        if demand > machine.visible {
            self.wanted = demand;
            return None;
        }
        answer
    }

    #[inline]
    fn rescan(&mut self, last: Lexeme, refused: &Refused) -> Option<Lexeme> {
        self.machine.scanner.rescan(&self.buffer.raw()[..self.machine.visible], last, refused)
    }
}
