//! The predicate of a `cfg` or a `cfg_attr`.

use std::collections::HashSet;

use cfg_expr::targets::ALL_BUILTINS;
use cfg_expr::{Expression, Predicate, TargetPredicate};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Expr, ExprLit, Lit, LitBool, Meta, MetaList, MetaNameValue, Token};

#[derive(Clone)]
pub enum Condition {
    Set(Setting),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// What the compiler calls a configuration option, such as `unix` or `feature = "x"`.
#[derive(Clone)]
pub struct Setting {
    /// Equal settings have the same spelling here.
    pub text: String,
    /// What it asks of the target, if one of the compiler's own targets has it.
    pub of_target: Option<TargetPredicate>,
}

impl Condition {
    /// The condition of `cfg(…)`.
    pub fn of_cfg(list: &MetaList) -> Self {
        match parts(list).map(<[Self; 1]>::try_from) {
            Ok(Ok([only])) => only,
            _ => Self::unknown(&list.tokens),
        }
    }

    /// A form that the command does not know may hold or not. Whether it is wrong is for the compiler to say.
    fn unknown(tokens: impl ToTokens) -> Self {
        Self::Set(Setting { text: tokens.into_token_stream().to_string(), of_target: None })
    }

    pub fn holds(&self, is_set: &impl Fn(&Setting) -> bool) -> bool {
        match self {
            Self::Set(setting) => is_set(setting),
            Self::Not(inner) => !inner.holds(is_set),
            Self::All(parts) => parts.iter().all(|part| part.holds(is_set)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(is_set)),
        }
    }

    fn add_settings<'a>(&'a self, settings: &mut Vec<&'a Setting>) {
        match self {
            Self::Set(setting) => settings.push(setting),
            Self::Not(inner) => inner.add_settings(settings),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().for_each(|part| part.add_settings(settings));
            }
        }
    }
}

/// Those that `conditions` mention, each once and in the order of the source.
pub fn settings<'a>(conditions: impl IntoIterator<Item = &'a Condition>) -> Vec<&'a Setting> {
    let (mut settings, mut seen) = (Vec::new(), HashSet::new());
    conditions.into_iter().for_each(|condition| condition.add_settings(&mut settings));
    settings.retain(|setting| seen.insert(&setting.text));
    settings
}

impl Parse for Condition {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if let Some(LitBool { value, .. }) = input.parse()? {
            return Ok(if value { Self::All(Vec::new()) } else { Self::Any(Vec::new()) });
        }
        Ok(match input.parse()? {
            Meta::List(list) if list.path.is_ident("all") => Self::All(parts(&list)?),
            Meta::List(list) if list.path.is_ident("any") => Self::Any(parts(&list)?),
            Meta::List(list) if list.path.is_ident("not") => Self::Not(Self::of_cfg(&list).into()),
            other => Setting::new(&other).map_or_else(|| Self::unknown(other), Self::Set),
        })
    }
}

fn parts(list: &MetaList) -> syn::Result<Vec<Condition>> {
    list.parse_args_with(Punctuated::<Condition, Token![,]>::parse_terminated).map(Vec::from_iter)
}

impl Setting {
    /// `None` unless `meta` is a name, or a name with a string.
    pub fn new(meta: &Meta) -> Option<Self> {
        let name = meta.path().get_ident()?;
        let text = match meta {
            Meta::Path(_) => name.to_string(),
            Meta::NameValue(MetaNameValue {
                value: Expr::Lit(ExprLit { lit: Lit::Str(value), .. }),
                ..
            }) => {
                format!("{name} = {:?}", value.value())
            }
            _ => return None,
        };
        let parsed = Expression::parse(&text).ok();
        let of_target = match parsed.as_ref().and_then(|parsed| parsed.predicates().next()) {
            Some(Predicate::Target(asked)) if ALL_BUILTINS.iter().any(|it| asked.matches(it)) => {
                Some(asked)
            }
            _ => None,
        };
        Some(Self { text, of_target })
    }
}
