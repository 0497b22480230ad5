//! Lazy quantifiers: the loops that can never repeat, and how far laziness reaches.
//!
//! A lazy loop repeats only when what follows it fails. In `//.*?` nothing follows, so the rule matches
//! two characters and the comment's text would be lexed as code. Such a loop is refused.
//!
//! A pattern with a lazy loop takes the match that it prefers, and not its longest. That must not shorten
//! the other alternatives of `[0-9]+|[0-9]+\.[0-9]+|'.*?'`, so each top-level alternative is matched by
//! itself. `regex-syntax` would merge those that start alike. An empty group of its own at the start of
//! each keeps them apart.

use std::ops::Range;

use regex_syntax::ast::{
    Ast, Concat, Flag, Flags, Group, GroupKind, Repetition, RepetitionKind, RepetitionRange,
};

use super::Fault;
use super::syntax::{Syntax, Use};
use crate::util::text;

/// Checks a rule's pattern, whose subpatterns are written out, and keeps its alternatives apart if it is
/// lazy. A context can fail, so before one any loop may repeat.
pub(super) fn prepare(syntax: &mut Syntax, has_context: bool) -> Result<(), Fault> {
    let mut survey = Survey { uses: &syntax.uses, is_swapped: false, has_lazy: false };
    if let Some(idle) = survey.tail(&syntax.ast).idle.filter(|_| !has_context) {
        return Err(Fault::New(idle.explain(&syntax.text)));
    }
    if survey.has_lazy {
        keep_apart(&mut syntax.ast, &mut 0);
    }
    Ok(())
}

/// A lazy loop with nothing required after it.
enum Idle<'a> {
    /// Its quantifier. Under the flag `U`, that is lazy by having no `?`.
    Here {
        quantifier: Range<usize>,
        is_swapped: bool,
    },
    InSubpattern(&'a Use),
}

impl Idle<'_> {
    fn explain(&self, pattern: &str) -> String {
        const ENDING: &str = "or put what ends the token after the loop";
        match self {
            Self::Here { quantifier, is_swapped } => {
                let (head, rest) = pattern.split_at(quantifier.end);
                let greedy = match is_swapped {
                    true => format!("{head}?{rest}"),
                    false => format!("{}{rest}", head.strip_suffix('?').unwrap_or(head)),
                };
                format!(
                    "this lazy loop never repeats, as nothing has to follow it\n{}\n\
                     help: write {} to take all that it can, {ENDING}",
                    text::underlined(pattern, quantifier.clone()),
                    text::ticked(greedy.as_bytes()),
                )
            }
            Self::InSubpattern(Use { span, .. }) => format!(
                "the lazy loop at the end of this subpattern never repeats, as nothing has to follow \
                 it\n{}\nhelp: remove its `?` to take all that it can, {ENDING}",
                text::underlined(pattern, span.clone()),
            ),
        }
    }
}

/// What holds for a part of a pattern if it stands at the end.
struct Tail<'a> {
    /// Whether it matches the empty string in any place.
    is_optional: bool,
    idle: Option<Idle<'a>>,
}

struct Survey<'a> {
    /// Empty inside a subpattern, whose offsets are those of another text.
    uses: &'a [Use],
    /// Whether the flag `U` is on, which swaps lazy and greedy.
    is_swapped: bool,
    has_lazy: bool,
}

impl<'a> Survey<'a> {
    fn tail(&mut self, ast: &Ast) -> Tail<'a> {
        let mut whole = Tail { is_optional: true, idle: None };
        match ast {
            Ast::Empty(_) => {}
            Ast::Flags(set) => self.apply(Some(&set.flags)),
            Ast::Group(group) => whole = self.group(group),
            Ast::Repetition(repetition) => whole = self.repetition(repetition),
            Ast::Concat(all) => {
                for part in &all.asts {
                    let Tail { is_optional, idle } = self.tail(part);
                    whole.is_optional &= is_optional;
                    whole.idle = whole.idle.filter(|_| is_optional).or(idle);
                }
            }
            Ast::Alternation(any) => {
                whole.is_optional = false;
                for part in &any.asts {
                    let Tail { is_optional, idle } = self.tail(part);
                    whole.is_optional |= is_optional;
                    whole.idle = whole.idle.or(idle);
                }
            }
            _ => whole.is_optional = false,
        }
        whole
    }

    fn group(&mut self, group: &Group) -> Tail<'a> {
        let (uses, was_swapped) = (self.uses, self.is_swapped);
        let found = uses.binary_search_by_key(&group.span.start.offset, |used| used.span.start);
        if found.is_ok() {
            self.uses = &[];
        }
        self.apply(group.flags());
        let mut tail = self.tail(&group.ast);
        (self.uses, self.is_swapped) = (uses, was_swapped);
        if let Ok(index) = found {
            tail.idle = tail.idle.map(|_| Idle::InSubpattern(&uses[index]));
        }
        tail
    }

    fn repetition(&mut self, Repetition { op, greedy, ast, .. }: &Repetition) -> Tail<'a> {
        let (min, max) = match op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let (is_swapped, body) = (self.is_swapped, self.tail(ast));
        let is_lazy = *greedy == is_swapped;
        self.has_lazy |= is_lazy;
        let idle = if is_lazy && max != Some(min) {
            Some(Idle::Here { quantifier: op.span.start.offset..op.span.end.offset, is_swapped })
        } else {
            // A second copy that is required can make a loop in the first repeat.
            body.idle.filter(|_| min < 2 || body.is_optional)
        };
        Tail { is_optional: min == 0 || body.is_optional, idle }
    }

    fn apply(&mut self, flags: Option<&Flags>) {
        let asked = flags.and_then(|flags| flags.flag_state(Flag::SwapGreed));
        self.is_swapped = asked.unwrap_or(self.is_swapped);
    }
}

/// Starts each top-level alternative with an empty group. Groups around the whole do not count as a level.
fn keep_apart(ast: &mut Ast, groups: &mut u32) {
    let is_text = |part: &Ast| !matches!(part, Ast::Flags(_));
    match ast {
        Ast::Flags(_) => {}
        Ast::Group(group) => keep_apart(&mut group.ast, groups),
        Ast::Alternation(any) => any.asts.iter_mut().for_each(|part| keep_apart(part, groups)),
        Ast::Concat(all) if all.asts.iter().filter(|part| is_text(part)).count() == 1 => {
            all.asts.iter_mut().for_each(|part| keep_apart(part, groups));
        }
        _ => {
            *groups += 1;
            let (span, kind) = (*ast.span(), GroupKind::CaptureIndex(*groups));
            let mark = Ast::group(Group { span, kind, ast: Box::new(Ast::empty(span)) });
            let alternative = std::mem::replace(ast, Ast::empty(span));
            *ast = Ast::concat(Concat { span, asts: vec![mark, alternative] });
        }
    }
}
