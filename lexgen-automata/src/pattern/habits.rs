//! Patterns that are lawful here, but that were surely meant as flex, re2c, POSIX or PCRE reads them.
//!
//! A false warning is worse than none. So nothing is flagged that has a sensible meaning here too, as
//! `^`, `\b` and quotes have, or the same one, as `a++` has.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassAsciiKind, ClassSet, ClassSetBinaryOp, ClassSetItem, Flag,
    Repetition, RepetitionKind, RepetitionRange, Span,
};

use super::syntax::Syntax;
use crate::util::text;

/// What to say of the first such habit in a pattern.
pub(super) fn find(syntax: &Syntax) -> Option<String> {
    if syntax.text == "<<EOF>>" {
        return Some(
            "`<<EOF>>` is just that text here\nhelp: mark a variant with `#[end]`".to_owned(),
        );
    }
    let is_verbose = syntax.text.starts_with("(?x)") && !syntax.text.contains("-x");
    let Ok(habit) =
        ast::visit(&syntax.ast, Finder { pattern: &syntax.text, found: None, is_verbose });
    let Habit { span, meaning, help } = habit?;
    Some(format!("{meaning}\n{}\nhelp: {help}", text::underlined(&syntax.text, span)))
}

struct Habit {
    span: Range<usize>,
    meaning: &'static str,
    help: String,
}

struct Finder<'a> {
    pattern: &'a str,
    found: Option<Habit>,
    /// Whether the flag `x` is sure to be set throughout.
    is_verbose: bool,
}

impl<'a> Finder<'a> {
    fn text(&self, span: &Span) -> &'a str {
        &self.pattern[span.start.offset..span.end.offset]
    }

    fn note(&mut self, span: &Span, meaning: &'static str, help: &str) {
        let (span, help) = (span.start.offset..span.end.offset, text::printable(help));
        self.found.get_or_insert(Habit { span, meaning, help });
    }

    fn repetition(&mut self, outer: &Repetition) {
        let Ast::Repetition(inner) = &*outer.ast else { return };
        let is_bounded = matches!(
            inner.op.kind,
            RepetitionKind::ZeroOrOne
                | RepetitionKind::Range(
                    RepetitionRange::Exactly(2..) | RepetitionRange::Bounded(..)
                )
        );
        if is_bounded && inner.greedy && outer.greedy && outer.op.kind == RepetitionKind::OneOrMore
        {
            let count = self.text(&inner.op.span);
            let help = format!("write `{count}` alone; to repeat it, write `(?:…{count})+`");
            self.note(
                &outer.op.span,
                "this `+` is not possessive, but repeats what is before it without bound",
                &help,
            );
        }
    }

    /// A class in brackets, which may be `nested` in another.
    fn class(&mut self, span: &Span, is_nested: bool) {
        let whole = self.text(span);
        let inside = &whole[1..whole.len() - 1];
        let between = |mark: char| {
            inside.strip_prefix('^').unwrap_or(inside).strip_prefix(mark)?.strip_suffix(mark)
        };
        let name = between(':').map(|name| name.trim_start_matches('^'));
        let is_word =
            |name: &&str| name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
        if let Some(name) = name.filter(is_word).map(str::to_ascii_lowercase) {
            let (is_known, negation) = (
                ClassAsciiKind::from_name(&name).is_some(),
                if inside.contains('^') { "^" } else { "" },
            );
            let meaning = "this is no POSIX class, but the colon and these letters";
            match (is_known, is_nested) {
                (true, _) => self.note(span, meaning, &format!("write `[{negation}[:{name}:]]`")),
                (false, true) => {
                    self.note(span, meaning, "name one of POSIX's, as in `[[:alpha:]]`")
                }
                (false, false) => {}
            }
        } else if is_nested && matches!(name, Some("<" | ">")) {
            self.note(
                span,
                "this is no word boundary, but these characters",
                r"write `\b{start}` or `\b{end}`",
            );
        } else if is_nested && between('.').or(between('=')).is_some_and(|name| !name.is_empty()) {
            self.note(
                span,
                "this is no collating element, but these characters",
                "write the characters that you mean",
            );
        } else if self.is_verbose
            && matches!(inside.trim_start_matches('^').get(..3), Some(r" \t" | r"\t "))
            && !inside.contains(r"\x20")
        {
            self.note(
                span,
                "under the flag `x`, a blank is ignored in a class too",
                r"write it as `\x20`",
            );
        }
    }

    fn sequence(&mut self, parts: &[Ast]) {
        if let [.., last @ Ast::Flags(set)] = parts
            && set.flags.flag_state(Flag::CRLF) == Some(true)
        {
            let help = "for nesting, use modes with `push` and `pop`";
            self.note(last.span(), "this is no recursion, but sets a flag for line ends", help);
        }
    }
}

