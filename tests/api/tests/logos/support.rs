use logos::{Logos, Span};

pub type Spanned<'s, T> = (Result<T, <T as Logos<'s>>::Error>, Span);

pub fn spanned<'s, T: Logos<'s, Extras: Default>>(text: &'s T::Source) -> Vec<Spanned<'s, T>> {
    T::lexer(text).spanned().collect()
}

pub fn items<'s, T: Logos<'s, Extras: Default>>(text: &'s T::Source) -> Vec<Result<T, T::Error>> {
    spanned(text).into_iter().map(|(item, _)| item).collect()
}
