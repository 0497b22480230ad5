//! Named patterns: checked once each, then grafted into the trees that use them.
//!
//! Grafting trees rather than text makes a subpattern one group wherever it stands. Sizes are added
//! up before anything is copied, so a chain of doublings is refused without being built.

use std::cell::Cell;
use std::collections::HashMap;

use regex_syntax::ast::{Ast, Flag, Flags, FlagsItem, FlagsItemKind, Group, GroupKind};

use super::syntax::{Size, Syntax, Use};
use super::{Account, Fault, explain, habits, translate};
use crate::spec::{Dialect, Lint, Problem, Site, Spec, Subpattern, Written};
use crate::util::collect::CollectVec;
use crate::util::fuel::Fuel;
use crate::util::{graph, limits, text};

/// A subpattern's tree, and its size with others written out.
type Checked = Result<(Syntax, Size), Fault>;

pub(super) struct Subpatterns<'a> {
    names: Vec<String>,
    by_name: HashMap<String, usize>,
    /// Each as it is written, and as it reads where the flag `x` is on.
    checked: Vec<[Checked; 2]>,
    /// Those that stand for their text inside a class.
    pastable: &'a [Subpattern],
    /// Uses of unknown names so far.
    unknown: Cell<usize>,
    fuel: &'a Fuel,
}

impl<'a> Subpatterns<'a> {
    /// The error is where the fuel ran out.
    pub fn new(
        spec: &'a Spec,
        account: &mut Account<'a>,
        problems: &mut Vec<Problem>,
    ) -> Result<Self, Site> {
        let fuel = account.fuel;
        let cost = |sub: &Subpattern| 300 + 4 * sub.name.len();
        fuel.burn(spec.subpatterns.iter().map(cost).sum()).map_err(|_| Site::Grammar)?;
        let names: Vec<String> = spec.subpatterns.iter().map(|sub| sub.name.clone()).collect_vec();
        let mut this = Self {
            checked: vec![[Err(Fault::Reported), Err(Fault::Reported)]; names.len()],
            by_name: HashMap::new(),
            pastable: if spec.dialect == Dialect::Logos { &spec.subpatterns } else { &[] },
            unknown: Cell::new(0),
            names,
            fuel,
        };
        let mut report = |index: usize, fault: Fault| {
            if let Fault::New(cause) = fault {
                let name = text::printable(&spec.subpatterns[index].name);
                let message = format!("invalid subpattern `{name}`: {cause}");
                problems.push(Problem::error(Site::Subpattern(index), message));
            }
            if fuel.is_used_up() { Err(Site::Subpattern(index)) } else { Ok(()) }
        };
        for (index, sub) in spec.subpatterns.iter().enumerate() {
            this.by_name.entry(sub.name.clone()).or_insert(index);
        }
        let mut parsed: Vec<Option<Syntax>> = Vec::new();
        for (index, sub) in spec.subpatterns.iter().enumerate() {
            let syntax = if this.by_name[&sub.name] == index {
                this.parse(&sub.regex, false)
            } else {
                Err(Fault::New("it is defined twice\nhelp: rename or remove one of them".into()))
            };
            parsed.push(syntax.map(Some).or_else(|fault| report(index, fault).map(|()| None))?);
        }
        let used_by = |syntax: &Option<Syntax>| {
            let uses = syntax.iter().flat_map(|syntax| &syntax.uses);
            uses.filter_map(|used| this.by_name.get(&used.name).copied()).collect_vec()
        };
        let uses: Vec<Vec<usize>> = parsed.iter().map(used_by).collect_vec();
        let mut weight = 0;
        for component in graph::components(&uses) {
            let index = component[0];
            if component.len() > 1 || uses[index].contains(&index) {
                report(index, explain::recursion(component.iter().map(|&i| &*this.names[i])))?;
            } else if let Some(syntax) = parsed[index].take() {
                weight += syntax.size.weight;
                match this.check(&syntax, spec.bytes, weight, account) {
                    Ok(size) => {
                        let verbose = this.verbose(&spec.subpatterns[index]);
                        this.checked[index] = [Ok((syntax, size)), verbose];
                    }
                    Err(fault) => report(index, fault)?,
                }
            }
        }
        for (index, [checked, _]) in this.checked.iter().enumerate() {
            let habit = checked.as_ref().ok().and_then(|(syntax, _)| habits::find(syntax));
            problems.extend(habit.map(|habit| {
                let message =
                    format!("in the subpattern `{}`, {habit}", text::printable(&this.names[index]));
                Problem::error(Site::Subpattern(index), message).into_warning(Lint::ForeignSyntax)
            }));
        }
        Ok(this)
    }