impl ast::Visitor for Finder<'_> {
    type Output = Option<Habit>;
    type Err = Infallible;

    fn finish(self) -> Result<Option<Habit>, Infallible> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            _ if self.found.is_some() => {}
            Ast::Repetition(repetition) => self.repetition(repetition),
            Ast::ClassBracketed(class) => self.class(&class.span, false),
            Ast::Assertion(assertion)
                if assertion.kind == AssertionKind::WordBoundaryStartAngle =>
            {
                let help = r"write `<` for the character, or `\b{start}` for the boundary";
                self.note(&assertion.span, "this is no bracket, but the start of a word", help);
            }
            Ast::Assertion(assertion) if assertion.kind == AssertionKind::WordBoundaryEndAngle => {
                let help = r"write `>` for the character, or `\b{end}` for the boundary";
                self.note(&assertion.span, "this is no bracket, but the end of a word", help);
            }
            Ast::Concat(concat) => self.sequence(&concat.asts),
            Ast::Alternation(any) => {
                any.asts.iter().for_each(|one| self.sequence(std::slice::from_ref(one)))
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        if let ClassSetItem::Bracketed(class) = item {
            self.class(&class.span, true);
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        operation: &ClassSetBinaryOp,
    ) -> Result<(), Infallible> {
        let is_empty = |set: &ClassSet| matches!(set, ClassSet::Item(ClassSetItem::Empty(_)));
        if is_empty(&operation.lhs) || is_empty(&operation.rhs) {
            let meaning =
                "in a class, `&&`, `--` and `~~` are not characters, but operations on sets";
            self.note(
                &operation.span,
                meaning,
                r"write the character once, with a backslash: `\&`, `\-` or `\~`",
            );
        }
        Ok(())
    }
}

/// Whether the text of a literal can hardly be anything but a pattern.
pub(super) fn is_plainly_pattern(literal: &[u8]) -> bool {
    let is_repeated = |rest: &[u8]| matches!(rest, [b'+' | b'*', ..]);
    let is_range = |three: &[u8]| {
        let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
        three[1] == b'-'
            && three[0] < three[2]
            && kinds.iter().any(|is| is(&three[0]) && is(&three[2]))
    };
    let mut open = None;
    for (index, &byte) in literal.iter().enumerate() {
        let rest = &literal[index + 1..];
        match (byte, rest) {
            (b'[', _) => open = open.or(Some(index + 1)),
            (b']', _) => {
                let class = open.take().map_or(&[][..], |start| &literal[start..index]);
                if class.windows(3).any(is_range) || class.len() > 1 && is_repeated(rest) {
                    return true;
                }
            }
            (b'\\', [b'd' | b's' | b'w' | b'D' | b'S' | b'W', rest @ ..]) if is_repeated(rest) => {
                return true;
            }
            (b'\\', [b'p', b'{', ..]) if rest.ends_with(b"}+") || rest.ends_with(b"}*") => {
                return true;
            }
            _ => {}
        }
    }
    let is_word = |part: &[u8]| part.len() > 1 && part.iter().all(u8::is_ascii_alphabetic);
    literal.contains(&b'|') && literal.split(|&byte| byte == b'|').all(is_word)
}
