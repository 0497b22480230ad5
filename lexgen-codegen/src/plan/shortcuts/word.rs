//! The commonest run that is a token: an identifier, or in a format without those, a number.

use std::collections::BTreeSet;

use lexgen_automata::{ActionId, ByteSet, Kind, StateId};

use super::{First, MOST_EXTENSIONS, Start, TABLE_ACTIONS};
use crate::plan::loops::{MOST_TERMS, VectorTest};

/// A word needs as many first bytes as there are digits but zero.
const FEWEST_FIRSTS: usize = 9;

/// One of `firsts` and all `rest` after it are a token, unless one of `unusual` follows.
///
/// This spans states. In C, `L` and `u8` begin strings too, but only before a quote; in JSON, `-`
/// begins a run of digits unless a zero or no digit comes second.
pub struct Word {
    /// Those of `action`, and those of other rules with the same run, as type names have beside names.
    pub firsts: Vec<First>,
    pub rest: ByteSet,
    /// A byte that is part of the run where one of this set follows it, as a hyphen may be.
    pub joiner: Option<(u8, ByteSet)>,
    pub unusual: ByteSet,
    pub action: ActionId,
}

/// The states around one loop.
struct Run {
    rest: ByteSet,
    action: ActionId,
    /// The states in which any number of `rest` are a match of `action`.
    alike: BTreeSet<StateId>,
    /// The first bytes that lead into those.
    sure: ByteSet,
}

impl Word {
    /// It has none of the `taken` bytes as a first, and adds to `restrictions`.
    pub(super) fn find(
        start: &Start,
        taken: &ByteSet,
        restrictions: &mut Vec<ByteSet>,
    ) -> Option<Self> {
        let mut seen = BTreeSet::new();
        let loops = start.loops().filter(|(state, _)| start.opening.targets.contains(state));
        let runs = loops.filter_map(|(state, rest)| Some((start.code.dfa[state].accept()?, rest)));
        let runs =
            runs.filter(|run| run.0 != ActionId::SKIP && run.1.len() < 256 && seen.insert(*run));
        let runs: Vec<Run> =
            runs.map(|(action, rest)| Run::new(start, action, rest, taken)).collect();
        let wide = runs.iter().filter(|run| run.sure.len() >= FEWEST_FIRSTS);
        let main = wide.max_by_key(|run| (run.sure.frequency(), run.rest.frequency()))?;

        let (entries, members) = main.enter(start, taken);
        let mut unusual = start.other_continuations(&members, &main.rest);
        let joined = unusual.iter().find_map(|byte| main.joined_by(start, byte, members.clone()));
        if let Some((_, _, members)) = &joined {
            unusual = start.other_continuations(members, &main.rest);
        }
        // The joiner is known to join only within the run, which a restricted byte has yet to enter.
        let joining = ByteSet::from_fn(|byte| joined.as_ref().is_some_and(|join| join.0 == byte));
        let first = |(byte, barred): (u8, ByteSet)| {
            let barred = if barred.is_empty() { barred } else { barred.union(&joining) };
            First::new(byte, main.action, barred, restrictions)
        };
        let mut firsts: Vec<First> = entries.into_iter().map(first).collect();
        // Another rule's action is worked out from the look-up's, which must then have found nothing.
        let keywords = || start.code.keywords.iter().filter(|word| word.identifier == main.action);
        let fits = keywords()
            .map(|word| word.action)
            .chain([main.action])
            .all(|action| action.0 < TABLE_ACTIONS);
        let is_twin = |run: &&Run| {
            run.rest == main.rest && run.action != main.action && start.is_simple(run.action)
        };
        for twin in runs.iter().filter(|_| fits && joined.is_none()).filter(is_twin) {
            let starts_keyword = |byte: u8| {
                keywords().any(|word| {
                    word.text[0] == byte || word.folds[0] && word.text[0] == byte | 0x20
                })
            };
            let used = ByteSet::from_fn(|byte| {
                firsts.iter().any(|first| first.byte == byte) || starts_keyword(byte)
            });
            let (more, members) = twin.enter(start, &taken.union(&used));
            unusual = unusual.union(&start.other_continuations(&members, &main.rest));
            for (byte, barred) in more {
                firsts.push(First::new(byte, twin.action, barred, restrictions));
            }
        }
        let joiner = joined.map(|(byte, followers, _)| (byte, followers));
        Some(Self { firsts, rest: main.rest, joiner, unusual, action: main.action })
    }
}

impl Run {
    fn new(start: &Start, action: ActionId, rest: ByteSet, taken: &ByteSet) -> Self {
        let alike = start.accepting_throughout(action, &rest);
        let sure = start.firsts(|target| alike.contains(&target)).without(taken);
        Self { rest, action, alike, sure }
    }

    /// The bytes that start it, each with its follow restriction, and the states that the run after
    /// those can be in.
    fn enter(&self, start: &Start, taken: &ByteSet) -> (Vec<(u8, ByteSet)>, BTreeSet<StateId>) {
        let (dfa, mut firsts, mut reached) = (&start.code.dfa, Vec::new(), Vec::new());
        for (byte, target) in start.free(taken) {
            if self.alike.contains(&target) {
                firsts.push((byte, ByteSet::default()));
                reached.push(target);
                continue;
            }
            let Kind::Step(own) = dfa[target].kind else { continue };
            let leads_on = start.leading_into(target, &self.rest, &self.alike);
            let continuations = start.code.continuations(target, start.alphabet);
            // A sign or a sigil, whether or not a catch-all rule also takes it alone.
            let mostly_leads_on = 2 * leads_on.len() > continuations.len();
            let starts_own_run = own.is_some() && continuations.len() > MOST_EXTENSIONS;
            let is_prefix = mostly_leads_on && !starts_own_run;
            let restriction = match own {
                Some(own) if own == self.action => {
                    self.rest.union(&continuations).without(&leads_on)
                }
                _ if is_prefix => leads_on.complement(),
                _ => continue,
            };
            firsts.push((byte, restriction));
            let seconds = dfa[target].byte_targets(start.alphabet);
            reached.extend(leads_on.iter().map(|second| seconds[usize::from(second)]));
        }
        (firsts, start.closure(reached, &self.rest))
    }

    /// If `byte` and a further one keep each of `members` in the run: that byte, those further ones,
    /// and the states that the run can then be in.
    fn joined_by(
        &self,
        start: &Start,
        byte: u8,
        mut members: BTreeSet<StateId>,
    ) -> Option<(u8, ByteSet, BTreeSet<StateId>)> {
        (byte <= start.alphabet.last_single_byte()).then_some(())?;
        let (dfa, class) = (&start.code.dfa, start.alphabet.class_of(byte.into()).0);
        let mut followers = self.rest;
        loop {
            let between: BTreeSet<StateId> =
                members.iter().map(|&state| dfa[state].next(class)).collect();
            for &state in &between {
                matches!(dfa[state].kind, Kind::Step(_)).then_some(())?;
                followers = start.leading_into(state, &followers, &self.alike);
            }
            (2 * followers.frequency() > self.rest.frequency()).then_some(())?;
            let classes: Vec<u32> =
                followers.iter().map(|byte| start.alphabet.class_of(byte.into()).0).collect();
            let after = between
                .iter()
                .flat_map(|&state| classes.iter().map(move |&class| dfa[state].next(class)));
            let grown = start.closure(after.chain(members.iter().copied()).collect(), &self.rest);
            if grown == members {
                let is_cheap = VectorTest::new(&followers).terms.len() <= MOST_TERMS;
                return is_cheap.then_some((byte, followers, members));
            }
            members = grown;
        }
    }
}
