//! From matches in a stream's buffer to tokens. Each action gets a lexer of its own over the buffer.

use core::cell::Cell;
use core::ops::Range;

use super::matcher::Matcher;
use super::{Lent, StreamError, Streamable};
use crate::driver::{self, INVALID, Matches, PENDING};
use crate::lexer::Position;
use crate::location::Landmark;
use crate::raw::Quick;
use crate::scan::{END, Ending, Lexeme, SKIP, Scanner};
use crate::text::{Text, char_len};
use crate::window::{Demand, Window, interruptible};
use crate::{Lexable, Lexer};

/// 64 MiB, or all that a 16-bit target can address.
const DEFAULT_LIMIT: usize = if usize::BITS > 16 { 64_usize.unbounded_shl(20) } else { usize::MAX };

/// So many times a callback is run again as soon as its text is there. After that the text must
/// double each time, which keeps the reruns linear.
const PROMPT_RERUNS: u32 = 8;

/// The action that tells that no match is certain yet.
const STALLED: u32 = INVALID - 1;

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
        scanner.budget.ending = Ending::Open;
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

    /// Whether the shortcuts may run, so that nothing else needs checking first.
    #[inline(always)]
    pub fn is_quick(&self) -> bool {
        self.is_quick
    }

    /// The next item. After `None`, [`Self::halt`] says why.
    #[inline(always)]
    pub fn next<'a>(&mut self, buffer: &'a T::Source, demand: &'a Demand) -> Option<Lent<'a, T>> {
        driver::next_item(&mut Buffered { state: self, buffer, demand })
    }

    /// Makes the next match current where no shortcut found one, from `start`, and gives its action.
    #[inline(never)]
    fn scan(&mut self, buffer: &[u8], start: usize) -> u32 {
        if let Some(Obstacle::Waiting { action, .. }) = self.obstacle {
            self.obstacle = None;
            self.review_shortcuts();
            self.asks_pending = action != PENDING;
            return action;
        }
        if T::Token::HAS_PENDING && self.asks_pending {
            self.start = self.end;
            // The callback may ask whether this is the end, so that must be known.
            self.asks_pending = self.end == buffer.len() && !self.is_fed_whole;
            return if self.asks_pending { STALLED } else { PENDING };
        }
        let input = &buffer[..self.visible];
        let mut lexeme = self.matcher.guess(Quick::new(input, self.is_quick), start);
        if lexeme.action > SKIP || lexeme.end == input.len() {
            let Some(certain) = self.confirm(lexeme, buffer) else { return STALLED };
            lexeme = certain;
        }
        self.asks_pending = lexeme.action != SKIP;
        (self.start, self.end) = (lexeme.start, lexeme.end);
        lexeme.action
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
    fn lend<'a>(
        &mut self,
        action: u32,
        buffer: &'a T::Source,
        demand: &'a Demand,
        perform: impl FnOnce(&mut Lexer<'a, T::Token<'a>>) -> Option<Lent<'a, T>>,
    ) -> Option<Lent<'a, T>> {
        let lexeme = Lexeme { action, start: self.start, end: self.end };
        let Some(extras) = self.extras.take() else {
            self.obstruct(Obstacle::CutOff);
            return None;
        };
        let scanner = &mut self.matcher.scanner;
        let is_complete = scanner.budget.ending == Ending::Final;
        let backup = T::copy_extras(&extras);
        if backup.is_none()
            && scanner.budget.ending == Ending::Open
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
            Position::new(lexeme.start, lexeme.end, self.base as usize),
            Some(Window { buffer, is_complete, demand }),
            self.landmark.get(),
            own,
            extras,
        );
        lex.finished = self.has_reported_end;

        let item = interruptible(
            #[inline(always)]
            || perform(&mut lex),
        );
        // Extras that cannot be copied never get further text, so the outcome does not hang on a cut.
        let wanted = demand.take();
        if wanted > self.visible || wanted > 0 && backup.is_none() && lexeme.action != PENDING {
            // Waiting cannot get past a barrier, as the text after one is lexed apart.
            let can_retry = backup.is_some() && scanner.budget.ending == Ending::Open;
            self.extras = backup.or(Some(lex.extras));
            let obstacle =
                if can_retry { self.wait(lexeme.action, wanted) } else { Obstacle::CutOff };
            self.obstruct(obstacle);
            return None;
        }
        (self.start, self.end, self.has_reported_end) =
            (lex.token.start, lex.token.end, lex.finished);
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

/// The matches in a stream's buffer.
struct Buffered<'a, 'b, T: Streamable> {
    state: &'b mut State<T>,
    buffer: &'a T::Source,
    demand: &'a Demand,
}

impl<'a, T: Streamable> Matches<'a, T::Token<'a>> for Buffered<'a, '_, T> {
    /// What a shortcut finds is certain, as it has seen the byte after.
    #[inline(always)]
    fn advance(&mut self) -> u32 {
        let (state, buffer) = (&mut *self.state, self.buffer.raw());
        let shortcut = match state.is_quick {
            true => state.matcher.scanner.shortcut(Quick::new(buffer, true), state.end),
            false => Err(state.end),
        };
        match shortcut {
            Ok(found) => {
                (state.start, state.end) = (found.start, found.end);
                found.action
            }
            Err(start) => state.scan(buffer, start),
        }
    }

    #[inline(always)]
    fn current(&self) -> (&'a T::Source, usize, usize) {
        (self.buffer, self.state.start, self.state.end)
    }

    #[inline(always)]
    fn lend(
        &mut self,
        action: u32,
        perform: impl FnOnce(&mut Lexer<'a, T::Token<'a>>) -> Option<Lent<'a, T>>,
    ) -> Option<Lent<'a, T>> {
        if matches!(action, SKIP | STALLED) {
            return None;
        }
        let item = self.state.lend(action, self.buffer, self.demand, perform);
        if action == PENDING && item.is_some() {
            self.state.asks_pending = true;
        }
        item
    }

    #[inline(always)]
    fn stops_after(&self, action: u32) -> bool {
        matches!(action, END | STALLED) || self.state.obstacle.is_some()
    }
}
