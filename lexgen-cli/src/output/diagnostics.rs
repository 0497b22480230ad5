//! Errors, warnings and notes, as the compiler would show them.

use std::io::Write;
use std::ops::Range;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::util::failure::Failure;
use crate::util::text;

/// Some bytes of a file.
pub struct Place<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub bytes: Range<usize>,
}

/// The first line of `message` is its title.
pub fn show(level: Level<'_>, message: &str, place: Option<Place<'_>>) {
    let mut lines = message.lines().map(text::printable);
    let mut group = Group::with_title(level.primary_title(lines.next().unwrap_or_default()));
    if let Some(Place { file, text, bytes }) = place {
        let marked = AnnotationKind::Primary.span(bytes);
        group = group.element(Snippet::source(masked(text)).path(file).annotation(marked));
    }
    for line in lines {
        group = group.element(match line.strip_prefix("help: ") {
            Some(help) => Level::HELP.message(help.to_owned()),
            None => Level::NOTE.message(line.trim_start_matches("note: ").to_owned()),
        });
    }
    // This stream drops the colours, unless it is a terminal and `NO_COLOR` is unset.
    _ = writeln!(anstream::stderr(), "{}\n", Renderer::styled().render(&[group]));
}

/// The renderer has pictures for ASCII's control characters. Each other one becomes a sign of its length.
fn masked(source: &str) -> String {
    let mask = |c: char| match c.len_utf8() {
        2 if text::is_control(c) => '¤',
        3 if text::is_control(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    source.chars().map(mask).collect()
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
