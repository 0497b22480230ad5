//! A Rust file, and the token enums in it.

pub mod find;
mod imports;
pub mod messages;
pub mod token_enum;

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::Level;
use find::Contents;
use lexgen_expand::Expansion;
use messages::Message;
use proc_macro2::{LineColumn, Span, TokenStream, TokenTree};
use token_enum::TokenEnum;

use crate::cfg::condition::Condition;
use crate::output::diagnostics::{self, Place};
use crate::util::failure::Failure;
use crate::util::{files, text};

/// Far above what people write, and far below what the stack holds.
const MOST_NESTED: usize = 500;

pub struct SourceFile {
    /// Its path, for messages.
    pub name: String,
    /// All spans are offsets into this.
    pub text: String,
    pub contents: Contents,
}

impl SourceFile {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (name, bytes) = (text::path(path), files::read(path)?);
        let text = files::decode(&bytes, &format!("`{name}`")).map_err(Failure::new)?;
        let mut file = Self { name, text: files::normalised(text), contents: Contents::default() };
        match tokens(&file.text).and_then(syn::parse2) {
            Ok(syntax) => file.contents = find::contents(&syntax),
            Err(error) => {
                let message = format!("`{}` does not parse as Rust: {error}", file.name);
                file.show(Level::ERROR, &message, error.span());
                return Err(Failure::Reported);
            }
        }
        Ok(file)
    }

    pub fn show(&self, level: Level<'_>, message: &str, span: Span) {
        let is_here = span.source_text().is_some() && self.text.get(span.byte_range()).is_some();
        let (bytes, start) = if is_here { (span.byte_range(), span.start()) } else { self.end() };
        diagnostics::show(
            level,
            message,
            Some(Place { file: &self.name, text: &self.text, bytes, start }),
        );
    }

    /// The place for what has none of its own, as the end of the input has not.
    fn end(&self) -> (Range<usize>, LineColumn) {
        let text = self.text.trim_end();
        let column = text.chars().rev().take_while(|&c| c != '\n').count();
        (text.len()..text.len(), LineColumn { line: text.split('\n').count(), column })
    }

    /// Reports each enum inside a macro.
    pub fn show_hidden(&self, level: &Level<'_>) {
        let message = "this enum is inside a macro, which only the compiler can expand\n\
            help: move it out of the macro, or use the derive";
        self.contents.hidden.iter().for_each(|&span| self.show(level.clone(), message, span));
    }

    /// The enums that are called `name`, or all. There is at least one.
    pub fn enums(&self, name: Option<&str>) -> Result<Vec<&TokenEnum>, Failure> {
        let all = &self.contents.enums;
        let having = |test: &dyn Fn(&str) -> bool| -> Vec<&TokenEnum> {
            all.iter().filter(|found| test(&found.path)).collect()
        };
        let chosen = match name {
            None => all.iter().collect(),
            Some(name) if all.iter().any(|found| found.path == name) => {
                having(&|path| path == name)
            }
            Some(name) => having(&|path| path.ends_with(&format!("::{name}"))),
        };
        if !chosen.is_empty() {
            return Ok(chosen);
        }
        self.show_hidden(&Level::ERROR);
        Err(match name.filter(|_| !all.is_empty()) {
            Some(name) => Failure::new(format!(
                "`{}` has no token enum `{}`\nhelp: it has {}",
                self.name,
                text::printable(name),
                listed(&having(&|_| true))
            )),
            None if !self.contents.hidden.is_empty() => Failure::Reported,
            None => Failure::new(format!(
                "`{}` has no enum with `#[derive(Lexer)]` or `#[derive(Logos)]`",
                self.name
            )),
        })
    }

    /// Shows all that the derive would say, and gives `None` after an error.
    pub fn expand(
        &self,
        found: &TokenEnum,
        holds: &dyn Fn(&Condition) -> bool,
    ) -> Option<Expansion> {
        let (expansion, said) = messages::expand(found, holds);
        said.into_iter().for_each(|Message { level, text, span }| self.show(level, &text, span));
        expansion
    }
}

/// Their paths, each once.
pub fn listed(enums: &[&TokenEnum]) -> String {
    let mut seen = HashSet::new();
    let distinct = enums.iter().filter(|found| seen.insert(&found.path));
    distinct.map(|found| format!("`{}`", found.path)).collect::<Vec<_>>().join(", ")
}

/// The first line, if it names an interpreter.
pub fn shebang(source: &str) -> &str {
    let is_shebang =
        source.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    source.split_inclusive('\n').next().filter(|_| is_shebang).unwrap_or_default()
}

/// The tokens of a whole file, whose spans are offsets into it.
pub fn tokens(source: &str) -> syn::Result<TokenStream> {
    // Its line break stays, so that the lines keep their numbers.
    let skipped = shebang(source).trim_end_matches('\n').len();
    let tokens: TokenStream = (" ".repeat(skipped) + &source[skipped..]).parse().map_err(
        |error: proc_macro2::LexError| {
            let cause =
                "a bracket, quote or comment is not closed, or a character has no place in Rust";
            syn::Error::new(error.span(), cause)
        },
    )?;
    check_depth(tokens.clone(), 0).map(|()| tokens)
}

fn check_depth(tokens: TokenStream, depth: usize) -> syn::Result<()> {
    tokens.into_iter().try_for_each(|token| match token {
        TokenTree::Group(group) if depth < MOST_NESTED => check_depth(group.stream(), depth + 1),
        TokenTree::Group(group) => {
            let message = format!("brackets are nested more than {MOST_NESTED} deep");
            Err(syn::Error::new(group.span_open(), message))
        }
        _ => Ok(()),
    })
}
