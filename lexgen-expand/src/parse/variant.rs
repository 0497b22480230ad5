//! The options of `#[lexer(…)]` on a variant.

use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, LitStr, Result};

use super::names;
use super::options::{self, Given};
use super::reading::Reading;
use crate::model::Variant;
use crate::util::errors::Errors;

pub fn parse(variant: &syn::Variant, errors: &mut Errors) -> Variant {
    let (name, fields) = (variant.ident.clone(), variant.fields.clone());
    let (mut parsed, mut given) =
        (Variant { name, fields, label: None, is_trivia: false }, Given::default());
    let is_own = |attribute: &&Attribute| attribute.path().is_ident("lexer");
    for attribute in variant.attrs.iter().filter(is_own) {
        options::in_attribute(
            attribute,
            "#[lexer(label = \"a name\")]",
            errors,
            |input, errors| {
                options::each(input, Reading::Lexgen, errors, |input, errors| {
                    let name = option(input, &mut parsed)?;
                    given.once(&name.to_string(), &name, errors);
                    Ok(())
                });
                Ok(())
            },
        );
    }
    parsed
}

/// Gives the option's name.
fn option(input: ParseStream, variant: &mut Variant) -> Result<Ident> {
    let name = options::option_name(input)?;
    let message = match name.to_string().as_str() {
        "trivia" => {
            variant.is_trivia = true;
            return options::flag(input, &name).map(|()| name);
        }
        "label" => {
            let label = options::value::<LitStr>(input, &name, "\"a name\"")?.value();
            if !label.is_empty() {
                variant.label = Some(label);
                return Ok(name);
            }
            "a label cannot be empty\nhelp: say what messages should call the token".to_owned()
        }
        key if names::OF_LEXER.contains(&key) => {
            format!("`{name}` belongs on the enum, not on a variant")
        }
        key if names::OF_RULE.contains(&key) => format!(
            "`{name}` is an option of a rule, not of a variant\nhelp: move it into `#[token(…)]` or `#[regex(…)]`"
        ),
        _ => return Err(options::unknown("option", &name, names::OF_VARIANT)),
    };
    Err(Error::new_spanned(name, message))
}

/// What to say of such an option in another `place`.
pub fn misplaced(name: &Ident, place: &str) -> String {
    let value = if name == "label" { " = \"…\"" } else { "" };
    format!(
        "`{name}` is an option of a variant, not of {place}\nhelp: write `#[lexer({name}{value})]` on the variant"
    )
}
