//! The one enum that `tokens`, `report` and `dot` work on, in one configuration.

use std::collections::HashSet;

use annotate_snippets::Level;
use lexgen_expand::Expansion;

use crate::arguments::Choice;
use crate::cfg::configuration::{Allowed, Configuration, spelt};
use crate::cfg::{condition, versions};
use crate::output::diagnostics;
use crate::source::token_enum::TokenEnum;
use crate::source::{self, SourceFile};
use crate::util::failure::Failure;

pub fn expand(
    Choice { file, name, settings }: &Choice,
) -> Result<(SourceFile, Expansion), Failure> {
    let (allowed, file) = (Allowed::new(&settings.assumptions)?, SourceFile::read(file)?);
    let named = file.enums(name.as_deref())?;
    if named.iter().map(|found| &found.path).collect::<HashSet<_>>().len() > 1 {
        return Err(Failure::new(format!(
            "`{}` has several token enums: {}\nhelp: pick one, as in `--enum {}`",
            file.name,
            source::listed(&named),
            named[0].path
        )));
    }
    let (found, configuration) = pick(&named, &allowed)?;
    explain(found, &named, &configuration, &allowed);
    let expansion = file.expand(found, &|condition| configuration.holds(condition));
    Ok((file, expansion.ok_or(Failure::Reported)?))
}

/// Of the enums of one name, that which exists. If there is only one, what it needs is turned on.
fn pick<'a>(
    named: &[&'a TokenEnum],
    allowed: &Allowed,
) -> Result<(&'a TokenEnum, Configuration), Failure> {
    let needed = match named {
        [only] => versions::of(&only.presence, &[], allowed).configurations.into_iter().next(),
        _ => None,
    };
    let configuration = needed.unwrap_or_else(|| allowed.usual());
    let present: Vec<_> =
        named.iter().filter(|found| configuration.holds(&found.presence)).collect();
    if let [only] = present[..] {
        return Ok((only, configuration));
    }
    let (path, settings) =
        (&named[0].path, condition::settings(named.iter().map(|found| &found.presence)));
    let how_many = if present.is_empty() { "no enum" } else { "more than one enum" };
    Err(Failure::new(match settings.is_empty() {
        true => format!(
            "there is {how_many} `{path}`\nhelp: give the one to use a name of its own, and no `cfg`"
        ),
        false => format!(
            "there is {how_many} `{path}` with {}\nhelp: set what one needs with `--cfg`",
            configuration.describe(&settings)
        ),
    }))
}

/// Says what was assumed, if the user has left open something that makes a difference.
fn explain(
    found: &TokenEnum,
    named: &[&TokenEnum],
    configuration: &Configuration,
    allowed: &Allowed,
) {
    let dependences = found.dependences();
    let of_choice = named.iter().filter(|_| named.len() > 1).map(|found| &found.presence);
    let settings = condition::settings(of_choice.chain(dependences.iter().map(|it| &it.condition)));
    let is_open = |setting: &&&_| {
        allowed.leaves_open(setting)
            || allowed.plain().any(|it| it.is_set(setting) != allowed.usual().is_set(setting))
    };
    if let Some(open) = settings.iter().find(is_open) {
        let note = format!(
            "taking the `{}` of line {}, as it is with {}\nhelp: to change that, give for instance `--cfg '{}'`",
            found.path,
            found.item.ident.span().start().line,
            configuration.describe(&settings),
            spelt(open, !configuration.is_set(open))
        );
        diagnostics::show(Level::NOTE, &note, None);
    }
}
