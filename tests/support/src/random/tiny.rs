//! Arbitrary regexes over so few characters that the rules overlap in every way.

use super::dice::Dice;
use super::shapes::ASSERTIONS;
use super::valid::is_acceptable;
use crate::{Case, Pattern, Rule};

const ALPHABETS: &[&[&str]] = &[
    &["a", "b"],
    &["a", "b", "c"],
    &["a", "b", " "],
    &["a", "é", "→"],
    &["k", "S", "😀"],
    &["a", "\n", "\r"],
    &["a", "é", " ", "\n"],
];

/// The rules' variants are placeholders.
pub fn rules(dice: &mut Dice, bytes: bool) -> Vec<Rule> {
    let mut generator = Generator {
        alphabet: dice.pick(ALPHABETS),
        bytes,
        assertions: dice.one_in(3),
        lazy: dice.one_in(3),
        contexts: dice.one_in(3),
        dice,
    };
    let count = generator.dice.between(2, 6);
    let mut rules = Vec::new();
    while rules.len() < count {
        let rule = generator.rule();
        if is_acceptable(generator.dice, &rule, bytes) {
            rules.push(rule);
        }
    }
    rules
}

/// Each grammar has only some features, since one of them can turn off a path for all its rules.
struct Generator<'a> {
    dice: &'a mut Dice,
    alphabet: &'a [&'a str],
    bytes: bool,
    assertions: bool,
    lazy: bool,
    contexts: bool,
}

impl Generator<'_> {
    fn rule(&mut self) -> Rule {
        let mut rule = if self.dice.one_in(4) {
            let length = self.dice.between(1, 3);
            let text = (0..length).map(|_| self.dice.pick(self.alphabet)).collect();
            Rule::new(Some(String::new()), Pattern::Token(text))
        } else {
            let variant = (!self.dice.one_in(6)).then(String::new);
            let count = if self.lazy && self.dice.one_in(3) { self.dice.between(2, 3) } else { 1 };
            let choices: Vec<_> = (0..count).map(|_| self.sequence(2 / count, self.lazy)).collect();
            Rule::new(variant, Pattern::Regex(choices.join("|")))
        };
        if self.contexts {
            rule.followed_by = self.context();
            rule.not_followed_by = self.context();
        }
        rule.case = if self.dice.one_in(8) { Case::Unicode } else { Case::Exact };
        rule
    }

    fn context(&mut self) -> Option<String> {
        self.dice.one_in(3).then(|| self.sequence(1, false))
    }

    fn sequence(&mut self, depth: usize, lazy: bool) -> String {
        let length = self.dice.between(1, if depth == 0 { 2 } else { 3 });
        (0..length).map(|_| self.factor(depth, lazy)).collect()
    }

    fn factor(&mut self, depth: usize, lazy: bool) -> String {
        if self.assertions && self.dice.one_in(3) {
            return self.dice.pick(ASSERTIONS).to_owned();
        }
        let atom = if depth > 0 && self.dice.one_in(4) {
            let count = self.dice.between(1, 3);
            let mut choices: Vec<_> = (0..count).map(|_| self.sequence(depth - 1, lazy)).collect();
            if self.dice.one_in(10) {
                choices.insert(self.dice.below(count + 1), String::new());
            }
            format!("({}{})", self.dice.pick(&["", "?:"]), choices.join("|"))
        } else {
            self.atom()
        };
        // A count around a group multiplies the automaton, so those are kept to the leaves.
        let is_group = atom.starts_with('(');
        match self.dice.below(12) {
            0..=3 => {
                let quantifiers = ["*", "+", "?", "*", "+", "{2,}", "{1,2}", "{0,2}"];
                let quantifier = self.dice.pick(&quantifiers[..if is_group { 3 } else { 8 }]);
                let mark = if lazy && self.dice.one_in(2) { "?" } else { "" };
                format!("{atom}{quantifier}{mark}")
            }
            4 if !is_group => format!("{atom}{{2}}"),
            _ => atom,
        }
    }

    fn atom(&mut self) -> String {
        let [first, second] = [(); 2].map(|()| self.dice.pick(self.alphabet).escape_default());
        match self.dice.below(14) {
            0 | 1 => format!("[{first}{second}]"),
            2 => format!("[^{first}]"),
            3 => self.dice.pick(&[".", "(?s:.)"]).to_owned(),
            4 | 5 if self.bytes => {
                let class = self.dice.pick(&[r"\xFF", r"\xC3", r"[\x80-\xBF]", "[^a]", "."]);
                format!("(?-u:{class})")
            }
            _ => first.to_string(),
        }
    }
}
