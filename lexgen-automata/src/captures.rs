//! How to find a rule's groups in a token that it has matched: by the cheapest of three means.

use std::collections::HashMap;

use regex_syntax::hir::{Hir, HirKind};

use crate::alphabet::Alphabet;
use crate::determinize::determinize;
use crate::fuel::{Exceeded, Fuel};
use crate::grammar::Rule;
use crate::id::{NodeId, RuleId};
use crate::nfa::{Nfa, Node};
use crate::{Part, Problem, Site, limits, table, text};

/// A fixed distance in bytes from one end of the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    FromStart(usize),
    FromEnd(usize),
}

/// The means of finding the groups. The runtime's `captures` module documents the program's layout.
#[derive(Clone, Debug)]
pub enum Extraction {
    /// The start and end of each group.
    Fixed(Vec<[Anchor; 2]>),
    /// A program in which the next symbol always picks one edge.
    OnePass { program: Vec<u8> },
    /// A program with `positions` states, at most `threads` of them alive at once.
    Pike { program: Vec<u8>, positions: usize, threads: usize },
}

/// The groups of one rule.
#[derive(Clone, Debug)]
pub struct Captures {
    /// For each group, whether a match can go without it.
    pub optional: Vec<bool>,
    pub extraction: Extraction,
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
            missing.map(|(field, group)| no_group(id, rule, field, group, &names)).collect();
        if !missing.is_empty() {
            return Err(missing);
        }
        let unique =
            |group: &String| names.iter().filter(|name| **name == group.as_str()).count() == 1;
        let fixed = groups
            .iter()
            .map(|group| anchors(&rule.hir, group).filter(|_| unique(group)))
            .collect::<Option<_>>();
        let extraction = fixed
            .map(Extraction::Fixed)
            .or_else(|| program(rule, alphabet, fuel))
            .ok_or_else(|| vec![too_costly(id, rule)])?;
        Ok(Self {
            optional: groups.iter().map(|group| !always_has(&rule.hir, group)).collect(),
            extraction,
        })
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
    let message =
        format!("field `{group}` of {} has no group in the pattern\nhelp: {help}", rule.name);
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

fn anchors(hir: &Hir, name: &str) -> Option<[Anchor; 2]> {
    let [before, inside, after] = widths(hir, name)?;
    let anchor = |from_start: Option<usize>, from_end: Option<usize>| {
        from_start.map(Anchor::FromStart).or(from_end.map(Anchor::FromEnd))
    };
    Some([anchor(before, add(inside, after))?, anchor(add(before, inside), after)?])
}

/// The bytes before, in and after a group that is in no loop or alternative, where those are fixed.
fn widths(hir: &Hir, name: &str) -> Option<[Option<usize>; 3]> {
    let width = |hir: &Hir| {
        hir.properties().minimum_len().filter(|&min| hir.properties().maximum_len() == Some(min))
    };
    match hir.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => {
            Some([Some(0), width(hir), Some(0)])
        }
        HirKind::Capture(group) => widths(&group.sub, name),
        HirKind::Concat(parts) => parts.iter().enumerate().find_map(|(index, part)| {
            let [before, inside, after] = widths(part, name)?;
            let total = |parts: &[Hir], own: Option<usize>| parts.iter().map(width).fold(own, add);
            Some([total(&parts[..index], before), inside, total(&parts[index + 1..], after)])
        }),
        _ => None,
    }
}

fn add(a: Option<usize>, b: Option<usize>) -> Option<usize> {
    a?.checked_add(b?)
}

/// Position 0 is the start, and as a target the match. Each other position is a thread of the NFA.
fn program(rule: &Rule, alphabet: &Alphabet, fuel: &Fuel) -> Option<Extraction> {
    let nfa = Nfa::of_expr(&rule.expr, fuel).ok()?;
    let mut positions: Vec<(&[(u32, u32)], NodeId)> = vec![(&[], nfa.starts[0])];
    let mut position_of: HashMap<NodeId, usize> = HashMap::new();
    for (index, node) in nfa.nodes.iter().enumerate() {
        if let Node::Step(set, next) = node {
            position_of.insert(NodeId::new(index), positions.len());
            positions.push((alphabet.set(*set), *next));
        }
    }
    let mut words = vec![0; positions.len()];
    let mut one_pass = true;
    let mut write = |position: usize| {
        let (ranges, next) = positions[position];
        let (mut edges, mut targets): (Vec<u32>, Vec<usize>) = (Vec::new(), Vec::new());
        let work = nfa.each_follower(next, |follower, looks, saves| {
            let target = position_of.get(&follower).copied().unwrap_or(0);
            targets.push(target);
            edges.extend([
                target as u32,
                looks.0 as u32,
                (looks.0 >> 32) as u32,
                saves as u32,
                (saves >> 32) as u32,
            ]);
        });
        let sets = targets.iter().map(|&target| positions[target].0);
        fuel.burn(work + 4 * sets.clone().map(<[_]>::len).sum::<usize>())?;
        let mut taken: Vec<(u32, u32)> = sets.flatten().copied().collect();
        taken.sort_unstable();
        one_pass &= taken.windows(2).all(|pair| pair[0].1 < pair[1].0);
        words[position] = words.len() as u32;
        words.extend([ranges.len() as u32, edges.len() as u32 / 5]);
        words.extend(ranges.iter().map(|&(first, last)| first | last << 16).chain(edges));
        Ok::<(), Exceeded>(())
    };
    fuel.share(limits::AUTOMATON_STEPS, || (0..positions.len()).try_for_each(&mut write)).ok()?;
    let program = table::words(words);
    if one_pass {
        return Some(Extraction::OnePass { program });
    }
    let mut threads = positions.len();
    if threads > limits::CAPTURE_THREADS {
        threads =
            most_alive(&nfa, alphabet, fuel).filter(|&alive| alive <= limits::CAPTURE_THREADS)?;
    }
    Some(Extraction::Pike { program, positions: positions.len(), threads })
}

fn most_alive(nfa: &Nfa, alphabet: &Alphabet, fuel: &Fuel) -> Option<usize> {
    let subsets = determinize(nfa, alphabet, fuel).ok()?.subsets;
    (0..subsets.len()).map(|index| subsets.get(index).len()).max()
}
