//! Errors, warnings and notes, as the compiler would show them.

use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::AutoStream;
use proc_macro2::LineColumn;

use super::excerpt::Excerpt;
use crate::util::failure::Failure;
use crate::util::text;

/// Some bytes of a file.
pub struct Place<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub bytes: Range<usize>,
    /// Where those start.
    pub start: LineColumn,
}

/// The first line of `message` is its title.
pub fn show(level: Level<'_>, message: &str, place: Option<Place<'_>>) {
    let mut lines = message.lines().map(text::printable);
    let title = level.clone().primary_title(lines.next().unwrap_or_default());
    let (mut groups, mut group) = (Vec::new(), Group::with_title(title));
    if let Some(Place { file, text, bytes, start }) = place {
        let Excerpt { text, marked, is_cut } = Excerpt::new(text, bytes);
        let marked = AnnotationKind::Primary.span(marked);
        let snippet = Snippet::source(text).line_start(start.line).annotation(marked);
        if is_cut {
            // The renderer would count the column from the cut.
            let origin = Origin::path(file).line(start.line).char_column(start.column + 1);
            groups.push(group.element(origin));
            group = Group::with_level(level).element(snippet);
        } else {
            group = group.element(snippet.path(file));
        }
    }
    for line in lines {
        group = group.element(match line.strip_prefix("help: ") {
            Some(help) => Level::HELP.message(help.to_owned()),
            None => Level::NOTE.message(line.trim_start_matches("note: ").to_owned()),
        });
    }
    groups.push(group);
    // This drops the colours, unless they go to a terminal and `NO_COLOR` is unset. It writes piece by
    // piece, so it gets a buffer.
    let mut shown = AutoStream::new(Vec::new(), AutoStream::choice(&io::stderr()));
    _ = writeln!(shown, "{}\n", Renderer::styled().render(&groups));
    _ = anstream::stderr().write_all(&shown.into_inner());
}

/// Says what is left to say, and gives the exit status.
pub fn conclude(failure: Failure) -> ExitCode {
    match failure {
        Failure::Message(message) => show(Level::ERROR, &message, None),
        Failure::Reported => {}
        Failure::PipeClosed => return ExitCode::SUCCESS,
    }
    ExitCode::FAILURE
}
