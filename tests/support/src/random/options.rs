//! Turns a list of rules into a grammar: names, modes and the options of the enum.

use super::dice::Dice;
use crate::{Action, Form, Rule, Spec};

pub fn assemble(dice: &mut Dice, mut rules: Vec<Rule>, bytes: bool) -> Spec {
    // The order of the rules must never matter.
    dice.shuffle(&mut rules);
    for (index, name) in rules.iter_mut().flat_map(|rule| &mut rule.variant).enumerate() {
        let number = if dice.one_in(10) { dice.below(index + 1) } else { index };
        *name = format!("T{number}");
    }
    let modes =
        if rules.len() >= 3 && dice.one_in(4) { add_modes(dice, &mut rules) } else { Vec::new() };
    Spec {
        bytes,
        modes,
        rules,
        fallback: dice.one_in(5).then(|| "Other".to_owned()),
        end: dice.one_in(5).then(|| "End".to_owned()),
        skip_bom: dice.one_in(6),
        recovers_attempt: dice.one_in(3),
        forms: (0..dice.below(4))
            .map(|_| dice.pick(&[Form::Bare, Form::Text, Form::Callback, Form::TextByCallback]))
            .collect(),
    }
}

fn add_modes(dice: &mut Dice, rules: &mut [Rule]) -> Vec<String> {
    let count = dice.between(2, 3);
    for (index, rule) in rules.iter_mut().enumerate() {
        // The first rules see to it that no mode is empty.
        rule.modes = (0..count).filter(|&mode| mode == index || !dice.one_in(3)).collect();
        if rule.modes == [0] && dice.one_in(2) {
            rule.modes.clear();
        }
    }
    let actions = [
        Action::Pop,
        Action::Switch(dice.below(count)),
        Action::Push(dice.below(count)),
        Action::Pop,
        Action::Push(count - 1),
    ];
    for action in actions {
        rules[dice.below(rules.len())].action = Some(action);
    }
    (0..count).map(|mode| format!("M{mode}")).collect()
}
