//! Callbacks that do what a seed says. Everything that they see goes into a trace.

use std::cell::{Cell, RefCell};
use std::hash::{DefaultHasher, Hash, Hasher};

use lexgen_runtime::{FilterResult, Lexable, Lexer};

thread_local! {
    pub static SEED: Cell<u64> = const { Cell::new(0) };
    /// The length of the whole input, so that a callback can bump without a look and stay within it.
    pub static LENGTH: Cell<usize> = const { Cell::new(0) };
    /// What the callbacks have seen, or the manual says that they wait for. Only whole texts use it.
    pub static TRACE: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn see(value: impl Hash) -> u64 {
    let seen = hash(value);
    TRACE.with_borrow_mut(|trace| trace.push(seen));
    seen
}

/// Extras hold a digest of all that the callbacks have done, which shows a run that was not undone.
pub trait Extras: Default {
    /// Whether the grammars with these extras say `rerun = true`.
    const RERUNS: bool;

    fn mix(&mut self, value: u64) -> u64;
}

impl Extras for () {
    const RERUNS: bool = true;

    fn mix(&mut self, value: u64) -> u64 {
        value
    }
}

impl Extras for u64 {
    const RERUNS: bool = true;

    fn mix(&mut self, value: u64) -> u64 {
        *self = hash((*self, value));
        *self
    }
}

impl Extras for Vec<u64> {
    const RERUNS: bool = false;

    fn mix(&mut self, value: u64) -> u64 {
        self.push(value);
        hash(self)
    }
}

#[derive(Default)]
pub struct NotClone(u64);

impl Extras for NotClone {
    const RERUNS: bool = false;

    fn mix(&mut self, value: u64) -> u64 {
        self.0.mix(value)
    }
}

pub trait Scripted<'s>: Lexable<'s, Extras: Extras> + Sized {
    const IS_BYTES: bool;

    fn made(digest: u64) -> Self;

    /// Pushes, pops or switches, and tells whether that worked.
    fn change_mode(lex: &mut Lexer<'s, Self>, choice: u8) -> bool;
}

pub type Outcome = FilterResult<u64, ()>;

fn dice<'s, T: Scripted<'s>>(lex: &Lexer<'s, T>) -> fastrand::Rng {
    fastrand::Rng::with_seed(hash((SEED.get(), lex.span())))
}

/// Keeps to its token, after something else has `seen` beyond it.
pub fn decide<'s, T: Scripted<'s>>(lex: &mut Lexer<'s, T>, seen: impl Hash) -> Outcome {
    let mut rng = dice(lex);
    // Half a token is given back, now and then.
    let half = lex.slice().as_ref().len() / 2;
    if rng.u8(..4) == 0 && half > 0 && (T::IS_BYTES || lex.slice().as_ref()[half] & 0xC0 != 0x80) {
        lex.truncate(half);
    }
    let seen = see((seen, lex.slice().as_ref(), lex.span(), lex.location()));
    let changed = rng.u8(..3) == 0 && T::change_mode(lex, rng.u8(..3));
    let digest = lex.extras.mix(hash((seen, changed)));
    match rng.u8(..6) {
        0 => FilterResult::Skip,
        1 => FilterResult::Error(()),
        _ => FilterResult::Emit(digest),
    }
}

/// The same without the lexer, so that a closure around it is seen to read one byte and no more.
pub fn peeked(extras: &mut impl Extras, byte: Option<u8>) -> Option<u64> {
    Some(extras.mix(see(byte))).filter(|digest| digest % 5 != 0)
}

pub fn read_on<'s, T: Scripted<'s>>(lex: &mut Lexer<'s, T>) -> Outcome {
    let (mut rng, mut seen) = (dice(lex), Vec::new());
    if !T::Extras::RERUNS {
        see(LENGTH.get());
    }
    let bump_one = |lex: &mut Lexer<'s, T>, first: u8| {
        lex.bump(if T::IS_BYTES { 1 } else { first.leading_ones().max(1) as usize })
    };
    for _ in 0..rng.u8(1..4) {
        lex.extras.mix(1);
        match rng.u8(..12) {
            0..2 => seen.push(hash(lex.peek_byte())),
            2..4 => seen.push(lex.is_at_end().into()),
            4..6 => lex.peek_byte().into_iter().for_each(|byte| bump_one(lex, byte)),
            6..8 => {
                while let Some(byte) = lex.peek_byte().filter(|&byte| byte != b' ') {
                    bump_one(lex, byte);
                }
            }
            8..10 if T::IS_BYTES && lex.span().end + 2 <= LENGTH.get() => lex.bump(2),
            11 if rng.bool() => lex.seek(lex.span().end),
            11 if rng.bool() => {
                let own = lex.span();
                lex.peek_byte().into_iter().for_each(|byte| bump_one(lex, byte));
                lex.seek(lex.span().end);
                seen.push(hash(lex.peek_byte()));
                lex.seek(own.start);
                lex.bump(own.len());
            }
            8..10 if T::IS_BYTES => seen.push(hash(lex.remainder().as_ref())),
            10 => seen.push(hash(lex.remainder().as_ref())),
            _ => seen.push(T::change_mode(lex, rng.u8(..3)).into()),
        }
    }
    decide(lex, seen)
}

/// Gives tokens now and then, if there are extras to tell one call from the next.
pub fn pending<'s, T: Scripted<'s>>(lex: &mut Lexer<'s, T>) -> Option<T> {
    let seen = see(lex.peek_byte());
    let digest = lex.extras.mix(seen);
    if digest != seen && digest % 4 == 1 {
        // It moves the lexer too, over any character of one byte.
        let step = T::Extras::RERUNS && lex.peek_byte().is_some_and(|byte| byte.is_ascii());
        lex.seek(lex.span().end + usize::from(step));
    }
    (digest != seen && digest.is_multiple_of(4)).then(|| T::made(digest))
}
