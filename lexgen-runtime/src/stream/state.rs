//! From matches in a stream's buffer to tokens. Each action gets a lexer of its own over the buffer.

use core::cell::Cell;
use core::ops::Range;

use super::matcher::Matcher;
use super::{Lent, StreamError, Streamable};
use crate::location::Landmark;
use crate::raw::Quick;
use crate::scan::{END, Ending, Lexeme, NO_MATCH, SKIP, Scanner};
use crate::text::{Text, char_len};
use crate::token::Item;
use crate::window::{Demand, Window, interruptible};
use crate::{ErrorKind, Lexable, Lexer};

const DEFAULT_LIMIT: usize = 64 << 20;

/// So many times a callback is run again as soon as its text is there. After that the text must
/// double each time, which keeps the reruns linear.
const PROMPT_RERUNS: u32 = 8;

// Actions that only a stream has.
const INVALID: u32 = u32::MAX;
const PENDING: u32 = u32::MAX - 1;

/// All of a stream that changes while tokens borrow from its buffer.
pub(super) struct State<T: Streamable> {
    pub matcher: Matcher<T::Engine>,
    /// The offset of the buffer in the input.
    pub base: u64,
    /// The current token, within the buffer.
    pub start: usize,
    pub end: usize,
    /// How much of the buffer can be scanned: all, or up to an invalid sequence.
    pub visible: usize,
    /// Whether the shortcuts may run over the whole buffer.
    is_quick: bool,
    pub landmark: Cell<Landmark>,
    /// `None` only while a callback has them, or after one panicked.
    pub extras: Option<T::Extras>,
    pub limit: usize,
    pub is_fed_whole: bool,
    has_reported_end: bool,
    /// Whether the `pending` callback is due. A read in mid-token does not make it due again.
    asks_pending: bool,
    /// What must be dealt with before the next scan.
    pub obstacle: Option<Obstacle>,
    /// Where the last token that had to wait starts, and how often it has waited.
    waits: (u64, u32),
}

#[derive(Clone, Copy)]
pub(super) enum Obstacle {
    /// It is not yet known whether the input starts with a byte-order mark.
    Mark,
    /// An invalid sequence has been reported, and the text after it is not visible yet.
    Barrier,
    /// The current token's action wants `len` bytes from the token's start, or [`Demand::ALL`].
    Waiting { action: u32, len: usize },
    /// An action wanted text that it cannot be given.
    CutOff,
}

impl<T: Streamable> State<T> {
    pub fn new(extras: T::Extras) -> Self {
        let mut scanner = Scanner::new(T::Token::engine(&extras));
        scanner.watch.budget.ending = Ending::Open;
        Self {
            matcher: Matcher::new(scanner),
            base: 0,
            start: 0,
            end: 0,
            visible: 0,
            is_quick: false,
            landmark: Landmark::origin(0).into(),
            extras: Some(extras),
            limit: DEFAULT_LIMIT,
            is_fed_whole: false,
            has_reported_end: false,
            asks_pending: true,
            obstacle: Some(Obstacle::Mark),
            waits: (0, 0),
        }
    }

    /// To be called after any change that may allow or forbid the shortcuts.
    #[inline]
    pub fn review_shortcuts(&mut self) {
        self.is_quick = self.obstacle.is_none()
            && !T::Token::HAS_PENDING
            && self.matcher.allows_shortcuts(self.end);
    }

    /// What a shortcut finds is certain, as it has seen the byte after.
    #[inline(always)]
    pub fn shortcut(&self, buffer: &[u8]) -> Lexeme {
        if !self.is_quick {
            crate::__private::cold();
            return Lexeme { action: NO_MATCH, start: self.end, end: self.end };
        }
        self.matcher.scanner.shortcut(Quick::new(buffer, true), self.end)
    }

    /// Makes `lexeme` current and returns its token, if that is a bare variant.
    #[inline(always)]
    pub fn take_unit<'a>(&mut self, lexeme: Lexeme) -> Option<T::Token<'a>> {
        if lexeme.action >= T::Token::UNITS {
            return None;
        }
        (self.start, self.end) = (lexeme.start, lexeme.end);
        T::Token::unit(lexeme.action)
    }

