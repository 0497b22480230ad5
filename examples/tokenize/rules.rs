//! The format of a rules file: one rule a line. Blank lines and lines that start with `#` are ignored.
//!
//! | Line | Meaning |
//! |---|---|
//! | `token KIND = TEXT` | Exactly this text is a `KIND` |
//! | `regex KIND = PATTERN` | What matches is a `KIND` |
//! | `skip = PATTERN` | What matches is dropped |
//!
//! The options `ignore_case` and `priority N` go before the `=`. The text or pattern is the rest of
//! the line, unquoted and trimmed, so write a space at either end of a pattern as `[ ]`.

pub struct Rule<'s> {
    pub action: Action<'s>,
    pub pattern: &'s str,
    pub ignore_case: bool,
    pub priority: Option<usize>,
}

pub enum Action<'s> {
    Token(&'s str),
    Regex(&'s str),
    Skip,
}

/// Each rule, or what is wrong with it, after its line number.
pub fn parse(text: &str) -> impl Iterator<Item = (usize, Result<Rule<'_>, String>)> {
    (1..)
        .zip(crate::common::lines(text).map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        .map(|(number, line)| (number, rule(line)))
}

fn rule(line: &str) -> Result<Rule<'_>, String> {
    let (head, pattern) = line.split_once('=').ok_or("expected `=` and a pattern")?;
    let mut words = head.split_whitespace();
    let action = match words.next() {
        Some("token") => Action::Token(words.next().ok_or("expected a kind after `token`")?),
        Some("regex") => Action::Regex(words.next().ok_or("expected a kind after `regex`")?),
        Some("skip") => Action::Skip,
        _ => return Err("expected `token`, `regex` or `skip`".to_owned()),
    };
    let mut rule = Rule { action, pattern: pattern.trim(), ignore_case: false, priority: None };
    while let Some(option) = words.next() {
        match option {
            "ignore_case" => rule.ignore_case = true,
            "priority" => {
                let number = words.next().and_then(|word| word.parse().ok());
                rule.priority = Some(number.ok_or("expected a number after `priority`")?);
            }
            _ => {
                return Err(format!("expected `ignore_case`, `priority` or `=`, found `{option}`"));
            }
        }
    }
    Ok(rule)
}
