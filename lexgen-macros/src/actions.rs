//! Numbers the distinct things that matches do, and writes the grammar out for `lexgen-automata`.

use std::collections::HashMap;

use lexgen_automata::{ActionId, Change, RuleId, RuleSpec, Spec, Subpattern, text};
use quote::ToTokens;

use crate::model::{Model, Rule, VariantId, plain};

#[derive(Clone, Copy)]
pub enum Action {
    /// What this rule does, and others like it.
    Rule(RuleId),
    /// Makes the fallback or end variant.
    Marked(VariantId),
}

pub struct Actions {
    /// Indexed by [`ActionId`].
    pub all: Vec<Action>,
    /// So many come first that only name a variant.
    pub units: u32,
    pub fallback: Option<ActionId>,
    pub end: Option<ActionId>,
}

/// Rules with equal effects share an action, and so may tie.
#[derive(PartialEq, Eq, Hash)]
struct Effect {
    variant: Option<VariantId>,
    callback: Option<String>,
    change: Option<Change<String>>,
    /// Groups are found by each rule's own pattern.
    captures_of: Option<RuleId>,
}

impl Actions {
    pub fn of(model: &Model) -> (Self, Spec) {
        let is_bare = |rule: &Rule| rule.callback.is_none() && rule.change.is_none();
        let is_unit = |rule: &Rule| {
            is_bare(rule) && rule.variant.is_some_and(|id| model.variant(id).fields.is_empty())
        };
        let mut rules: Vec<RuleSpec> =
            model.rules.iter().map(|rule| rule_spec(model, rule)).collect();
        let mut order: Vec<usize> = (0..rules.len()).collect();
        order.sort_by_key(|&index| !is_unit(&model.rules[index]));

        let mut this = Self { all: Vec::new(), units: 0, fallback: None, end: None };
        let mut known: HashMap<Effect, ActionId> = HashMap::new();
        for index in order {
            let (id, rule, spec) = (RuleId::new(index), &model.rules[index], &mut rules[index]);
            if rule.variant.is_none() && is_bare(rule) {
                continue;
            }
            let effect = Effect {
                variant: rule.variant,
                callback: rule
                    .callback
                    .as_ref()
                    .map(|callback| callback.to_token_stream().to_string()),
                change: spec.change.clone(),
                captures_of: (!spec.groups.is_empty()).then_some(id),
            };
            spec.action = *known.entry(effect).or_insert_with(|| {
                this.units += u32::from(is_unit(rule));
                this.add(Action::Rule(id))
            });
        }
        this.fallback = model.fallback.map(|variant| this.add(Action::Marked(variant)));
        this.end = model.end.map(|variant| this.add(Action::Marked(variant)));

        let subpatterns = model
            .subpatterns
            .iter()
            .map(|(name, regex)| Subpattern { name: plain(name), regex: regex.text.clone() });
        let modes = model.modes.iter().map(plain).collect();
        let spec = Spec {
            bytes: model.is_bytes(),
            dialect: model.dialect,
            recovery: model.recovery,
            modes,
            subpatterns: subpatterns.collect(),
            rules,
        };
        (this, spec)
    }

    fn add(&mut self, action: Action) -> ActionId {
        self.all.push(action);
        ActionId::new(self.all.len() - 1)
    }
}

/// The rule, as a skip until it is given an action.
fn rule_spec(model: &Model, rule: &Rule) -> RuleSpec {
    let name = match rule.variant {
        Some(id) => format!("`{}`", model.variant(id).name),
        None => format!("the skip {}", text::ticked(rule.pattern.text.as_bytes())),
    };
    RuleSpec {
        priority: rule.priority,
        case: rule.case,
        followed_by: rule.followed_by.as_ref().map(|context| context.text.clone()),
        not_followed_by: rule.not_followed_by.as_ref().map(|context| context.text.clone()),
        modes: if rule.modes.is_empty() { &model.default_modes } else { &rule.modes }
            .iter()
            .map(plain)
            .collect(),
        change: rule.change.as_ref().map(|change| change.map(plain)),
        groups: model
            .captured(rule)
            .iter()
            .filter_map(|field| field.ident.as_ref().map(plain))
            .collect(),
        ..RuleSpec::new(name, rule.source(), ActionId::SKIP)
    }
}
