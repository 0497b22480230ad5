//! From a [`Spec`] to a [`CheckedGrammar`].
//!
//! A rule with a mistake stays in place but joins no mode. Ids then keep matching the [`Spec`], and
//! later stages still find the mistakes of the other rules.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use lexgen_format::action::MOST_CONDITIONS;
use regex_syntax::hir::Hir;

use super::expr::{Expr, Sets};
use super::{CheckedGrammar, Context, Rank, Rule, kept};
use crate::pattern::{self, Fault, Reader, Role};
use crate::spec::{
    Case, Change, Dialect, Lint, Part, Pattern, Problem, RuleSpec, Site, Spec, Written,
};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::{ContextId, ModeId, RuleId};
use crate::util::sorted::sort_by_key;
use crate::util::{limits, text};

impl CheckedGrammar {
    /// The error is where the fuel ran out.
    pub(crate) fn check(
        spec: &Spec,
        fuel: &Fuel,
        problems: &mut Vec<Problem>,
    ) -> Result<Self, Site> {
        let modes = check_modes(spec, fuel, problems).map_err(|_| Site::Grammar)?;
        problems.extend(too_many_conditions(spec));
        let mut checker = Checker {
            spec,
            fuel,
            modes,
            reader: Reader::new(spec, fuel, problems)?,
            problems,
            warnings: Vec::new(),
            contexts: HashMap::new(),
            size: 0,
            grammar: Self {
                rules: Vec::new(),
                modes: spec.modes.len().clamp(1, limits::MODES),
                dialect: spec.dialect,
                recovery: spec.recovery,
                passes_mark: spec.passes_mark(),
                sets: Sets::new(spec.bytes),
                contexts: Vec::new(),
                looks: regex_syntax::hir::LookSet::empty(),
            },
        };
        for (index, rule) in spec.rules.iter().enumerate() {
            let id = RuleId::new(index);
            let rule = checker.rule(id, rule).map_err(|_| Site::Rule(id, Part::Pattern))?;
            checker.grammar.rules.push(rule);
        }
        checker.problems.extend(kept::check(spec, &checker.grammar));
        checker.problems.append(&mut checker.warnings);
        Ok(checker.grammar)
    }
}

/// What any rule costs, with a mistake in it.
const RULE_STEPS: usize = 150;

struct Checker<'a> {
    spec: &'a Spec,
    fuel: &'a Fuel,
    modes: HashMap<&'a str, ModeId>,
    reader: Reader<'a>,
    problems: &'a mut Vec<Problem>,
    /// Apart from those, as a rule with a warning has no mistake.
    warnings: Vec<Problem>,
    contexts: HashMap<Context, ContextId>,
    /// NFA states so far.
    size: usize,
    grammar: CheckedGrammar,
}

