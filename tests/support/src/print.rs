//! Prints a [`Spec`] as the enum that a user would write.

use crate::{Case, Condition, Form, ModeChange, Pattern, Rule, Spec};

/// The value of `#[lexer(engine = …)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// Generated code, unless the automaton is large.
    Default,
    Table,
    Lazy,
}

/// The source of `pub enum Token`. Its method `parts` gives a token's index in [`Spec::variants`],
/// and its text if it holds one.
pub fn derive_source(spec: &Spec, backend: Backend) -> String {
    let mut lines = vec!["#[derive(lexgen_runtime::Lexer, Clone, Copy, Debug, PartialEq)]".into()];
    for option in enum_options(spec, backend) {
        lines.push(format!("#[lexer({option})]"));
    }
    lines.join("\n") + "\n" + &enum_source(spec, &[]) + &parts_source(spec)
}

fn holds_text(spec: &Spec, variant: &str) -> bool {
    matches!(spec.form(Some(variant)), Form::Text | Form::TextByCallback)
}

fn lifetime(spec: &Spec, name: &str) -> String {
    let is_needed = spec.variants().iter().any(|variant| holds_text(spec, variant));
    if is_needed { format!("<{name}>") } else { String::new() }
}

fn parts_source(spec: &Spec) -> String {
    let arm = |(index, name): (usize, &str)| match holds_text(spec, name) {
        true if spec.bytes => format!("Self::{name}(text) => ({index}, Some(text)),"),
        true => format!("Self::{name}(text) => ({index}, Some(text.as_bytes())),"),
        false => format!("Self::{name} => ({index}, None),"),
    };
    let arms: String = spec.variants().into_iter().enumerate().map(arm).collect();
    format!(
        "impl Token{} {{ pub fn parts(&self) -> (usize, Option<&[u8]>) {{ match self {{ {arms} }} }} }}\n",
        lifetime(spec, "'_")
    )
}

/// As [`derive_source`] without the line of derives, for a grammar that logos can express.
pub fn logos_source(spec: &Spec) -> String {
    const GREEDY: &[&str] = &["allow_greedy = true"];
    let skips = spec.rules.iter().filter(|rule| rule.variant.is_none());
    let skips = skips.map(|rule| format!("skip({})", arguments(spec, rule, GREEDY).join(", ")));
    let options = skips.chain(spec.bytes.then(|| "utf8 = false".into()));
    options.map(|option| format!("#[logos({option})]\n")).collect::<String>()
        + &enum_source(spec, GREEDY)
}

/// Every rule gets the options `extra`.
fn enum_source(spec: &Spec, extra: &[&str]) -> String {
    let mut lines = vec![format!("pub enum Token{} {{", lifetime(spec, "'s"))];
    let field = if spec.bytes { "(&'s [u8])" } else { "(&'s str)" };
    for name in spec.variants() {
        let is_this = |variant: &Option<String>| variant.as_deref() == Some(name);
        for rule in spec.rules.iter().filter(|rule| is_this(&rule.variant)) {
            let attribute = rule.pattern.literal().map_or("regex", |_| "token");
            let arguments = arguments(spec, rule, extra).join(", ");
            lines.push(format!("    #[{attribute}({arguments})]"));
        }
        lines.extend(is_this(&spec.fallback).then(|| "    #[fallback]".into()));
        lines.extend(is_this(&spec.end).then(|| "    #[end]".into()));
        lines.push(format!("    {name}{},", if holds_text(spec, name) { field } else { "" }));
    }
    lines.push("}\n".into());
    lines.join("\n")
}

fn enum_options(spec: &Spec, backend: Backend) -> Vec<String> {
    let warnings = "bare_dot, carriage_return, doubled_backslash, empty_comment, foreign_syntax, last_line, \
        missed_closer, pattern_in_token, shadowed, stray_range, strict_comment, unused_group, unused_mode";
    let mut options = vec![format!("allow({warnings})")];
    match backend {
        Backend::Default => {}
        Backend::Table => options.push("engine = table".into()),
        Backend::Lazy => options.push("engine = lazy".into()),
    }
    options.extend(spec.bytes.then(|| "utf8 = false".into()));
    options.extend(spec.skip_bom.then(|| "skip_bom".into()));
    options.extend(spec.recovers_attempt.then(|| "recover = attempt".into()));
    options.extend((spec.case != Case::Exact).then(|| ignore(spec.case)));
    if !spec.modes.is_empty() {
        options.push(format!("modes({})", spec.modes.join(", ")));
    }
    for rule in spec.rules.iter().filter(|rule| rule.variant.is_none()) {
        assert!(rule.pattern.literal().is_none(), "a skip is a regex");
        options.push(match &arguments(spec, rule, &[])[..] {
            [pattern] => format!("skip {pattern}"),
            arguments => format!("skip({})", arguments.join(", ")),
        });
    }
    options
}