    pub fn parse(&self, regex: &Written, is_verbose: bool) -> Result<Syntax, Fault> {
        Syntax::parse(regex, is_verbose, self.pastable, self.fuel).map_err(|fault| {
            let is_known = |name: &str| self.by_name.contains_key(name);
            explain::subpattern_in_braces(regex, &is_known, fault)
        })
    }

    /// A fault is reported only where the subpattern is used under the flag.
    fn verbose(&self, Subpattern { name, regex }: &Subpattern) -> Checked {
        let measured = |syntax: Syntax| self.measure(&syntax).map(|size| (syntax, size));
        self.parse(regex, true)
            .and_then(measured)
            .map_err(|fault| explain::when_verbose(name, fault))
    }

    fn check(
        &self,
        syntax: &Syntax,
        bytes: bool,
        weight_so_far: usize,
        account: &mut Account,
    ) -> Result<Size, Fault> {
        let size = self.measure(syntax)?;
        if weight_so_far > limits::GRAMMAR_WEIGHT {
            return Err(explain::too_large());
        }
        account.pay_for_tree(syntax.size)?;
        account.charge(&syntax.ast, false)?;
        // The stand-ins for other subpatterns translate as plain words.
        translate(syntax, super::Flags { bytes, ..Default::default() })?;
        Ok(size)
    }

    /// The size of `syntax` with its subpatterns written out, if that is within the limits.
    pub fn measure(&self, syntax: &Syntax) -> Result<Size, Fault> {
        let mut size = syntax.size;
        for used in &syntax.uses {
            let Some(&index) = self.by_name.get(&used.name) else {
                let earlier = self.unknown.replace(self.unknown.get() + 1);
                let candidates = if earlier < limits::HINTS { &self.names[..] } else { &[] };
                let (name, span) = (&used.name, used.span.clone());
                return Err(explain::unknown_subpattern(&syntax.text, name, span, candidates));
            };
            let (_, inner) =
                self.checked[index][usize::from(used.is_verbose)].as_ref().map_err(Fault::clone)?;
            size.weight = size.weight.saturating_add(inner.weight);
            size.depth = size.depth.max(used.depth + inner.depth);
        }
        if size.weight > limits::PATTERN_WEIGHT {
            return Err(explain::too_large());
        }
        if size.depth > limits::NESTING {
            return Err(Fault::New(explain::too_deep()));
        }
        Ok(size)
    }

    /// Replaces the stand-ins in `ast`, which [`Self::measure`] has accepted.
    pub fn expand(&self, ast: &mut Ast, uses: &[Use]) {
        match ast {
            _ if uses.is_empty() => {}
            Ast::Group(group) => {
                match uses.binary_search_by_key(&group.span.start.offset, |used| used.span.start) {
                    Ok(found) => self.graft(group, &uses[found]),
                    Err(_) => self.expand(&mut group.ast, uses),
                }
            }
            Ast::Repetition(repeat) => self.expand(&mut repeat.ast, uses),
            Ast::Concat(all) => all.asts.iter_mut().for_each(|ast| self.expand(ast, uses)),
            Ast::Alternation(any) => any.asts.iter_mut().for_each(|ast| self.expand(ast, uses)),
            _ => {}
        }
    }

    fn graft(&self, group: &mut Group, used: &Use) {
        let forms = &self.checked[self.by_name[&used.name]];
        let Ok((syntax, _)) = &forms[usize::from(used.is_verbose)] else { return };
        *group.ast = syntax.ast.clone();
        self.expand(&mut group.ast, &syntax.uses);
        // A subpattern keeps the Unicode setting of its own literal.
        let span = group.span;
        let kinds = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::Unicode)];
        let items = kinds.into_iter().skip(usize::from(syntax.unicode));
        let items = items.map(|kind| FlagsItem { span, kind }).collect_vec();
        group.kind = GroupKind::NonCapturing(Flags { span, items });
    }
}