    /// The next item, given what the `shortcut` found. After `None`, [`Self::halt`] says why.
    #[inline(always)]
    pub fn next<'a>(
        &mut self,
        text: &'a T::Source,
        demand: &'a Demand,
        mut shortcut: Lexeme,
    ) -> Option<Lent<'a, T>> {
        let input = &text.raw()[..self.visible];

        loop {
            let mut lexeme = if let Some(Obstacle::Waiting { action, .. }) = self.obstacle {
                self.obstacle = None;
                self.review_shortcuts();
                Lexeme { action, start: self.start, end: self.end }
            } else if T::Token::HAS_PENDING && self.asks_pending {
                // The callback may ask whether this is the end, so that must be known.
                if self.end == text.raw().len() && !self.is_fed_whole {
                    self.start = self.end;
                    return None;
                }
                Lexeme { action: PENDING, start: self.end, end: self.end }
            } else {
                self.matcher.guess(input, Quick::new(input, self.is_quick), shortcut)
            };
            if lexeme.action >= SKIP || lexeme.end == input.len() {
                lexeme = self.confirm(lexeme, text.raw())?;
            }
            if T::Token::HAS_PENDING {
                self.asks_pending = !matches!(lexeme.action, SKIP | PENDING);
            }
            if let Some(token) = self.take_unit(lexeme) {
                return Some(Ok(token));
            }
            (self.start, self.end) = (lexeme.start, lexeme.end);
            if lexeme.action != SKIP {
                let item = self.perform(lexeme, text, demand);
                if item.is_some() || lexeme.action == END || self.obstacle.is_some() {
                    self.asks_pending = true;
                    return item;
                }
            }

            shortcut = Lexeme { action: NO_MATCH, start: self.end, end: self.end };
        }
    }

    /// Why there is no item: `true` at the end, and `false` for want of input.
    #[cold]
    pub fn halt(&self, buffer: &[u8]) -> Result<bool, StreamError> {
        let offset = self.span().start;
        match self.obstacle {
            Some(Obstacle::CutOff) => Err(StreamError::CutOff { offset }),
            _ if self.is_fed_whole => Ok(true),
            _ if buffer.len() - self.start > self.limit => {
                Err(StreamError::TooLong { offset, limit: self.limit })
            }
            _ => Ok(false),
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<u64> {
        self.base + self.start as u64..self.base + self.end as u64
    }

    /// `None` asks for more input.
    #[cold]
    fn confirm(&mut self, guess: Lexeme, buffer: &[u8]) -> Option<Lexeme> {
        if guess.action == PENDING {
            return Some(guess);
        }
        let confirmed = self.matcher.confirm(guess, &buffer[..self.visible], self.end);
        self.end = confirmed.map_or_else(|used| used, |lexeme| lexeme.end);
        self.start = self.end;
        self.review_shortcuts();
        let lexeme = confirmed.ok()?;
        if lexeme.action == END && self.visible < buffer.len() {
            self.obstruct(Obstacle::Barrier);
            return Some(Lexeme {
                action: INVALID,
                start: self.visible,
                end: self.visible + char_len(buffer[self.visible]),
            });
        }
        Some(lexeme)
    }

    /// `None` means that the action skipped, or else left an obstacle.
    #[inline(always)]
    fn perform<'a>(
        &mut self,
        lexeme: Lexeme,
        buffer: &'a T::Source,
        demand: &'a Demand,
    ) -> Option<Lent<'a, T>> {
        let Some(extras) = self.extras.take() else {
            self.obstruct(Obstacle::CutOff);
            return None;
        };
        let scanner = &mut self.matcher.scanner;
        let is_complete = scanner.watch.budget.ending == Ending::Final;
        let backup = T::copy_extras(&extras);
        if backup.is_none()
            && scanner.watch.budget.ending == Ending::Open
            && T::reads_ahead(lexeme.action)
        {
            // This callback cannot be run twice, so it runs when nothing can be missing.
            self.extras = Some(extras);
            self.obstruct(Obstacle::Waiting { action: lexeme.action, len: Demand::ALL });
            return None;
        }
        let source = if is_complete { buffer } else { &buffer[0..lexeme.end] };
        let mut own = Scanner::new(scanner.engine.clone());
        own.modes.clone_from(&scanner.modes);
        let mut lex = Lexer::<T::Token<'a>>::at(
            source,
            lexeme.start..lexeme.end,
            self.landmark.get(),
            own,
            extras,
        );
        (lex.base, lex.finished) = (self.base as usize, self.has_reported_end);
        lex.window = Some(Window { buffer, is_complete, demand });

        let item = interruptible(
            #[inline(always)]
            || match lexeme.action {
                ..SKIP => T::Token::act(&mut lex, lexeme.action),
                _ => special(&mut lex, lexeme.action),
            },
        );
        // Extras that cannot be copied never get further text, so the outcome does not hang on a cut.
        let wanted = demand.take();
        if wanted > self.visible || wanted > 0 && backup.is_none() && lexeme.action != PENDING {
            // Waiting cannot get past a barrier, as the text after one is lexed apart.
            let can_retry = backup.is_some() && scanner.watch.budget.ending == Ending::Open;
            self.extras = backup.or(Some(lex.extras));
            let obstacle =
                if can_retry { self.wait(lexeme.action, wanted) } else { Obstacle::CutOff };
            self.obstruct(obstacle);
            return None;
        }
        (self.start, self.end, self.has_reported_end) = (lex.start, lex.end, lex.finished);
        self.landmark.set(lex.landmark.get());
        (scanner.modes, self.extras) = (lex.scanner.modes, Some(lex.extras));
        item
    }

    /// The obstacle for an `action` that needs a buffer of `wanted` bytes.
    #[cold]
    fn wait(&mut self, action: u32, wanted: usize) -> Obstacle {
        let offset = self.span().start;
        let earlier = if self.waits.0 == offset { self.waits.1 } else { 0 };
        self.waits = (offset, earlier + 1);
        let least = if earlier < PROMPT_RERUNS { 0 } else { 2 * (self.visible - self.start) };
        let len = if wanted == Demand::ALL { wanted } else { least.max(wanted - self.start) };
        Obstacle::Waiting { action, len }
    }

    #[cold]
    fn obstruct(&mut self, obstacle: Obstacle) {
        (self.obstacle, self.is_quick) = (Some(obstacle), false);
    }
}

#[inline(always)]
fn special<'a, T: Lexable<'a>>(lex: &mut Lexer<'a, T>, action: u32) -> Option<Item<'a, T>> {
    match action {
        PENDING => lex.take_pending(),
        NO_MATCH => Some(Err(lex.no_match())),
        INVALID => Some(Err(lex.fail(ErrorKind::InvalidUtf8))),
        _ => lex.reach_end(),
    }
}
