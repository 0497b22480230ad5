//! One way to build a crate, and the ways that `--cfg` leaves open.

use std::collections::BTreeSet;
use std::env::consts;
use std::str::FromStr;

use cfg_expr::targets::{ALL_BUILTINS, TargetInfo};
use syn::Meta;

use super::condition::{Condition, Setting};
use crate::util::failure::Failure;

/// The most settings that a message names.
const MOST_NAMED: usize = 8;

#[derive(Clone)]
pub struct Configuration {
    pub target: &'static TargetInfo,
    /// The settings that are on, apart from the target's.
    pub set: BTreeSet<String>,
}

impl Configuration {
    pub fn holds(&self, condition: &Condition) -> bool {
        condition.holds(&|setting| self.is_set(setting))
    }

    pub fn is_set(&self, Setting { text, of_target }: &Setting) -> bool {
        let Some(asked) = of_target else { return self.set.contains(text) };
        // The value of a custom target, as in `target_os = "mine"`, takes the place of the usual one.
        let is_replaced = text.split_inclusive('=').next().is_some_and(|key| {
            key != text
                && self.set.range(key.to_owned()..).next().is_some_and(|it| it.starts_with(key))
        });
        asked.matches(self.target) && !is_replaced
    }

    /// How each of `settings` stands, for a message.
    pub fn describe(&self, settings: &[&Setting]) -> String {
        let mut parts: Vec<String> = settings
            .iter()
            .take(MOST_NAMED)
            .map(|it| format!("`{}`", spelt(it, self.is_set(it))))
            .collect();
        parts.extend((settings.len() > MOST_NAMED).then(|| "…".to_owned()));
        parts.join(", ")
    }
}

/// The argument of `--cfg` that turns `setting` on or off.
pub fn spelt(setting: &Setting, is_set: bool) -> String {
    if is_set { setting.text.clone() } else { format!("not({})", setting.text) }
}

/// The argument of one `--cfg`.
#[derive(Clone)]
pub struct Assumption {
    setting: Setting,
    is_set: bool,
}

impl FromStr for Assumption {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (meta, is_set) = match syn::parse_str(text) {
            Ok(Meta::List(list)) if list.path.is_ident("not") => (list.parse_args(), false),
            meta => (meta, true),
        };
        let setting = meta.ok().and_then(|meta| Setting::new(&meta));
        setting.map(|setting| Self { setting, is_set }).ok_or(
            r#"expected a form such as 'unix', 'feature="name"' or 'not(unix)', with those quotes"#,
        )
    }
}

/// The configurations that agree with the user's assumptions.
pub struct Allowed {
    /// There is at least one, and those most like this machine come first.
    targets: Vec<&'static TargetInfo>,
    /// The settings that the user has turned on or off.
    fixed: BTreeSet<String>,
    /// Those of them that are on, apart from the target's.
    set: BTreeSet<String>,
}

impl Allowed {
    pub fn new(assumptions: &[Assumption]) -> Result<Self, Failure> {
        let text = |assumption: &Assumption| assumption.setting.text.clone();
        let set = assumptions.iter().filter(|it| it.is_set && it.setting.of_target.is_none());
        let (fixed, set) = (assumptions.iter().map(text).collect(), set.map(text).collect());
        let mut allowed = Self { targets: ALL_BUILTINS.iter().collect(), fixed, set };
        let agrees = |tried: &Configuration| {
            assumptions.iter().all(|it| tried.is_set(&it.setting) == it.is_set)
        };
        allowed.targets = allowed.plain().filter(agrees).map(|kept| kept.target).collect();
        allowed.targets.sort_by_key(|target| differences(target));
        match allowed.targets.is_empty() {
            true => Err(Failure::new("the values of `--cfg` exclude each other")),
            false => Ok(allowed),
        }
    }

    /// For each target, the configuration in which nothing is on that need not be.
    pub fn plain(&self) -> impl Iterator<Item = Configuration> {
        self.targets.iter().map(|target| Configuration { target, set: self.set.clone() })
    }

    /// The first of those.
    pub fn usual(&self) -> Configuration {
        Configuration { target: self.targets[0], set: self.set.clone() }
    }

    /// Whether neither the target nor the user decides `setting`.
    pub fn leaves_open(&self, setting: &Setting) -> bool {
        setting.of_target.is_none() && !self.fixed.contains(&setting.text)
    }
}

/// In what `target` is unlike this machine, with the weightiest first.
fn differences(target: &TargetInfo) -> [bool; 5] {
    let environments = [
        ("gnu", cfg!(target_env = "gnu")),
        ("musl", cfg!(target_env = "musl")),
        ("msvc", cfg!(target_env = "msvc")),
    ];
    let environment = environments.iter().find(|(_, is_own)| *is_own).map(|&(name, _)| name);
    [
        target.os.as_ref().is_none_or(|os| os.as_str() != consts::OS),
        target.arch.as_str() != consts::ARCH,
        u32::from(target.pointer_width) != usize::BITS,
        target.env.as_ref().map(|env| env.as_str()) != environment,
        target.abi.is_some() == cfg!(target_abi = ""),
    ]
}
