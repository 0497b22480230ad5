//! Rules like those of real languages, which are the ones that the fast paths recognise.

use super::dice::Dice;
use super::shapes::*;
use super::valid::is_acceptable;
use crate::{Case, Pattern, Rule};

/// The rules' variants are placeholders.
pub fn rules(dice: &mut Dice, bytes: bool) -> Vec<Rule> {
    let mut rules = Vec::new();
    if !dice.one_in(5) {
        rules.push(regex(dice, SPACES, bytes));
        rules[0].variant.take_if(|_| !dice.one_in(5));
    }
    if !dice.one_in(5) {
        words(dice, bytes, &mut rules);
    }
    for _ in 0..dice.pick(&[0, 2, 5, 14]) {
        rules.push(token(dice.pick(OPERATORS)));
    }
    for _ in 0..dice.below(3) {
        let mut comment = regex(dice, COMMENTS, bytes);
        comment.variant.take_if(|_| dice.one_in(2));
        rules.push(comment);
    }
    for (shapes, odds) in [(NUMBERS, 2), (NUMBERS, 4), (STRINGS, 2), (TANGLES, 3), (ANCHORED, 4)] {
        if dice.one_in(odds) {
            rules.push(regex(dice, shapes, bytes));
        }
    }
    for _ in 0..dice.below(3) {
        rules.push(self_loop(dice, bytes));
    }
    if dice.one_in(4) {
        let catch_all = regex(dice, CATCH_ALLS, bytes);
        rules.push(Rule { priority: Some(0), ..catch_all });
    }
    if dice.one_in(4) {
        add_contexts(dice, &mut rules);
    }
    rules.retain(|rule| is_acceptable(dice, rule, bytes));
    rules
}

/// An identifier rule, and keywords that it mostly matches too.
fn words(dice: &mut Dice, bytes: bool, rules: &mut Vec<Rule>) {
    let shapes = if !bytes && dice.one_in(3) { UNICODE_IDENTIFIERS } else { IDENTIFIERS };
    let mut identifier = regex(dice, shapes, bytes);
    // A high priority puts the identifier above the shorter keywords.
    identifier.priority = dice.one_in(4).then(|| dice.pick(&[1, 7, 11]));
    rules.push(identifier);
    rules.extend(dice.one_in(3).then(|| regex(dice, TYPE_NAMES, bytes)));

    let mut keywords = Vec::new();
    for _ in 0..dice.pick(&[0, 1, 4, 8, 12]) {
        let word = dice.pick(KEYWORDS);
        keywords.push(word.to_owned());
        keywords.extend(dice.one_in(8).then(|| word.to_uppercase()));
    }
    for _ in 0..dice.below(3) {
        let length = if dice.one_in(2) { dice.between(14, 16) } else { dice.between(1, 19) };
        let prefix = &LONG_KEYWORD[..length];
        keywords.extend(["", "s", "x"].map(|last| format!("{prefix}{last}")));
    }
    keywords.sort();
    keywords.dedup();

    let insensitive_in_four = dice.pick(&[0, 0, 2, 4]);
    for word in keywords {
        let mut rule = token(&word);
        rule.case = if dice.below(4) < insensitive_in_four { Case::Unicode } else { Case::Exact };
        if dice.one_in(12) {
            rule.pattern = Pattern::Regex(regex_syntax::escape(&word));
        } else if bytes && rule.case == Case::Exact && dice.one_in(2) {
            rule.pattern = Pattern::ByteToken(word.into_bytes());
        }
        rule.priority = dice.one_in(12).then_some(1);
        rules.push(rule);
    }
}

fn self_loop(dice: &mut Dice, bytes: bool) -> Rule {
    let of_bytes = bytes && dice.one_in(2);
    let class = dice.pick(if of_bytes { BYTE_CLASSES } else { CLASSES });
    let regex = match dice.below(7) {
        0 => format!("{class}+"),
        1 | 2 => format!("@{class}*"),
        3 => format!("`{class}*;"),
        4 => format!("~{class}{{2,}}"),
        5 => format!("\\^{class}*?;;"),
        _ => format!("\\?({class}|\\\\;)+"),
    };
    yielding(if of_bytes { Pattern::ByteRegex(regex) } else { Pattern::Regex(regex) })
}

fn add_contexts(dice: &mut Dice, rules: &mut Vec<Rule>) {
    for _ in 0..dice.between(1, 3).min(rules.len()) {
        let index = dice.below(rules.len());
        let mut rule = rules[index].clone();
        let which = dice.below(5);
        rule.followed_by = (which <= 2).then(|| dice.pick(CONTEXTS).to_owned());
        rule.not_followed_by = (which >= 2).then(|| dice.pick(CONTEXTS).to_owned());
        if dice.one_in(2) {
            rules[index] = rule;
        } else {
            rules.push(rule);
        }
    }
}

fn regex(dice: &mut Dice, shapes: &[&str], bytes: bool) -> Rule {
    let regex = dice.pick(shapes).to_owned();
    let needs_unicode = !regex.is_ascii() || regex.contains(r"\p") || regex.contains(r"\u{");
    if bytes && !needs_unicode && !dice.one_in(3) {
        yielding(Pattern::ByteRegex(regex))
    } else {
        yielding(Pattern::Regex(regex))
    }
}

fn token(text: &str) -> Rule {
    yielding(Pattern::Token(text.to_owned()))
}

fn yielding(pattern: Pattern) -> Rule {
    Rule::new(Some(String::new()), pattern)
}
