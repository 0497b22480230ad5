//! `lexgen generate`

use std::io;
use std::path::Path;

use annotate_snippets::Level;
use lexgen_expand::Expansion;
use proc_macro2::Span;

use crate::arguments::Generate;
use crate::output::destination::{self, Destination};
use crate::rewrite::{conditions, header};
use crate::source::SourceFile;
use crate::source::token_enum::TokenEnum;
use crate::util::failure::Failure;
use crate::util::{files, text};
use crate::{output, rewrite};

pub fn run(Generate { input, output, check }: &Generate) -> Result<(), Failure> {
    let code = generated(input)?;
    let Some(output) = output else { return print(code) };
    let cannot = |error| files::cannot(if *check { "check" } else { "write" }, output, &error);
    let old = match Destination::of(output).map_err(cannot)? {
        Destination::StandardOutput | Destination::Stream if *check => {
            let name = text::path(output);
            return Err(Failure::new(format!(
                "`--check` needs a regular file, and `{name}` is none"
            )));
        }
        Destination::StandardOutput => return print(code),
        Destination::Stream => return destination::write_stream(output, code).map_err(cannot),
        Destination::Missing => None,
        Destination::File(old) => Some(replaceable(input, output, &old)?),
    };
    match (old, check) {
        (Some(old), _) if old == code => Ok(()),
        (_, false) => destination::replace(output, &code).map_err(cannot),
        (old, true) => {
            let state = if old.is_some() { "is out of date" } else { "does not exist" };
            let [input, output] = [input, output].map(|path| text::path(path));
            Err(Failure::new(format!(
                "`{output}` {state}\nhelp: run `lexgen generate {input} -o {output}`"
            )))
        }
    }
}

/// The `old` content of `output` as text, if nothing is lost by replacing it.
fn replaceable(input: &Path, output: &Path, old: &[u8]) -> Result<String, Failure> {
    let (name, old) = (text::path(output), files::normalised(&String::from_utf8_lossy(old)));
    if files::is_same(input, output) {
        Err(Failure::new(format!(
            "refusing to overwrite the input, `{name}`, as its rules would be lost\nhelp: give `-o` another file"
        )))
    } else if old.trim().is_empty() || header::opens(&old) {
        Ok(old)
    } else {
        Err(Failure::new(format!(
            "`{name}` was not written by `lexgen generate`, so it is left as it is\n\
             help: give `-o` another file, or remove this one first"
        )))
    }
}

fn generated(input: &Path) -> Result<String, Failure> {
    let file = SourceFile::read(input)?;
    let enums = file.enums(None)?;
    let with_code = |found| Some((found, expand(&file, found)?));
    let expanded: Vec<_> = enums.iter().copied().filter_map(with_code).collect();
    file.show_hidden(&Level::ERROR);
    if expanded.len() < enums.len() || !file.contents.hidden.is_empty() {
        return Err(Failure::Reported);
    }
    let name = text::path(input.file_name().unwrap_or_default().as_ref());
    rewrite::file(&file, &name, &expanded).map_err(|error| {
        file.show(Level::ERROR, &error.to_string(), error.span());
        Failure::Reported
    })
}

/// Conditions are refused first, as rules that exclude each other would seem to tie.
fn expand(file: &SourceFile, found: &TokenEnum) -> Option<Expansion> {
    let refuse = |spans: Vec<Span>| {
        spans.iter().for_each(|&span| file.show(Level::ERROR, conditions::MESSAGE, span));
        spans.is_empty().then_some(())
    };
    refuse(conditions::on_rules(found))?;
    let expansion = file.expand(found, &|_| true)?;
    refuse(conditions::on_other_variants(found, &expansion.model)).map(|()| expansion)
}

fn print(code: String) -> Result<(), Failure> {
    let code = destination::as_fits(&io::stdout(), code);
    output::to_stdout(|out| out.write_all(code.as_bytes()))
}
