//! Lending a token type that has parameters besides the input's lifetime.
//!
//! A stream lends its tokens for any lifetime. A field such as `&'arena [&'s str]` forbids that, as
//! it needs `'s: 'arena`, and the derive cannot see such a bound inside another type. Naming the
//! token for any lifetime would then be an error in the enum itself. So the derive names it behind a
//! function type, and the compiler decides only where a stream is made.

use crate::Lexable;

/// Implemented for a token type wherever its implied bounds hold.
pub trait WellFormed {}

/// Implemented by `for<'x> fn(&'x ()) -> Token<'x>`.
pub trait Lends<'a, Source: ?Sized, Extras, Engine> {
    type Token: Lexable<'a, Source = Source, Extras = Extras, __Engine = Engine>;
}

impl<'a, F, T> Lends<'a, T::Source, T::Extras, T::__Engine> for F
where
    F: FnOnce(&'a ()) -> T,
    T: Lexable<'a> + WellFormed,
{
    type Token = T;
}
