//! The pattern and options of a token, regex or skip. All three come through here.

use lexgen_automata::{Case, Change, text};
use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitBool, LitInt, Result, Token, token};

use super::options::{self, Given, value};
use super::reading::Reading;
use super::{extent, lexer};
use crate::callback::Callback;
use crate::errors::Errors;
use crate::model::{Literal, Rule, VariantId};

pub const KNOWN: [&str; 12] = [
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "pop",
    "switch",
    "reads_ahead",
    "allow",
    "allow_greedy",
];

pub fn without_options(pattern: Literal, variant: Option<VariantId>, is_token: bool) -> Rule {
    Rule {
        variant,
        is_token,
        pattern,
        callback: None,
        priority: None,
        case: Case::Exact,
        reads_ahead: false,
        followed_by: None,
        not_followed_by: None,
        modes: Vec::new(),
        change: None,
        allowed: Vec::new(),
        is_damaged: false,
    }
}

pub fn parse(
    input: ParseStream,
    reading: Reading,
    variant: Option<VariantId>,
    is_token: bool,
    errors: &mut Errors,
) -> Result<Rule> {
    let mut rule = without_options(input.parse()?, variant, is_token);
    let known_errors = errors.len();
    if !input.is_empty() && input.parse::<Token![,]>().is_err() {
        errors.push(input.error("expected `,` after the pattern"));
    }
    let (mut given, mut is_first) = (Given::default(), true);
    options::each(input, reading, errors, |input, errors| {
        if is_option(input, if std::mem::take(&mut is_first) { reading } else { Reading::Lexgen }) {
            option(input, &mut rule, &mut given, errors)
        } else {
            set_callback(&mut rule, input.parse()?)
        }
    });
    rule.is_damaged = errors.len() > known_errors;
    Ok(rule)
}

/// Tells an option, right or misspelt, from a callback.
fn is_option(input: ParseStream, reading: Reading) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else { return false };
    if ahead.peek(token::Paren) {
        return text::nearest(&name, KNOWN).is_some();
    }
    let stands_alone = ahead.is_empty() || ahead.peek(Token![,]);
    ahead.peek(Token![=])
        || ahead.peek(syn::Lit)
        || stands_alone
            && !reading.takes_for_callback(&name)
            && [
                "pop",
                "reads_ahead",
                "allow_greedy",
                "ignore_case",
                "priority",
                "followed_by",
                "not_followed_by",
            ]
            .contains(&name.as_str())
}

fn option(
    input: ParseStream,
    rule: &mut Rule,
    given: &mut Given,
    errors: &mut Errors,
) -> Result<()> {
    let name = options::option_name(input)?;
    let key = name.to_string();
    match key.as_str() {
        "callback" => return set_callback(rule, value(input, &name, "|lex| lex.slice().len()")?),
        "priority" => {
            let number: LitInt = value(input, &name, "3")?;
            let parsed = number.base10_parse::<u32>();
            let priority = parsed.map_err(|_| {
                Error::new_spanned(
                    number,
                    format!("a priority is a whole number from 0 to {}", u32::MAX),
                )
            })?;
            rule.priority = Some(priority as usize);
        }
        "ignore" => {
            for flag in options::names(input, &name, "ignore(case)")? {
                let case = match flag.to_string().as_str() {
                    "case" => Case::Unicode,
                    "ascii_case" => Case::Ascii,
                    _ => return Err(options::unknown("flag", &flag, &["case", "ascii_case"])),
                };
                if ![Case::Exact, case].contains(&std::mem::replace(&mut rule.case, case)) {
                    let message = "`case` cannot go with `ascii_case`\nhelp: remove one";
                    return Err(Error::new_spanned(flag, message));
                }
            }
        }
        "followed_by" => rule.followed_by = Some(value(input, &name, "\"[0-9]\"")?),
        "not_followed_by" => rule.not_followed_by = Some(value(input, &name, "\"[0-9]\"")?),
        "mode" => rule.modes = options::one_or_more_modes(input, &name)?,
        "push" => rule.change = Some(Change::Push(options::mode(input, &name)?)),
        "switch" => rule.change = Some(Change::Switch(options::mode(input, &name)?)),
        "reads_ahead" => {
            options::flag(input, &name)?;
            rule.reads_ahead = true;
        }
        "pop" => {
            options::flag(input, &name)?;
            rule.change = Some(Change::Pop);
        }
        "allow" => rule.allowed = options::lints(input, &name)?,
        "allow_greedy" if input.peek(Token![=]) => _ = value::<LitBool>(input, &name, "true")?,
        "allow_greedy" => {}
        "ignore_case" => {
            return Err(Error::new_spanned(
                name,
                "unknown option `ignore_case`\nhelp: write `ignore(case)`",
            ));
        }
        _ if lexer::KNOWN.contains(&key.as_str()) && key != "modes" => {
            let message = format!(
                "`{name}` is an option of the lexer, not of a rule\nhelp: move it to `#[lexer(…)]` on the enum"
            );
            return Err(Error::new_spanned(name, message));
        }
        _ => return Err(options::unknown("option", &name, &KNOWN)),
    }
    given.once(
        if matches!(key.as_str(), "push" | "pop" | "switch") { "change" } else { &key },
        &name,
        errors,
    );
    Ok(())
}

fn set_callback(rule: &mut Rule, callback: Callback) -> Result<()> {
    let mistake = match (callback.tokens(), callback.head_and_body()) {
        ([TokenTree::Literal(_)], _) => {
            "expected a callback or an option\nhelp: for a second pattern, repeat the attribute"
        }
        (_, Some((head, _))) if extent::count_parameters(head) != 1 => {
            "a callback takes one argument, the lexer\nhelp: write `|lex| …`"
        }
        _ if rule.callback.is_some() => "this rule has a callback already\nhelp: remove one",
        _ => {
            rule.callback = Some(callback);
            return Ok(());
        }
    };
    Err(Error::new_spanned(callback, mistake))
}
