//! Lists of options: recovery from a wrong one, and the kinds of value that they share.

use lexgen_automata::{Case, CollectVec, Lint, Written, text};
use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{
    Attribute, Error, Ident, Lit, LitBool, Meta, Path, Result, Token, Type, parenthesized, token,
};

use super::extent::Place;
use super::reading::Reading;
use super::{extent, prepare};
use crate::model::Literal;
use crate::model::callback::Callback;
use crate::model::reach::Ahead;
use crate::util::errors::Errors;

/// Runs `body` on the inside of `attribute`, which should look like `form`.
pub fn in_attribute(
    attribute: &Attribute,
    form: &str,
    errors: &mut Errors,
    body: impl FnOnce(ParseStream, &mut Errors) -> Result<()>,
) {
    if !matches!(attribute.meta, Meta::List(_)) {
        return errors.at(attribute, format!("expected parentheses, as in `{form}`"));
    }
    if let Err(error) = attribute.parse_args_with(|input: ParseStream| body(input, errors)) {
        errors.push(error);
    }
}

/// Runs `option` for each entry of a comma-separated list, going on after a wrong one.
pub fn each(
    input: ParseStream,
    reading: Reading,
    errors: &mut Errors,
    mut option: impl FnMut(ParseStream, &mut Errors) -> Result<()>,
) {
    let at_separator = || input.is_empty() || input.peek(Token![,]);
    while !input.is_empty() {
        let is_list = input.peek2(token::Paren);
        match option(input, errors) {
            Err(error) => errors.push(error),
            // logos needs no comma after `ignore(case)` or `skip(…)`.
            Ok(()) if reading.is_logos() && is_list && !at_separator() => continue,
            Ok(()) if !at_separator() => {
                errors.push(input.error("expected `,` before the next option"))
            }
            Ok(()) => {}
        }
        while !at_separator() && input.parse::<TokenTree>().is_ok() {}
        _ = input.parse::<Token![,]>();
    }
}

/// Runs `body` on a parenthesised group after `name`, which should look like `form`.
pub fn in_parentheses<T>(
    input: ParseStream,
    name: &Ident,
    form: &str,
    body: impl FnOnce(ParseStream) -> Result<T>,
) -> Result<T> {
    if !input.peek(token::Paren) {
        return Err(Error::new_spanned(name, format!("expected `{form}`")));
    }
    let inside;
    parenthesized!(inside in input);
    let result = body(&inside).and_then(|value| match inside.is_empty() {
        true => Ok(value),
        false => Err(inside.error(format!("expected `{form}`"))),
    });
    // Left unread, the rest would come back as a second error.
    inside.parse::<proc_macro2::TokenStream>()?;
    result
}

/// The `= value` after `name`, where `example` shows a right value.
pub fn value<T: Parse>(input: ParseStream, name: &Ident, example: &str) -> Result<T> {
    let expected = format!("expected a value, as in `{name} = {example}`");
    input.parse::<Token![=]>().map_err(|_| Error::new_spanned(name, &expected))?;
    let span = if input.is_empty() { name.span() } else { input.span() };
    input.parse().map_err(|_| Error::new(span, expected))
}

/// Refuses a value after `name`, which stands alone.
pub fn flag(input: ParseStream, name: &Ident) -> Result<()> {
    if input.peek(Token![=]) || input.peek(token::Paren) {
        return Err(Error::new_spanned(
            name,
            format!("`{name}` takes no value\nhelp: write just `{name}`"),
        ));
    }
    Ok(())
}

/// The `(A, B)` after `name`.
pub fn names(input: ParseStream, name: &Ident, form: &str) -> Result<Vec<Ident>> {
    let names = in_parentheses(input, name, form, |inside| {
        inside.parse_terminated(Ident::parse, Token![,])
    })?;
    if names.is_empty() {
        return Err(Error::new_spanned(
            name,
            format!("expected at least one name, as in `{form}`"),
        ));
    }
    Ok(names.into_iter().collect_vec())
}

/// The `= Mode` after `name`.
pub fn mode(input: ParseStream, name: &Ident) -> Result<Ident> {
    let path: Path = value(input, name, "Text")?;
    path.get_ident().cloned().ok_or_else(|| {
        let message = format!("expected the name of a mode without a path, as in `{name} = Text`");
        Error::new_spanned(&path, message)
    })
}

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        let missing = input.error("expected a callback, as in `|lex| …`");
        let before = input.cursor().prev_span();
        let tokens = extent::take(input, Place::Expression)?;
        if tokens.is_empty() { Err(missing) } else { Ok(Self::new(tokens, before)) }
    }
}

