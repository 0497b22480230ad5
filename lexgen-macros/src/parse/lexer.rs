//! The options of `#[lexer(…)]`.

use syn::parse::ParseStream;
use syn::{Error, Expr, Ident, Lifetime, LitBool, Result, Token, Type, token};

use super::options::{self, Given, in_parentheses, value};
use super::rule;
use crate::errors::Errors;
use crate::model::{EngineChoice, Model};

const KNOWN: [&str; 13] = [
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "skip_bom",
    "modes",
    "pending",
    "engine",
    "allow",
    "lifetime",
    "type",
    "crate",
];
const REPEATABLE: [&str; 4] = ["skip", "subpattern", "allow", "type"];

pub fn option(
    input: ParseStream,
    model: &mut Model,
    given: &mut Given,
    errors: &mut Errors,
) -> Result<()> {
    let name = options::option_name(input)?;
    let key = name.to_string();
    match key.as_str() {
        "skip" if input.peek(token::Paren) => {
            model.rules.push(in_parentheses(input, &name, "skip(\"…\")", |inside| {
                rule::parse(inside, None, false, errors)
            })?);
        }
        "skip" => {
            let pattern = input.parse().map_err(|_| {
                Error::new_spanned(&name, "expected `skip \"…\"` or `skip(\"…\", options)`")
            })?;
            model.rules.push(rule::without_options(pattern, None, false));
        }
        "subpattern" => {
            let own_name = options::option_name(input)
                .map_err(|_| Error::new_spanned(&name, "expected `subpattern name = \"…\"`"))?;
            let pattern = value(input, &own_name, "\"[0-9]\"")?;
            model.subpatterns.push((own_name, pattern));
        }
        "type" => {
            let parameter: Ident = input
                .parse()
                .map_err(|_| Error::new_spanned(&name, "expected `type T = Concrete`"))?;
            given.once(&format!("type {parameter}"), &parameter, errors);
            model.concrete.push((parameter.clone(), value(input, &parameter, "u32")?));
        }
        "extras" => model.extras = Some(value(input, &name, "MyState")?),
        "error" if input.peek(token::Paren) => {
            model.error = Some(in_parentheses(input, &name, "error(MyError, callback)", error)?)
        }
        "error" => model.error = Some((value(input, &name, "MyError")?, None)),
        "utf8" => model.utf8 = Some(value::<LitBool>(input, &name, "false")?.value),
        "skip_bom" => model.skip_bom = true,
        "modes" => model.modes = options::names(input, &name, "modes(Code, Text)")?,
        "pending" => model.pending = Some(value(input, &name, "callback")?),
        "engine" => model.engine = Some(engine(&value(input, &name, "lazy")?)?),
        "allow" => model.allowed.extend(options::lints(input, &name)?),
        "lifetime" if input.peek2(keyword::none) => {
            model.lifetime = Some(value::<keyword::none>(input, &name, "none").map(|_| None)?)
        }
        "lifetime" => model.lifetime = Some(Some(value::<Lifetime>(input, &name, "'a")?)),
        "crate" => model.runtime = Some(value(input, &name, "my_crate::lexgen_runtime")?),
        "__vectors" => model.always_vectors = true,
        "__unguarded" => model.unguarded = true,
        "source" => {
            return Err(Error::new_spanned(
                name,
                "unknown option `source`\nhelp: for `[u8]` input, write `utf8 = false`",
            ));
        }
        "export_dir" => {
            return Err(Error::new_spanned(
                name,
                "unknown option `export_dir`\nhelp: build with `LEXGEN_DUMP=dir` set",
            ));
        }
        _ if rule::KNOWN.contains(&key.as_str()) && key != "mode" => {
            let help = format!("for a skip, write `skip(\"…\", {name} …)`");
            return Err(Error::new_spanned(
                &name,
                format!("`{name}` is an option of a rule, not of the lexer\nhelp: {help}"),
            ));
        }
        _ => return Err(options::unknown("option", &name, &KNOWN)),
    }
    if !REPEATABLE.contains(&key.as_str()) {
        given.once(&key, &name, errors);
    }
    Ok(())
}

mod keyword {
    syn::custom_keyword!(none);
    syn::custom_keyword!(callback);
}

fn error(input: ParseStream) -> Result<(Type, Option<Expr>)> {
    let ty = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Ok((ty, None));
    }
    if input.peek(keyword::callback) && input.peek2(Token![=]) {
        input.parse::<keyword::callback>()?;
        input.parse::<Token![=]>()?;
    }
    let callback = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((ty, Some(callback)))
}

fn engine(name: &Ident) -> Result<EngineChoice> {
    match name.to_string().as_str() {
        "table" => Ok(EngineChoice::Table),
        "lazy" => Ok(EngineChoice::Lazy),
        _ => Err(options::unknown("engine", name, &["table", "lazy"])),
    }
}
