//! From attributes to the [`Model`].

mod lexer;
mod options;
mod rule;

use lexgen_automata::Lint;
use proc_macro2::Span;
use syn::{Attribute, Data, DeriveInput, Fields, Ident, Meta};

use crate::errors::Errors;
use crate::model::{Model, Rule, Variant, VariantId, mentions, plain};

pub fn model(input: &DeriveInput, errors: &mut Errors) -> Model {
    let mut model = Model::new(input.ident.clone(), input.vis.clone());
    let mut given = options::Given::default();
    for attribute in &input.attrs {
        if attribute.path().is_ident("lexer") {
            options::in_attribute(attribute, "#[lexer(skip \"…\")]", errors, |input, errors| {
                options::each(input, errors, |input, errors| {
                    lexer::option(input, &mut model, &mut given, errors)
                });
                Ok(())
            });
        }
    }
    if allows_deprecated(&input.attrs) {
        model.allowed.extend([Lint::Shadowed, Lint::UnusedMode]);
    }
    check_default_modes(&mut model, errors);
    refuse(&input.attrs, &RULE_ATTRIBUTES, "on a variant, not on the enum", errors);
    let help = "help: write an enum with one variant for each kind of token";
    match &input.data {
        Data::Enum(data) => {
            data.variants.iter().for_each(|variant| add_variant(&mut model, variant, errors))
        }
        Data::Struct(data) => {
            errors.at(data.struct_token, format!("`Lexer` cannot be derived for a struct\n{help}"))
        }
        Data::Union(data) => {
            errors.at(data.union_token, format!("`Lexer` cannot be derived for a union\n{help}"))
        }
    }
    model
}

/// Reports an unknown mode here, once, rather than at every rule that would take it.
fn check_default_modes(model: &mut Model, errors: &mut Errors) {
    let declared: Vec<String> = model.modes.iter().map(plain).collect();
    let known: Vec<&str> = declared.iter().map(String::as_str).collect();
    for mode in model.default_modes.extract_if(.., |mode| !declared.contains(&plain(mode))) {
        if known.is_empty() {
            errors.at(
                &mode,
                format!("unknown mode `{mode}`\nhelp: declare it, as in `modes(Initial, {mode})`"),
            );
        } else {
            errors.push(options::unknown("mode", &mode, &known));
        }
    }
}

const RULE_ATTRIBUTES: [&str; 4] = ["token", "regex", "fallback", "end"];

fn add_variant(model: &mut Model, variant: &syn::Variant, errors: &mut Errors) {
    let id = VariantId(model.variants.len());
    model.variants.push(Variant { name: variant.ident.clone(), fields: variant.fields.clone() });
    refuse(&variant.attrs, &["lexer"], "on the enum, not on a variant", errors);
    for field in &variant.fields {
        refuse(&field.attrs, &RULE_ATTRIBUTES, "on the variant, not on a field", errors);
        refuse(&field.attrs, &["lexer"], "on the enum, not on a field", errors);
    }
    let first_rule = model.rules.len();
    for attribute in &variant.attrs {
        let Some(name) = attribute.path().get_ident().map(ToString::to_string) else { continue };
        match name.as_str() {
            "token" | "regex" => {
                let form = format!("#[{name}(\"…\")]");
                options::in_attribute(attribute, &form, errors, |input, errors| {
                    model.rules.push(rule::parse(input, Some(id), name == "token", errors)?);
                    Ok(())
                });
            }
            "fallback" => mark(&mut model.fallback, id, attribute, variant, errors),
            "end" => mark(&mut model.end, id, attribute, variant, errors),
            _ => {}
        }
    }
    let rules = &mut model.rules[first_rule..];
    if allows_deprecated(&variant.attrs) {
        rules.iter_mut().for_each(|rule| rule.allowed.push(Lint::Shadowed));
    }
    if matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() > 1)
        && rules.iter().any(Rule::takes_text)
    {
        errors.at(
            &variant.fields,
            "the matched text can fill one unnamed field only\nhelp: name the fields after groups \
             of the pattern, or add a callback that returns the token",
        );
    }
}

/// The compiler names the lint `deprecated` for our warnings, but does not carry its level over to
/// the items that a derive adds.
fn allows_deprecated(attributes: &[Attribute]) -> bool {
    let lint = Ident::new("deprecated", Span::call_site());
    attributes.iter().any(|attribute| {
        matches!(&attribute.meta, Meta::List(list) if list.path.is_ident("allow") && mentions(list.tokens.clone(), &lint))
    })
}

/// Makes `variant` the fallback or the end.
fn mark(
    slot: &mut Option<VariantId>,
    id: VariantId,
    attribute: &Attribute,
    variant: &syn::Variant,
    errors: &mut Errors,
) {
    let name = if attribute.path().is_ident("end") { "#[end]" } else { "#[fallback]" };
    if !matches!(attribute.meta, Meta::Path(_)) {
        errors.at(attribute, format!("`{name}` takes no options"));
    }
    if variant.fields.len() > 1 || variant.fields.iter().any(|field| field.ident.is_some()) {
        errors.at(
            &variant.fields,
            format!("the `{name}` variant can have one unnamed field at most, for its text"),
        );
    } else if slot.replace(id).is_some() {
        errors.at(attribute, format!("`{name}` is given twice\nhelp: keep it on one variant"));
    }
}

fn refuse(attributes: &[Attribute], names: &[&str], place: &str, errors: &mut Errors) {
    for attribute in attributes {
        if let Some(name) = names.iter().find(|name| attribute.path().is_ident(name)) {
            errors.at(attribute, format!("`#[{name}]` belongs {place}"));
        }
    }
}
