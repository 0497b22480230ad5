//! Rules that are nearly what the shortcuts look for: runs, with a twist at their start, inside or end.

use super::dice::Dice;
use super::shapes::{CATCH_ALLS, CONTEXTS, KEYWORDS, SPACES, STRINGS};
use super::valid::is_acceptable;
use crate::{Pattern, Rule};

const CLASSES: &[&str] = &[
    "[a-z]",
    "[a-z]",
    "[a-zA-Z]",
    "[A-Z]",
    "[a-z0-9]",
    "[a-zA-Z0-9_]",
    "[a-z_]",
    "[b-z]",
    "[0-9]",
    "[1-9]",
    "[0-9_]",
    "[0-9a-f]",
    "[a-zé]",
    "[^ ;]",
    r"[^\x00-`]",
    r"[ \t]",
];
/// Some are in those classes, and some are not.
const SIGNS: &[&str] = &["-", "_", "_", r"\.", r"\*", "0", "a", r"\$", "'", "\"", " ", "é"];

/// The rules' variants are placeholders.
pub fn rules(dice: &mut Dice, bytes: bool) -> Vec<Rule> {
    // Few parts in each grammar, so that its rules meet.
    let classes = [(); 2].map(|()| dice.pick(CLASSES));
    let signs = [(); 2].map(|()| dice.pick(SIGNS));
    let yielding = |regex: String| Rule::new(Some(String::new()), Pattern::Regex(regex));
    let mut rules = Vec::new();
    for _ in 0..dice.between(1, 3) {
        let mut ways = vec![run(dice, &classes, &signs)];
        ways.extend((0..dice.below(3)).map(|_| other(dice, &classes, &signs)));
        rules.push(yielding(ways.join("|")));
    }
    rules.extend((0..dice.below(3)).map(|_| yielding(other(dice, &classes, &signs))));
    for (shapes, odds) in [(SPACES, 2), (STRINGS, 4), (CATCH_ALLS, 6)] {
        rules.extend(dice.one_in(odds).then(|| yielding(dice.pick(shapes).into())));
    }
    for _ in 0..dice.pick(&[0, 0, 3]) {
        rules.push(Rule::new(Some(String::new()), Pattern::Token(dice.pick(KEYWORDS).into())));
    }
    for rule in &mut rules {
        rule.variant.take_if(|_| rule.pattern.literal().is_none() && dice.one_in(5));
        rule.not_followed_by = dice.one_in(20).then(|| dice.pick(CONTEXTS).into());
    }
    rules.retain(|rule| is_acceptable(dice, rule, bytes));
    rules
}

fn run(dice: &mut Dice, classes: &[&str], signs: &[&str]) -> String {
    let [first, rest, follower] = [(); 3].map(|()| dice.pick(classes));
    let [sign, joiner] = [(); 2].map(|()| dice.pick(signs));
    let front = match dice.below(12) {
        0 => format!("{sign}?"),
        1 => sign.to_owned(),
        2 => dice.pick(&[r"\b", "(?m:^)"]).to_owned(),
        _ => String::new(),
    };
    let tail = match dice.below(10) {
        0..3 => format!("({joiner}{follower}{rest}*)*"),
        3 => format!("({joiner}?{rest})*"),
        4 => format!("({joiner}{follower}+)?"),
        5 => format!("{joiner}?"),
        6 => joiner.to_owned(),
        _ => String::new(),
    };
    format!("{front}{first}{rest}*{tail}")
}

fn other(dice: &mut Dice, classes: &[&str], signs: &[&str]) -> String {
    let ([sign, second], class) = ([(); 2].map(|()| dice.pick(signs)), dice.pick(classes));
    match dice.below(8) {
        0..3 => sign.to_owned(),
        3 => format!("{sign}{second}"),
        4 => format!("{sign}{class}{}", dice.pick(&["", "?", "*", "+"])),
        5 => format!("{class}{}{sign}", dice.pick(&["", "+"])),
        6 => format!("{sign}{class}*{second}"),
        _ => run(dice, classes, signs),
    }
}
