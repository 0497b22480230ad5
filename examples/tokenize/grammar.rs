//! Builds a grammar from a rules file, and traces each mistake back to its line.

use lexgen_runtime::dynamic::{Builder, Diagnostic, Grammar};

use crate::common::{self, Escaped, Failure, File};
use crate::rules::{self, Action, Rule};

/// The kinds of the grammar are the names in the file.
pub fn build(file: &File) -> Result<Grammar<&str>, Failure> {
    let mut builder = Grammar::builder();
    let (mut lines, mut mistakes) = (Vec::new(), Vec::new());
    for (line, rule) in rules::parse(&file.text) {
        match rule {
            Ok(rule) => {
                builder = add(builder, &rule).name(&format!("line {line}"));
                lines.push(line);
            }
            Err(cause) => mistakes.push((Some(line), cause)),
        }
    }
    if lines.is_empty() && mistakes.is_empty() {
        return Err(Failure::Input(message(file, None, "the file has no rules")));
    }
    let line_of = |diagnostic: &Diagnostic| diagnostic.rule().map(|rule| lines[rule]);
    match builder.build() {
        Ok(grammar) if mistakes.is_empty() => {
            for warning in grammar.warnings() {
                common::report(&message(file, line_of(warning), &format!("warning: {warning}")));
            }
            return Ok(grammar);
        }
        Ok(_) => {}
        Err(error) => {
            for mistake in error.diagnostics() {
                mistakes.push((line_of(mistake), mistake.to_string()));
            }
        }
    }
    mistakes.sort();
    let messages: Vec<_> =
        mistakes.iter().map(|(line, cause)| message(file, *line, cause)).collect();
    Err(Failure::Input(messages.join("\n")))
}

fn add<'s>(builder: Builder<&'s str>, rule: &Rule<'s>) -> Builder<&'s str> {
    let mut builder = match rule.action {
        Action::Token(kind) => builder.token(rule.pattern, kind),
        Action::Regex(kind) => builder.regex(rule.pattern, kind),
        Action::Skip => builder.skip(rule.pattern),
    };
    if rule.ignore_case {
        builder = builder.ignore_case();
    }
    if let Some(priority) = rule.priority {
        builder = builder.priority(priority);
    }
    builder
}

/// A diagnostic has several lines, and may quote the pattern.
fn message(file: &File, line: Option<usize>, cause: &str) -> String {
    let place = line.map(|line| format!(":{line}")).unwrap_or_default();
    let cause: Vec<_> = cause.lines().map(|line| Escaped(line).to_string()).collect();
    format!("{}{place}: {}", file.name, cause.join("\n  "))
}