/// A type that may hold any expression.
pub struct AnyType(pub Type);

impl Parse for AnyType {
    fn parse(input: ParseStream) -> Result<Self> {
        if input.fork().parse::<Type>().is_ok() || input.is_empty() {
            return input.parse().map(Self);
        }
        prepare::parse_with_any_lengths(extent::take(input, Place::Type)?.into_iter().collect())
            .map(Self)
    }
}

/// The `= Text` or `(Code, Text)` after `name`.
pub fn one_or_more_modes(input: ParseStream, name: &Ident) -> Result<Vec<Ident>> {
    if input.peek(token::Paren) {
        names(input, name, &format!("{name}(Code, Text)"))
    } else {
        Ok(vec![mode(input, name)?])
    }
}

/// The `(case)` after `ignore`.
pub fn case(input: ParseStream, name: &Ident) -> Result<Case> {
    let flags = names(input, name, "ignore(case)")?;
    let mut case = Case::Exact;
    for flag in &flags {
        case = match flag.to_string().as_str() {
            "case" => Case::Unicode,
            "ascii_case" => Case::Ascii,
            "none" => Case::Exact,
            _ => return Err(unknown("flag", flag, &["case", "ascii_case", "none"])),
        };
        if *flag != flags[0] {
            let message = format!("`{}` cannot go with `{flag}`\nhelp: remove one", flags[0]);
            return Err(Error::new_spanned(flag, message));
        }
    }
    Ok(case)
}

/// What follows `reads_ahead` or `rerun`.
pub fn ahead(input: ParseStream, name: &Ident) -> Result<Option<Ahead>> {
    if name == "rerun" {
        return Ok(value::<LitBool>(input, name, "true")?
            .value
            .then(|| Ahead::Reruns(name.span())));
    }
    flag(input, name).map(|()| Some(Ahead::Waits))
}

/// The `(shadowed, …)` after `allow`.
pub fn lints(input: ParseStream, name: &Ident) -> Result<Vec<Lint>> {
    let mut allowed = Vec::new();
    for given in names(input, name, "allow(shadowed)")? {
        let lint = Lint::ALL.into_iter().find(|lint| given == lint.name());
        allowed.push(lint.ok_or_else(|| unknown("warning", &given, &Lint::ALL.map(Lint::name)))?);
    }
    Ok(allowed)
}

pub fn option_name(input: ParseStream) -> Result<Ident> {
    Ident::parse_any(input)
        .map_err(|error| Error::new(error.span(), "expected the name of an option"))
}

pub fn unknown(what: &str, name: &Ident, known: &[&str]) -> Error {
    let help = match text::nearest(&name.to_string(), known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("the choices are `{}`", known.join("`, `")),
    };
    Error::new_spanned(name, format!("unknown {what} `{name}`\nhelp: {help}"))
}

/// The options that may be given once, and have been.
#[derive(Default)]
pub struct Given(Vec<(String, Ident)>);

impl Given {
    /// Notes that `name` sets the option `key`.
    pub fn once(&mut self, key: &str, name: &Ident, errors: &mut Errors) {
        // These exclude each other.
        let key = match key {
            "push" | "pop" | "switch" => "change",
            "reads_ahead" | "rerun" => "ahead",
            _ => key,
        };
        match self.0.iter().find(|(given, _)| given == key) {
            Some((_, first)) if first == name => {
                errors.at(name, format!("`{name}` is given twice\nhelp: remove one"))
            }
            Some((_, first)) => {
                errors.at(name, format!("`{name}` cannot go with `{first}`\nhelp: remove one"))
            }
            None => self.0.push((key.to_owned(), name.clone())),
        }
    }
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> Result<Self> {
        let expected = "expected a string literal";
        let token: Lit = input.parse().map_err(|error| {
            let note = "\nnote: a derive cannot see the value of a constant or a macro";
            Error::new(
                error.span(),
                format!("{expected}{}", if input.peek(Ident) { note } else { "" }),
            )
        })?;
        let text = match &token {
            Lit::Str(text) => Written::Str(text.value()),
            Lit::ByteStr(bytes) => Written::Bytes(bytes.value()),
            _ => {
                return Err(Error::new_spanned(
                    token,
                    format!("{expected}\nhelp: write it as `\"…\"`, `r\"…\"` or `b\"…\"`"),
                ));
            }
        };
        if !token.suffix().is_empty() {
            let message = format!(
                "a pattern cannot have a suffix\nhelp: remove `{}`, or put a comma before it",
                token.suffix()
            );
            return Err(Error::new_spanned(token, message));
        }
        Ok(Self { text, token })
    }
}