impl Checker<'_> {
    fn rule(&mut self, id: RuleId, spec: &RuleSpec) -> Result<Rule, Exceeded> {
        self.fuel.burn(RULE_STEPS + spec.name.len())?;
        let known_problems = self.problems.len();
        let has_context = spec.followed_by.is_some() || spec.not_followed_by.is_some();
        let role = if has_context { Role::PatternWithContext } else { Role::Pattern };
        let read = match &spec.pattern {
            Pattern::Token(text) => self.reader.token(text, spec.case),
            Pattern::Regex(text) => self.reader.regex(text, spec.case, role),
        };
        let pattern = self.lower(id, Part::Pattern, read)?;
        let required = self.context_part(id, Part::FollowedBy, spec.followed_by.as_ref())?;
        let forbidden =
            self.context_part(id, Part::NotFollowedBy, spec.not_followed_by.as_ref())?;
        let names = if spec.modes.is_empty() { &self.spec.default_modes } else { &spec.modes };
        let cost = |name: &String| match self.modes.contains_key(&**name) {
            true => 8 + name.len(),
            false => RULE_STEPS + 4 * name.len() + spec.name.len(),
        };
        names.iter().try_for_each(|name| self.fuel.burn(cost(name)))?;
        let mut modes: Vec<ModeId> = names.iter().map(|name| self.mode(id, name)).collect_vec();
        let change = spec.change.as_ref().map(|change| change.map(|name| self.mode(id, name)));
        if change == Some(Change::Pop) && self.spec.modes.is_empty() {
            let help = "declare some, as in `modes(Code, Text)`, and enter one with `push`; for a \
                function of that name, write `callback = pop`";
            self.problems.push(Problem::in_rule(
                id,
                format!("{} has `pop`, but there are no modes\nhelp: {help}", spec.name),
            ));
        }
        let readable = pattern.is_some() && required.is_some() && forbidden.is_some();
        let (hir, expr) = pattern.unwrap_or((Hir::fail(), Expr::Any(Vec::new())));
        let is_strict = self.spec.dialect == Dialect::Lexgen;
        if is_strict && expr.empty_in() != 0 {
            self.problems.push(Problem::in_rule(id, matches_empty(spec, &expr)));
        } else if is_strict && readable && !expr.is_satisfiable() {
            self.problems.push(matches_nothing(id, &spec.name));
        }
        if !readable || self.problems.len() > known_problems {
            modes.clear();
        } else if modes.is_empty() {
            modes.push(ModeId(0));
        }
        sort_by_key(&mut modes, &|mode| mode.0.into());
        modes.dedup();
        Ok(Rule {
            name: spec.name.clone(),
            action: spec.action,
            modes,
            change,
            rank: rank(id, spec, &hir, self.spec.dialect),
            is_lazy: is_strict && expr.is_lazy(),
            context: self
                .context(Context { required: required.flatten(), forbidden: forbidden.flatten() }),
            odd_ranges: std::mem::take(&mut self.reader.odd_ranges),
            hir,
            expr,
        })
    }

    /// `None` for a mistake, `Some(None)` for an option that is not there.
    fn context_part(
        &mut self,
        id: RuleId,
        part: Part,
        text: Option<&Written>,
    ) -> Result<Option<Option<Expr>>, Exceeded> {
        let Some(text) = text else { return Ok(Some(None)) };
        let read = self.reader.regex(text, self.spec.rules[id.index()].case, Role::Context);
        Ok(self.lower(id, part, read)?.map(|(_, expr)| Some(expr)))
    }

    fn context(&mut self, context: Context) -> Option<ContextId> {
        context.required.as_ref().or(context.forbidden.as_ref())?;
        let all = &mut self.grammar.contexts;
        Some(*self.contexts.entry(context).or_insert_with_key(|context| {
            all.push(context.clone());
            ContextId::new(all.len() - 1)
        }))
    }

    fn lower(
        &mut self,
        id: RuleId,
        part: Part,
        read: Result<Hir, Fault>,
    ) -> Result<Option<(Hir, Expr)>, Exceeded> {
        let spec = &self.spec.rules[id.index()];
        let what = match part {
            Part::FollowedBy => "`followed_by`",
            Part::NotFollowedBy => "`not_followed_by`",
            _ => "pattern",
        };
        if let Some((lint, doubt)) = self.reader.doubt.take() {
            let message = format!("in the {what} for {}, {doubt}", spec.name);
            self.warnings
                .push(Problem::error(Site::Rule(id, part.clone()), message).into_warning(lint));
        }
        let cause = match read {
            Err(Fault::Exceeded) => return Err(Exceeded),
            Err(Fault::Reported) => return Ok(None),
            Err(Fault::New(cause)) => cause,
            Ok(_) if self.grammar.sets.is_exhausted() => return Ok(None),
            Ok(hir) => {
                let groups: &[String] = if part == Part::Pattern { &spec.groups } else { &[] };
                let expr = self.grammar.sets.lower(&hir, groups, self.fuel)?;
                let size = self.size.saturating_add(expr.size());
                if size <= limits::NFA_STATES && !self.grammar.sets.is_exhausted() {
                    self.size = size;
                    self.grammar.looks.set_union(hir.properties().look_set());
                    return Ok(Some((hir, expr)));
                }
                format!(
                    "with its repetitions written out, the grammar passes the limit of {} NFA \
                     states\nhelp: repeat with `+` or `*`, and check the length in a callback",
                    limits::NFA_STATES
                )
            }
        };
        let message = format!("invalid {what} for {}: {cause}", spec.name);
        self.problems.push(Problem::error(Site::Rule(id, part), message));
        Ok(None)
    }

    fn mode(&mut self, id: RuleId, name: &str) -> ModeId {
        let known = &self.spec.modes;
        if let Some(&mode) = self.modes.get(name) {
            return mode;
        }
        let shown = text::printable(name);
        let candidates = if self.problems.len() < limits::HINTS { &known[..] } else { &[] };
        let help = match text::nearest(name, candidates.iter().map(String::as_str)) {
            Some(near) => format!("did you mean `{}`?", text::printable(near)),
            None if !known.is_empty() => "add it to the lexer's `modes(…)`".to_owned(),
            None => format!("declare it, as in `modes(Initial, {shown})`"),
        };
        let message =
            format!("unknown mode `{shown}` in {}\nhelp: {help}", self.spec.rules[id.index()].name);
        self.problems.push(Problem::error(Site::Rule(id, Part::Mode(name.to_owned())), message));
        ModeId(0)
    }
}

