//! The configurations that make a difference to an enum.
//!
//! An enum has a version for each combination of its conditions that can occur. With `cfg(unix)`,
//! `cfg(windows)` and `cfg(test)` there are six, as no target is both of the first two. The number
//! doubles with each independent condition, so past a limit a few versions stand for all.

use std::collections::HashSet;

use super::condition::{self, Condition, Setting};
use super::configuration::{Allowed, Configuration};

/// The most settings whose combinations are all tried.
const MOST_SETTINGS: usize = 10;
/// Each version costs a whole run of the derive.
const MOST_VERSIONS: usize = 64;

pub struct Versions {
    /// One for each version, starting with the plainest.
    pub configurations: Vec<Configuration>,
    pub is_complete: bool,
}

/// Those of an enum that exists if `presence` holds, and that has these `conditions` inside.
pub fn of(presence: &Condition, conditions: &[&Condition], allowed: &Allowed) -> Versions {
    let settings = condition::settings(conditions.iter().copied().chain([presence]));
    let search = Search::new(presence, conditions, &settings, allowed);
    let open = search.open(settings);
    if open.len() <= MOST_SETTINGS {
        let all = search.plain.iter().flat_map(|plain| combinations(plain, &open));
        let configurations: Vec<_> = search.distinct(all).take(MOST_VERSIONS + 1).collect();
        if configurations.len() <= MOST_VERSIONS {
            return Versions { configurations, is_complete: true };
        }
    }
    Versions { configurations: search.sample(&open), is_complete: false }
}

struct Search<'a> {
    presence: &'a Condition,
    conditions: &'a [&'a Condition],
    allowed: &'a Allowed,
    /// One for each kind of target that the conditions tell apart.
    plain: Vec<Configuration>,
}

impl<'a> Search<'a> {
    fn new(
        presence: &'a Condition,
        conditions: &'a [&'a Condition],
        settings: &[&Setting],
        allowed: &'a Allowed,
    ) -> Self {
        let (of_targets, mut seen) =
            (settings.iter().filter(|it| it.of_target.is_some()), HashSet::new());
        let of_targets: Vec<_> = of_targets.collect();
        let is_new = |plain: &Configuration| {
            seen.insert(Vec::from_iter(of_targets.iter().map(|it| plain.is_set(it))))
        };
        Self { presence, conditions, allowed, plain: allowed.plain().filter(is_new).collect() }
    }

    fn open<'s>(&self, settings: Vec<&'s Setting>) -> Vec<&'s Setting> {
        settings.into_iter().filter(|setting| self.allowed.leaves_open(setting)).collect()
    }

    /// The first of the `candidates` for each version.
    fn distinct(
        &self,
        candidates: impl Iterator<Item = Configuration>,
    ) -> impl Iterator<Item = Configuration> {
        let mut seen = HashSet::new();
        candidates.filter(move |tried| {
            tried.holds(self.presence)
                && seen.insert(Vec::from_iter(self.conditions.iter().map(|it| tried.holds(it))))
        })
    }

    /// The versions with none and with all of the `open` settings, and one for each condition that those miss.
    fn sample(&self, open: &[&Setting]) -> Vec<Configuration> {
        let mut full = self.plain.clone();
        full.iter_mut()
            .for_each(|it| it.set.extend(open.iter().map(|setting| setting.text.clone())));
        let mut kept: Vec<_> = self.distinct(self.plain.iter().chain(&full).cloned()).collect();
        for condition in [self.presence].iter().chain(self.conditions) {
            if !kept.iter().any(|it| it.holds(condition)) {
                let own = self.open(condition::settings([condition, self.presence]));
                let mut near = full.iter().flat_map(|full| combinations(full, &own));
                kept.extend(near.find(|it| it.holds(condition) && it.holds(self.presence)));
            }
        }
        kept
    }
}

/// `base` with each choice among the first few `settings`, starting with none of them.
fn combinations(
    base: &Configuration,
    settings: &[&Setting],
) -> impl Iterator<Item = Configuration> {
    let settings = &settings[..settings.len().min(MOST_SETTINGS)];
    (0..1_usize << settings.len()).map(move |choice| {
        let mut changed = base.clone();
        for (index, Setting { text, .. }) in settings.iter().enumerate() {
            match choice >> index & 1 {
                0 => changed.set.remove(text),
                _ => changed.set.insert(text.clone()),
            };
        }
        changed
    })
}
