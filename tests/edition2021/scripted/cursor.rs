//! The cursor against the lexer, under random calls that go on to the end of the input and past it.

use std::fmt::Debug;

use lexgen_runtime::{Cursor, Error, Lexer};

use crate::script::{Extras, Scripted, LENGTH, SEED};

pub fn check<'s, T>(name: &str, start: impl Fn(&'s str) -> Lexer<'s, T>)
where
    T: Scripted<'s, Error = Error, Extras: Clone + Debug + PartialEq> + Clone + Debug + PartialEq,
{
    for seed in 0..2 * crate::scripts() {
        SEED.set(seed);
        let mut rng = fastrand::Rng::with_seed(seed);
        let text: &'s str = crate::random_text(&mut rng, seed).leak();
        LENGTH.set(text.len());
        let mut pair = Pair { cursor: start(text).cursor(), lexer: start(text), ahead: 0 };
        let (mut saved, mut calls) =
            ((pair.cursor.checkpoint(), pair.lexer.clone(), pair.ahead), Vec::new());
        for _ in 0..3 * text.len() + 20 {
            calls.push(match rng.u8(..16) {
                0 => {
                    saved = (pair.cursor.checkpoint(), pair.lexer.clone(), pair.ahead);
                    Ok("checkpoint")
                }
                1 if rng.u8(..4) == 0 => {
                    pair.cursor.rewind(saved.0.clone());
                    (pair.lexer, pair.ahead) = (saved.1.clone(), saved.2);
                    Ok("rewind")
                }
                choice => pair.call(choice, &mut rng, text),
            });
            let Pair { cursor, lexer, ahead } = &pair;
            let is_alike = calls.last().unwrap().is_ok()
                && (cursor.span(), cursor.location()) == (lexer.span(), lexer.location())
                && (*ahead > 0 || cursor.lexer().extras == lexer.extras)
                && cursor.slice().as_ref() == lexer.slice().as_ref();
            assert!(
                is_alike,
                "{name}, seed {seed}: {text:?} after {calls:?}: {cursor:?}, {lexer:?}"
            );
        }
    }
}

/// The lexer is never ahead: it takes an item only when the cursor consumes it.
struct Pair<'s, T: Scripted<'s>> {
    cursor: Cursor<'s, T>,
    lexer: Lexer<'s, T>,
    /// How many items the cursor has peeked at.
    ahead: usize,
}

impl<'s, T> Pair<'s, T>
where
    T: Scripted<'s, Error = Error, Extras: Extras + Clone> + Clone + Debug + PartialEq,
{
    /// The name of the call, or what differed.
    fn call(
        &mut self,
        choice: u8,
        rng: &mut fastrand::Rng,
        text: &str,
    ) -> Result<&'static str, String> {
        let Self { cursor, lexer, ahead } = self;
        // What a forgotten item did to the extras stays, so the lexer would see other extras.
        let may_move = *ahead == 0 || size_of::<T::Extras>() == 0;
        let mut boundary = |within: std::ops::Range<usize>| {
            let offset = if rng.bool() { within.end } else { rng.usize(within.start..=within.end) };
            (0..=offset).rfind(|&at| T::IS_BYTES || text.is_char_boundary(at)).unwrap()
        };
        let (name, got, expected) = match choice {
            2..=4 if may_move => {
                let len = boundary(lexer.span()) - lexer.span().start;
                cursor.truncate(len);
                lexer.truncate(len);
                ("truncate", None, None)
            }
            5 if may_move => {
                let offset = boundary(0..text.len());
                cursor.seek(offset);
                lexer.seek(offset);
                ("seek", None, None)
            }
            6..=9 => {
                let n = usize::from(choice).saturating_sub(7);
                ("peek_nth", cursor.peek_nth(n).cloned(), lexer.clone().nth(n))
            }
            _ => ("next", cursor.next(), lexer.next()),
        };
        *ahead = match name {
            "peek_nth" => usize::from(choice).saturating_sub(6).max(1).max(*ahead),
            "next" => ahead.saturating_sub(1),
            _ => 0,
        };
        if got == expected {
            Ok(name)
        } else {
            Err(format!("{name}: {got:?}, not {expected:?}"))
        }
    }
}