fn rank(id: RuleId, spec: &RuleSpec, hir: &Hir, dialect: Dialect) -> Rank {
    let is_token = matches!(spec.pattern, Pattern::Token(_));
    let score = |by_bytes: bool| match spec.priority {
        Some(priority) => priority,
        None if is_token => 2 * spec.pattern.text().as_bytes().len(),
        None => pattern::default_priority(hir, by_bytes),
    };
    let priority = score(false);
    let is_scored_by_bytes = dialect == Dialect::Logos && spec.case == Case::Ascii;
    Rank {
        priority,
        is_token,
        condition: spec.has_condition.then_some(Reverse(id)),
        older_priority: if is_scored_by_bytes { score(true) } else { priority },
    }
}

fn matches_empty(spec: &RuleSpec, expr: &Expr) -> String {
    let help = match expr.has(&|part| matches!(part, Expr::Set(_))) {
        false => "give it some text; for a token at the end of the input, use `#[end]`",
        true => "require a character, for example with `+` in place of `*`",
    };
    format!(
        "{} can match the empty string, so the lexer would never move on\nhelp: {help}",
        spec.name
    )
}

pub(crate) fn matches_nothing(id: RuleId, name: &str) -> Problem {
    let help = "look for an empty class, or an assertion or context that cannot hold";
    Problem::in_rule(id, format!("{name} matches nothing\nhelp: {help}"))
}

fn too_many_conditions(spec: &Spec) -> Option<Problem> {
    let mut with_one = (0..spec.rules.len()).filter(|&index| spec.rules[index].has_condition);
    let message = format!(
        "too many rules have a condition: the limit is {MOST_CONDITIONS}\nhelp: let one rule match many \
         words, and look them up in its condition"
    );
    Some(Problem::in_rule(RuleId::new(with_one.nth(MOST_CONDITIONS)?), message))
}

/// Gives each mode by its name. Those past the limit count as the first.
fn check_modes<'a>(
    spec: &'a Spec,
    fuel: &Fuel,
    problems: &mut Vec<Problem>,
) -> Result<HashMap<&'a str, ModeId>, Exceeded> {
    let entered = spec.rules.iter().filter_map(|rule| match &rule.change {
        Some(Change::Push(mode) | Change::Switch(mode)) => Some(mode),
        _ => None,
    });
    entered.clone().chain(&spec.modes).try_for_each(|name| fuel.burn(32 + name.len()))?;
    let entered: HashSet<&String> = entered.collect();
    let mut modes: HashMap<&str, ModeId> = HashMap::new();
    for (index, name) in spec.modes.iter().enumerate() {
        let id = ModeId::new(if index < limits::MODES { index } else { 0 });
        let is_repeated = *modes.entry(name).or_insert(id) != id;
        let problem = |message: String| Problem::error(Site::Mode(index), message);
        let shown = || text::printable(name);
        if index >= limits::MODES {
            let message = || format!("too many modes: the limit is {}", limits::MODES);
            problems.extend((index == limits::MODES).then(message).map(problem));
        } else if is_repeated {
            problems
                .push(problem(format!("mode `{}` is declared twice\nhelp: remove one", shown())));
        } else if index > 0 && !entered.contains(name) {
            let shown = shown();
            let message = format!(
                "mode `{shown}` is never entered\nhelp: add `push = {shown}` or `switch = {shown}` to a \
                 rule; if your own code enters it, add `#[lexer(allow(unused_mode))]`"
            );
            problems.push(problem(message).into_warning(Lint::UnusedMode));
        }
    }
    Ok(modes)
}
