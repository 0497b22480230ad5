//! Planning and checking count their steps, and what they cannot pay for goes without.

use lexgen_automata::{
    ActionId, Fuel, Pattern, RuleSpec, Spec, Strategy, Written, compile, limits,
};
use lexgen_codegen::{Backend, Plan};

/// A loop beside a long chain of states with its action, and a few hundred classes, in 64 modes.
fn costly(are_modes_alike: bool) -> Spec {
    let ages = ["1.1", "2.0", "3.0", "3.2", "4.0", "4.1", "5.0", "5.1", "5.2", "6.0", "7.0", "9.0"];
    let sets = ["L", "Lu", "Ll", "Lm", "Mn", "Mc", "Nd", "No", "Po", "Ps", "Sm", "So", "Cf"];
    let sets = sets.map(String::from).into_iter().chain(ages.map(|age| format!("Age={age}")));
    let classes: Vec<String> =
        ('a'..).zip(sets).map(|(key, set)| format!(r"§{key}\p{{{set}}}")).collect();
    let modes: Vec<String> = (0..64).map(|mode| format!("M{mode}")).collect();
    let rule = |action: usize, regex: String, modes: &[String]| RuleSpec {
        modes: modes.to_vec(),
        ..RuleSpec::new(regex.clone(), Pattern::Regex(Written::Str(regex)), ActionId::new(action))
    };
    let mut rules = vec![
        rule(0, "[^ x§][^ ]*|x[^ ]{1,100}".into(), &modes),
        rule(1, classes.join("|"), &modes),
    ];
    if !are_modes_alike {
        rules.extend((0..64).map(|mode| rule(2 + mode, " ".into(), &modes[mode..=mode])));
    }
    Spec { rules, modes, ..Spec::default() }
}

/// The steps of the plan, and the modes with shortcuts unless the table takes over.
fn plan(spec: &Spec, fuel: usize) -> (usize, Option<usize>) {
    let compiled = compile(spec, Strategy::Full, &|_, _| false, &Fuel::default()).0.unwrap();
    let fuel = Fuel::new(fuel);
    let plan = Plan::new(&compiled, super::OPTIONS, &fuel);
    assert!(plan.refuted.is_empty(), "{:?}", plan.refuted);
    let Backend::Code(claims, _) = plan.backend else { return (fuel.spent(), None) };
    (fuel.spent(), Some(claims.shortcuts.iter().map(|all| all.modes.len()).sum()))
}

#[test]
fn modes_with_the_same_rules_are_planned_once() {
    let (steps, modes) = plan(&costly(true), limits::STEPS);
    assert!(steps < limits::STEPS / 10, "{steps}");
    assert_eq!(modes, Some(64));
}

#[test]
fn later_modes_go_without_and_at_last_the_table_takes_over() {
    let spec = costly(false);
    let (steps, modes) = plan(&spec, limits::STEPS);
    assert!(steps < limits::STEPS / 3 && modes == Some(64), "{steps}, {modes:?}");
    let (_, modes) = plan(&spec, steps - steps / 4);
    assert!((1..64).contains(&modes.unwrap()), "{modes:?}");
    assert_eq!(plan(&spec, 1_000_000).1, None);
}