fn arguments(spec: &Spec, rule: &Rule, extra: &[&str]) -> Vec<String> {
    let mut arguments = vec![match &rule.pattern {
        Pattern::Token(text) | Pattern::Regex(text) => string_literal(text),
        Pattern::ByteToken(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        Pattern::ByteRegex(regex) => format!("b{}", string_literal(regex)),
    }];
    let last = rule.gives_back.saturating_sub(1);
    let truncate = match rule.gives_back {
        0 => String::new(),
        count if spec.bytes => format!("lex.truncate(lex.slice().len() - {count});"),
        _ => format!("lex.truncate(lex.slice().char_indices().nth_back({last}).unwrap().0);"),
    };
    arguments.extend(match (spec.form(rule.variant.as_deref()), rule.gives_back) {
        (Form::Bare | Form::Text, 0) => None,
        (Form::Callback, 0) => Some("callback = |_| ()".into()),
        (Form::Bare | Form::Callback, _) => Some(format!("callback = |lex| {{ {truncate} }}")),
        (Form::TextByCallback, 0) => Some("callback = |lex| Some(lex.slice())".into()),
        _ => Some(format!("callback = |lex| {{ {truncate} lex.slice() }}")),
    });
    arguments.extend(rule.more.map(|more| format!("more = {more}")));
    arguments.extend(extra.iter().map(|&option| option.to_owned()));
    arguments.extend(rule.priority.map(|n| format!("priority = {n}")));
    arguments.extend((rule.case != spec.case).then(|| ignore(rule.case)));
    if let Some(regex) = &rule.followed_by {
        arguments.push(format!("followed_by = {}", string_literal(regex)));
    }
    if let Some(regex) = &rule.not_followed_by {
        arguments.push(format!("not_followed_by = {}", string_literal(regex)));
    }
    arguments.extend(rule.when.map(|condition| {
        let closure = match condition {
            Condition::Always => "|_| true",
            Condition::Never => "|_| false",
            Condition::EvenLength => "|lex| lex.slice().len().is_multiple_of(2)",
            Condition::EvenStart => "|lex| lex.span().start.is_multiple_of(2)",
        };
        format!("when = {closure}")
    }));
    let modes: Vec<&str> = rule.modes.iter().map(|&mode| &*spec.modes[mode]).collect();
    match modes[..] {
        [] => {}
        [mode] => arguments.push(format!("mode = {mode}")),
        _ => arguments.push(format!("mode({})", modes.join(", "))),
    }
    arguments.extend(rule.change.map(|change| match change {
        ModeChange::Push(mode) => format!("push = {}", spec.modes[mode]),
        ModeChange::Pop => "pop".into(),
        ModeChange::Switch(mode) => format!("switch = {}", spec.modes[mode]),
    }));
    arguments
}

fn ignore(case: Case) -> String {
    let flag = match case {
        Case::Exact => "none",
        Case::Unicode => "case",
        Case::Ascii => "ascii_case",
    };
    format!("ignore({flag})")
}

/// A raw literal where that is easier to read.
fn string_literal(text: &str) -> String {
    let printable = |c: char| c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric();
    if !text.contains('\\') || text.contains("\"#") || !text.chars().all(printable) {
        format!("{text:?}")
    } else if text.contains('"') {
        format!("r#\"{text}\"#")
    } else {
        format!("r\"{text}\"")
    }
}

/// The source of one module for each grammar and back end, and of `static DERIVED: &[Derived]`,
/// which lists them. Where it is included, `Derived` and `derived!` must be in scope.
pub fn registry_source<'a>(
    enums: impl IntoIterator<Item = (&'a str, &'a Spec, Backend)>,
) -> String {
    // Clippy takes two skips that both give a priority for one attribute written twice.
    const ALLOW: &str = "#[allow(clippy::duplicated_attributes)]";
    let mut modules = String::new();
    let mut entries = String::new();
    for (index, (name, spec, backend)) in enums.into_iter().enumerate() {
        let source = derive_source(spec, backend);
        let input = if spec.bytes { "bytes" } else { "text" };
        modules += &format!("// {name}\n{ALLOW}\nmod g{index} {{\n{source}}}\n\n");
        entries += &format!("    derived!({name:?}, {backend:?}, g{index}::Token, {input}),\n");
    }
    format!("{modules}pub static DERIVED: &[Derived] = &[\n{entries}];\n")
}
