//! Turns a list of rules into a grammar: names, modes and the options of the enum.

use super::dice::Dice;
use super::valid::is_acceptable;
use crate::{Case, Condition, Form, ModeChange, Rule, Spec, syntax};

pub fn assemble(dice: &mut Dice, mut rules: Vec<Rule>, bytes: bool) -> Spec {
    // The order of the rules matters only among those with a condition.
    dice.shuffle(&mut rules);
    for (index, name) in rules.iter_mut().flat_map(|rule| &mut rule.variant).enumerate() {
        let number = if dice.one_in(10) { dice.below(index + 1) } else { index };
        *name = format!("T{number}");
    }
    let modes =
        if rules.len() >= 3 && dice.one_in(4) { add_modes(dice, &mut rules) } else { Vec::new() };
    let mut spec = Spec {
        bytes,
        case: Case::Exact,
        modes,
        rules,
        fallback: dice.one_in(5).then(|| "Other".to_owned()),
        end: dice.one_in(5).then(|| "End".to_owned()),
        skip_bom: dice.one_in(6),
        recovers_attempt: dice.one_in(3),
        forms: (0..dice.below(4))
            .map(|_| dice.pick(&[Form::Bare, Form::Text, Form::Callback, Form::TextByCallback]))
            .collect(),
    };
    add_rare_options(dice, &mut spec);
    spec
}

fn add_rare_options(dice: &mut Dice, spec: &mut Spec) {
    let [keeps, gives_back, folds_ascii] = [3, 4, 3].map(|odds| dice.one_in(odds));
    for rule in &mut spec.rules {
        rule.more = (keeps && rule.variant.is_none()).then(|| !dice.one_in(3));
        let spare = (syntax::score(&syntax::parse_rule(rule, spec.bytes)) / 2).saturating_sub(1);
        if gives_back && dice.one_in(2) {
            rule.gives_back = dice.below(spare.min(3) + 1);
        }
        let folded = Rule { case: Case::Ascii, ..rule.clone() };
        if folds_ascii
            && dice.one_in(2)
            && syntax::can_fold_ascii(rule)
            && is_acceptable(dice, &folded, spec.bytes)
        {
            *rule = folded;
        }
    }
    if dice.one_in(4) {
        spec.case = dice.pick(&[Case::Unicode, Case::Ascii]);
    }
}

/// The variant of the rules that copy others, and tie with them.
pub const TWIN: &str = "Twin";

/// Comes after ties are broken, as rules with a condition may tie.
pub fn add_conditions(dice: &mut Dice, spec: &mut Spec) {
    use Condition::{Always, EvenLength, EvenStart, Never};
    if !dice.one_in(4) {
        return;
    }
    for index in 0..spec.rules.len() {
        let when = Some(dice.pick(&[Always, Never, EvenLength, EvenLength, EvenStart, EvenStart]));
        if dice.one_in(3) {
            spec.rules[index].when = when;
        }
        if dice.one_in(6) {
            let (variant, when) =
                (Some(TWIN.to_owned()), Some(dice.pick(&[EvenLength, EvenStart])));
            spec.rules.push(Rule { variant, when, more: None, ..spec.rules[index].clone() });
        }
    }
    let written = spec.clone();
    spec.rules.sort_by_key(|rule| rule.variant.as_ref().map(|name| written.variant_index(name)));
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
    let changes = [
        ModeChange::Pop,
        ModeChange::Switch(dice.below(count)),
        ModeChange::Push(dice.below(count)),
        ModeChange::Pop,
        ModeChange::Push(count - 1),
    ];
    for change in changes {
        rules[dice.below(rules.len())].change = Some(change);
    }
    (0..count).map(|mode| format!("M{mode}")).collect()
}
