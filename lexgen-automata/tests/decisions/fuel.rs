//! One budget bounds a whole compilation. The allocator checks it from outside.

use lexgen_automata::{Fuel, Strategy, limits};

use crate::costly::{Draft, FAMILIES, LARGEST};
use crate::heap;

fn draft(name: &str, size: usize) -> Draft {
    let mut draft = Draft::default();
    FAMILIES.iter().find(|(own, _)| *own == name).unwrap().1(&mut draft, size);
    draft
}

/// The steps of a grammar that has no mistake.
fn steps(name: &str, size: usize) -> usize {
    let fuel = Fuel::default();
    let problems = draft(name, size).compile(Strategy::Either, &fuel);
    assert!(problems.iter().all(|problem| problem.lint.is_some()), "{problems:?}");
    fuel.spent()
}

#[test]
fn no_stage_takes_memory_that_it_has_not_paid_for() {
    for (name, _) in FAMILIES {
        for (size, steps) in [(300, 3_000_000), (LARGEST, 10_000_000)] {
            let (draft, fuel) = (draft(name, size), Fuel::new(steps));
            let peak = heap::peak(|| _ = draft.compile(Strategy::Either, &fuel));
            assert!(fuel.spent() <= steps + 1, "{name}");
            assert!(peak < 1_000_000 + 5 * fuel.spent(), "{name}: {peak} for {}", fuel.spent());
        }
    }
}

#[test]
fn wherever_the_fuel_runs_out_that_is_all_that_is_said() {
    let names = ["contexts that exclude each other", "groups", "keywords", "subpatterns"];
    for (name, strategy) in names.into_iter().flat_map(|name| {
        [Strategy::Full, Strategy::Either, Strategy::Lazy].map(|strategy| (name, strategy))
    }) {
        let (draft, mut refused) = (draft(name, 3), 0);
        for steps in std::iter::successors(Some(100), |steps| Some(steps * 5 / 4)).take(44) {
            let problems = draft.compile(strategy, &Fuel::new(steps));
            let errors: Vec<_> = problems.iter().filter(|problem| problem.lint.is_none()).collect();
            let limit = format!("compiling passes the limit of {steps} steps");
            assert!(errors.iter().all(|error| error.message.starts_with(&limit)), "{errors:?}");
            assert!(errors.len() <= 1, "{errors:?}");
            refused += errors.len();
        }
        assert!(refused > 10, "{name}");
    }
}

#[test]
fn contexts_that_are_too_costly_to_compare_are_no_tie() {
    let fuel = Fuel::new(30_000_000);
    let problems = draft("contexts that exclude each other", 900).compile(Strategy::Either, &fuel);
    let [only] = &problems[..] else { panic!("{problems:?}") };
    assert!(only.message.contains("steps while checking R") && only.other.is_none(), "{only:?}");
}

#[test]
fn contexts_are_compared_in_full_where_the_fuel_lasts() {
    let mut draft = draft("contexts that exclude each other", 0);
    for (rule, context) in draft.0.rules.iter_mut().zip(["(x{401})*y", "(x{409})*z"]) {
        rule.followed_by = Some(crate::text(context));
    }
    draft.0.rules.extend(crate::spec(&["[01]*1[01]{20}"]).rules);
    let problems = draft.compile(Strategy::Either, &Fuel::default());
    assert!(problems.is_empty(), "{problems:?}");
}

#[test]
fn products_of_sizes_take_linear_work() {
    for name in ["equal rules beside a context", "many states over many classes"] {
        let (small, large) = (steps(name, 1000), steps(name, 4000));
        assert!(large < 5 * small, "{name}: {small}, then {large}");
    }
}

#[test]
fn ten_thousand_keywords_are_far_from_the_limit() {
    assert!(steps("keywords", 10_000) < limits::STEPS / 3);
}
