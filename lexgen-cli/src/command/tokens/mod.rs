//! `lexgen tokens`

mod fields;
mod line;
mod rules;

use std::io::{self, Read};
use std::path::Path;

use annotate_snippets::Level;
use lexgen_core::{ErrorKind, Source};
use line::Line;
use rules::Rules;

use super::choice;
use crate::arguments::Tokens;
use crate::output::{self, diagnostics};
use crate::util::failure::Failure;
use crate::util::{files, text};

pub fn run(Tokens { choice, input, json }: &Tokens) -> Result<(), Failure> {
    let (file, expansion) = choice::expand(choice)?;
    let (name, bytes) = read(input)?;
    let rules = Rules::new(&expansion, &file.contents);
    let notes =
        [rules.note_on_callbacks(), rules.note_on_conditions(), fields::note(&expansion.model)];
    notes.iter().flatten().for_each(|note| diagnostics::show(Level::NOTE, note, None));
    if expansion.model.is_bytes() {
        return lex(&rules, &bytes[..], *json);
    }
    let or_bytes =
        |message: String| Failure::new(message + ", or give the enum `#[lexer(utf8 = false)]`");
    lex(&rules, files::decode(&bytes, &name).map_err(or_bytes)?, *json)
}

/// The input's name for messages, and its content.
fn read(input: &Path) -> Result<(String, Vec<u8>), Failure> {
    if input != Path::new("-") {
        return Ok((format!("`{}`", text::path(input)), files::read(input)?));
    }
    let (name, mut bytes) = ("the standard input", Vec::new());
    let read = io::stdin().read_to_end(&mut bytes);
    read.map_err(|error| Failure::new(format!("cannot read {name}: {error}")))?;
    Ok((name.to_owned(), bytes))
}

fn lex<S: Source + AsRef<[u8]> + ?Sized>(
    rules: &Rules,
    input: &S,
    json: bool,
) -> Result<(), Failure> {
    let mut grammar = rules.grammar::<S>(false)?;
    let first = grammar.lexer(input).next();
    if matches!(first, Some(Err(error)) if error.kind() == ErrorKind::ByteOrderMark) {
        let note = "passing over the input's byte-order mark, which is an error for this lexer\n\
            help: `#[lexer(skip_bom)]` makes the lexer pass over it too";
        diagnostics::show(Level::NOTE, note, None);
        grammar = rules.grammar(true)?;
    }
    let (mut lexer, mut errors, width) = (grammar.lexer(input), 0_usize, rules.longest_name());
    output::to_stdout(|out| {
        while let Some(item) = lexer.next() {
            errors += usize::from(item.is_err());
            let (location, span, text) = (lexer.location(), lexer.span(), lexer.slice().as_ref());
            let line = Line {
                item: item.map(|variant| &*variant.name).map_err(|_| lexer.explain()),
                location,
                span,
                text,
            };
            if json { line.write_json(out) } else { line.write(out, width) }?;
        }
        Ok(())
    })?;
    match errors {
        0 => Ok(()),
        1 => Err(Failure::new("the input has 1 error")),
        _ => Err(Failure::new(format!("the input has {errors} errors"))),
    }
}
