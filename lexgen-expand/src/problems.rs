//! Points the grammar's problems at the user's tokens.

use lexgen_automata::sorted::SortedSet;
use lexgen_automata::{Change, Compiled, Lint, Part, Problem, RuleId, Site};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Fields, Type};

use crate::model::generics::Signature;
use crate::model::{Model, Rule, Variant, is_static_reference, option_of, peeled, plain};
use crate::util::errors::{Errors, Warning};

/// Adds the errors to `errors`, and returns the warnings.
pub fn report(
    model: &Model,
    compiled: Option<&Compiled>,
    problems: Vec<Problem>,
    errors: &mut Errors,
) -> Vec<Warning> {
    let rule = |id: RuleId| &model.rules[id.index()];
    let mut warnings = Vec::new();
    // A wrong option may have been meant as the priority or the `push` that a warning would ask for.
    let may_warn = errors.is_empty() && problems.iter().all(|problem| problem.lint.is_some());
    for Problem { site, message, lint, other } in problems {
        let at = locate(model, &site);
        let is_damaged = matches!(site, Site::Rule(id, _) if rule(id).is_damaged);
        match (lint, other) {
            (Some(lint), _) if !may_warn || is_allowed(model, &site, lint) => {}
            (Some(lint), _) => warnings.push(warning(at.span(), lint, message)),
            (None, Some((other, _))) if is_damaged || rule(other).is_damaged => {}
            (None, Some((other, note))) => {
                errors.at(at, message);
                errors.at(&rule(other).pattern, note);
            }
            (None, None) => errors.at(at, message),
        }
    }
    if let Some(compiled) = compiled {
        check_optional_groups(model, compiled, errors);
        warnings.extend(unused_groups(model, compiled).filter(|_| may_warn));
    }
    warnings
}

fn warning(span: Span, lint: Lint, message: String) -> Warning {
    Warning { span, name: lint.name(), message }
}

/// With several groups, or a field that borrows the text, the names may be only for the reader.
fn unused_groups<'a>(
    model: &'a Model,
    compiled: &'a Compiled,
) -> impl Iterator<Item = Warning> + 'a {
    (0..model.rules.len()).filter_map(|index| {
        let (rule, site) = (&model.rules[index], Site::Rule(RuleId::new(index), Part::Pattern));
        let Variant { name, fields: Fields::Unnamed(fields), .. } = model.variant(rule.variant?)
        else {
            return None;
        };
        let is_parsed = !matches!(peeled(&fields.unnamed.first()?.ty), Type::Reference(_));
        (is_parsed && rule.takes_text() && rule.groups.is_empty()).then_some(())?;
        let group = compiled.grammar.rules[index].lone_group()?;
        let message = format!(
            "the field of `{name}` is made from the whole match, and not from the group `{group}`\n\
             help: add `groups({group})` to the rule, or write the group as `(?:…)`"
        );
        (!is_allowed(model, &site, Lint::UnusedGroup))
            .then(|| warning(rule.pattern.span(), Lint::UnusedGroup, message))
    })
}

fn locate(model: &Model, site: &Site) -> TokenStream {
    match site {
        Site::Rule(id, part) => locate_part(model, &model.rules[id.index()], part),
        Site::Subpattern(index) => model.subpatterns[*index].1.to_token_stream(),
        Site::Mode(index) => model.modes[*index].to_token_stream(),
        Site::Grammar => model.name.to_token_stream(),
    }
}

fn locate_part(model: &Model, rule: &Rule, part: &Part) -> TokenStream {
    match part {
        Part::Pattern => rule.pattern.to_token_stream(),
        Part::FollowedBy => rule.followed_by.to_token_stream(),
        Part::NotFollowedBy => rule.not_followed_by.to_token_stream(),
        Part::Field(index) => model.groups(rule)[*index].0.to_token_stream(),
        Part::Mode(name) => {
            let entered = rule.change.iter().filter_map(|change| match change {
                Change::Push(mode) | Change::Switch(mode) => Some(mode),
                Change::Pop => None,
            });
            rule.modes.iter().chain(entered).find(|mode| plain(mode) == *name).to_token_stream()
        }
    }
}

fn is_allowed(model: &Model, site: &Site, lint: Lint) -> bool {
    let of_rules = model.rules.iter().filter_map(|rule| rule.callback.as_ref());
    let mut callbacks = of_rules.chain(&model.pending).chain(model.error_callback());
    model.allowed.contains(&lint)
        || match *site {
            Site::Rule(id, _) => model.rules[id.index()].allowed.contains(&lint),
            Site::Mode(index) => {
                callbacks.any(|callback| callback.may_enter(&model.modes[index], &model.modes))
            }
            _ => false,
        }
}

fn check_optional_groups(model: &Model, compiled: &Compiled, errors: &mut Errors) {
    for (rule, captures) in model.rules.iter().zip(&compiled.captures) {
        let Some(captures) = captures else { continue };
        for ((name, ty), &is_optional) in model.groups(rule).into_iter().zip(&captures.optional) {
            if let Some(ty) = ty.filter(|ty| is_optional && option_of(ty).is_none()) {
                let help = "wrap this type in `Option`";
                errors.at(
                    ty,
                    format!("the pattern can match without its group `{name}`\nhelp: {help}"),
                );
            }
        }
    }
}

/// Reports the fields that would keep matched text for longer than the input lives.
pub fn check_borrows(model: &Model, signature: &Signature, errors: &mut Errors) {
    let filled = model.rules.iter().filter(|rule| rule.takes_text()).map(|rule| rule.variant);
    let filled = SortedSet::from_iter(filled.chain([model.fallback, model.end]).flatten());
    for field in filled.iter().flat_map(|&id| &model.variant(id).fields) {
        let ty = option_of(&field.ty).unwrap_or(&field.ty);
        if is_static_reference(ty) && !signature.is_slice(ty, model.is_bytes()) {
            let help =
                "give the enum a lifetime and use it here, as in `&'s str`, or hold a `String`";
            errors
                .at(ty, format!("the matched text lives only as long as the input\nhelp: {help}"));
        }
    }
}
