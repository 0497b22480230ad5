//! `lexgen check`

use std::collections::HashMap;
use std::path::Path;

use annotate_snippets::Level;

use crate::arguments::Check;
use crate::cfg::condition::{self, Condition};
use crate::cfg::configuration::{Allowed, Configuration};
use crate::cfg::versions::{self, Versions};
use crate::output::diagnostics;
use crate::source::SourceFile;
use crate::source::messages::{self, Message};
use crate::source::token_enum::TokenEnum;
use crate::util::failure::Failure;

pub fn run(Check { files, name, settings }: &Check) -> Result<(), Failure> {
    let allowed = Allowed::new(&settings.assumptions)?;
    let failures = files.iter().filter_map(|path| check(path, name.as_deref(), &allowed).err());
    // Every file is checked, whatever is wrong with those before it.
    match failures.map(diagnostics::conclude).count() {
        0 => Ok(()),
        _ => Err(Failure::Reported),
    }
}

fn check(path: &Path, name: Option<&str>, allowed: &Allowed) -> Result<(), Failure> {
    let file = SourceFile::read(path)?;
    let wrong = file.enums(name)?.iter().filter(|found| !is_right(&file, found, allowed)).count();
    if name.is_none() {
        file.show_hidden(&Level::WARNING);
    }
    if wrong == 0 { Ok(()) } else { Err(Failure::Reported) }
}

/// Shows what the derive would say of any version of the enum.
fn is_right(file: &SourceFile, found: &TokenEnum, allowed: &Allowed) -> bool {
    let dependences = found.dependences();
    let conditions: Vec<&Condition> = dependences.iter().map(|it| &it.condition).collect();
    let Versions { configurations, is_complete } =
        versions::of(&found.presence, &conditions, allowed);
    let (settings, findings) = (condition::settings(conditions), findings(found, &configurations));
    for Finding { message: Message { level, text, span }, versions } in &findings {
        let note = (versions.len() < configurations.len()).then(|| {
            format!("\nnote: this is so with {}", configurations[versions[0]].describe(&settings))
        });
        file.show(level.clone(), &format!("{text}{}", note.unwrap_or_default()), *span);
    }
    let name = found.item.ident.span();
    if !is_complete {
        let note = format!(
            "this enum has too many conditions to check them in every combination; {} were checked\n\
             help: settle some with `--cfg`",
            configurations.len()
        );
        file.show(Level::NOTE, &note, name);
    } else if configurations.is_empty() {
        file.show(Level::NOTE, "this enum is not checked, as its `cfg` does not hold", name);
    }
    findings.iter().all(|finding| finding.message.level != Level::ERROR)
}

struct Finding {
    message: Message,
    /// The indices of the configurations that give it.
    versions: Vec<usize>,
}

/// Each message once, however many of the `configurations` give it.
fn findings(found: &TokenEnum, configurations: &[Configuration]) -> Vec<Finding> {
    let (mut findings, mut indices) = (Vec::new(), HashMap::new());
    for (version, configuration) in configurations.iter().enumerate() {
        for message in messages::expand(found, &|condition| configuration.holds(condition)).1 {
            let index = *indices
                .entry((message.span.byte_range(), message.text.clone()))
                .or_insert_with(|| {
                    findings.push(Finding { message, versions: Vec::new() });
                    findings.len() - 1
                });
            let versions = &mut findings[index].versions;
            versions.extend((versions.last() != Some(&version)).then_some(version));
        }
    }
    findings
}
