//! How to find a rule's groups in a token that it has matched: by the cheapest means that serves.
//!
//! On the insides of short JSON strings, fixed offsets are 12 times as fast as a tagged DFA, and that is
//! 3.4 times as fast as the program.

mod fixed;
mod program;
mod tagged;

pub use fixed::Anchor;
use fixed::anchors;
use program::Program;
use regex_syntax::hir::{Hir, HirKind};
pub use tagged::Tagged;

use crate::grammar::Rule;
use crate::grammar::alphabet::Alphabet;
use crate::spec::{Part, Problem, Site};
use crate::util::collect::CollectVec;
use crate::util::fuel::Fuel;
use crate::util::id::RuleId;
use crate::util::{limits, text};

/// The means of finding the groups. `lexgen_format::groups` has the layouts.
#[derive(Clone, Debug)]
pub enum Extraction {
    /// The start and end of each group.
    Fixed(Vec<[Anchor; 2]>),
    /// A program with `positions` states, at most `threads` of them alive at once.
    Pike { program: Vec<u8>, positions: usize, threads: usize },
}

/// The groups of one rule.
#[derive(Clone, Debug)]
pub struct Captures {
    /// For each group, whether a match can go without it.
    pub optional: Vec<bool>,
    pub extraction: Extraction,
    /// What is tried before a program, unless it would be too large.
    pub tagged: Option<Tagged>,
}

impl Captures {
    pub(crate) fn new(
        id: RuleId,
        rule: &Rule,
        groups: &[String],
        alphabet: &Alphabet,
        fuel: &Fuel,
    ) -> Result<Self, Vec<Problem>> {
        let mut names = Vec::new();
        group_names(&rule.hir, &mut names);
        if groups.len() > limits::CAPTURE_GROUPS
            || fuel.burn_each(groups.len(), 2 * (rule.expr.items() + names.len())).is_err()
        {
            return Err(vec![too_costly(id, rule)]);
        }
        let missing =
            groups.iter().enumerate().filter(|(_, group)| !names.contains(&group.as_str()));
        let missing: Vec<Problem> =
            missing.map(|(field, group)| no_group(id, rule, field, group, &names)).collect_vec();
        if !missing.is_empty() {
            return Err(missing);
        }
        let unique =
            |group: &String| names.iter().filter(|name| **name == group.as_str()).count() == 1;
        let fixed = groups
            .iter()
            .map(|group| anchors(&rule.hir, group).filter(|_| unique(group)))
            .collect::<Option<_>>();
        let optional = groups.iter().map(|group| !always_has(&rule.hir, group)).collect_vec();
        if let Some(anchors) = fixed {
            return Ok(Self { optional, extraction: Extraction::Fixed(anchors), tagged: None });
        }
        let by_program = |program: Program| {
            let extraction = program.extraction(alphabet, fuel)?;
            Some(Self { optional, extraction, tagged: tagged::build(&program, alphabet, fuel) })
        };
        Program::new(rule, alphabet, fuel)
            .and_then(by_program)
            .ok_or_else(|| vec![too_costly(id, rule)])
    }
}

fn too_costly(id: RuleId, rule: &Rule) -> Problem {
    let message = format!(
        "the groups of {} are too costly to find: the limits are {} fields, and {} ways of matching at \
         once\nhelp: shorten counted repetitions, or split the text in a callback",
        rule.name,
        limits::CAPTURE_GROUPS,
        limits::CAPTURE_THREADS,
    );
    Problem::in_rule(id, message)
}

fn no_group(id: RuleId, rule: &Rule, field: usize, group: &str, names: &[&str]) -> Problem {
    let help = match text::nearest(group, names.iter().copied()) {
        Some(near) => format!("the pattern has a group `{near}`; give both one name"),
        None => format!("mark its part of a `#[regex]` with `(?<{group}>…)`"),
    };
    let message = format!("the pattern of {} has no group `{group}`\nhelp: {help}", rule.name);
    Problem::error(Site::Rule(id, Part::Field(field)), message)
}

fn group_names<'h>(hir: &'h Hir, names: &mut Vec<&'h str>) {
    if let HirKind::Capture(group) = hir.kind() {
        names.extend(group.name.as_deref());
    }
    hir.kind().subs().iter().for_each(|sub| group_names(sub, names));
}

fn always_has(hir: &Hir, name: &str) -> bool {
    match hir.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => true,
        HirKind::Repetition(repeat) if repeat.min == 0 => false,
        HirKind::Alternation(parts) => parts.iter().all(|part| always_has(part, name)),
        kind => kind.subs().iter().any(|sub| always_has(sub, name)),
    }
}
