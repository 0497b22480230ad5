//! What the variants are called.

use lexgen_automata::{CollectVec, Pattern, text};

use super::callback::Reach;
use super::{Model, Rule, Variant, plain};

pub struct Label {
    /// As `Display` gives it: the user's label, or the variant's one literal, or its name.
    pub bare: String,
    /// As messages have it: on one line, and in backquotes unless the words are the user's.
    pub shown: String,
    /// The text of all its tokens.
    pub literal: Option<String>,
}

/// One for each variant.
pub fn of(model: &Model) -> Vec<Label> {
    let mut rules: Vec<Vec<&Rule>> = vec![Vec::new(); model.variants.len()];
    for rule in &model.rules {
        rule.variant.iter().for_each(|variant| rules[variant.0].push(rule));
    }
    model.variants.iter().zip(&rules).map(|(variant, rules)| label(variant, rules)).collect_vec()
}

fn label(variant: &Variant, rules: &[&Rule]) -> Label {
    let bytes = one_literal(rules);
    let text = bytes.and_then(|bytes| str::from_utf8(bytes).ok()).map(str::to_owned);
    let literal = text.clone().filter(|_| !rules.iter().any(|rule| is_opener(variant, rule)));
    let default = text.or(bytes.map(|bytes| bytes.escape_ascii().to_string()));
    let bare = variant.label.clone().or(default).unwrap_or_else(|| plain(&variant.name));
    let quote = if variant.label.is_some() { "" } else { "`" };
    Label { shown: format!("{quote}{}{quote}", text::printable(&bare)), bare, literal }
}

/// The text that all `rules` match, if they are all tokens with one text.
fn one_literal<'a>(rules: &[&'a Rule]) -> Option<&'a [u8]> {
    let bytes = rules.first()?.pattern.text.as_bytes();
    let is_same = |rule: &&Rule| matches!(&rule.spec.pattern, Pattern::Token(text) if text.as_bytes() == bytes);
    rules.iter().all(is_same).then_some(bytes)
}

/// Whether the rule's callback seems to read the rest of the token, as in `#[token("\"", string)] Text(String)`.
fn is_opener(variant: &Variant, rule: &Rule) -> bool {
    rule.callback.as_ref().is_some_and(|callback| {
        let may_fill_field = callback.is_opaque() && !variant.fields.is_empty();
        may_fill_field || rule.ahead.is_some() || callback.reach() == Reach::Rest
    })
}
