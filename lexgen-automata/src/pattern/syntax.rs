//! The syntax tree of one pattern, and where it uses subpatterns.
//!
//! `regex-syntax` does not know `(?&name)`. Each is parsed as `(?:name)`, which has the same length,
//! so the real parser decides whether it is a group, escaped or inside a class, and offsets hold.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{
    Ast, ClassSetItem, {self},
};

use super::{Fault, explain};
use crate::spec::{Subpattern, Written};
use crate::util::collect::CollectVec;
use crate::util::fuel::Fuel;
use crate::util::limits;

/// Each paste parses the pattern again, and a subpattern that holds itself would never be done.
const MOST_PASTES: usize = 64;

const PARSER_STEPS: usize = 100;
const STEPS_PER_BYTE: usize = 24;

/// One `(?&name)`.
#[derive(Clone)]
pub(super) struct Use {
    pub name: String,
    pub span: Range<usize>,
    /// How deep it stands in the pattern.
    pub depth: u32,
    /// Whether the flag `x` is on there.
    pub is_verbose: bool,
}

/// What a pattern costs to compile.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub weight: usize,
    pub depth: u32,
}

#[derive(Clone)]
pub(super) struct Syntax {
    pub text: String,
    pub unicode: bool,
    pub ast: Ast,
    /// In order of position.
    pub uses: Vec<Use>,
    /// Without the subpatterns.
    pub size: Size,
}

impl Syntax {
    /// `is_verbose` is the flag `x` at the start. A use of one of `pastable` inside a class is
    /// replaced by its text, as logos does; any other there is a mistake.
    pub fn parse(
        source: &Written,
        is_verbose: bool,
        pastable: &[Subpattern],
        fuel: &Fuel,
    ) -> Result<Self, Fault> {
        check_length(source.as_bytes())?;
        let mut text = spelt(source);
        let mut pastes = 0;
        loop {
            fuel.burn(PARSER_STEPS + STEPS_PER_BYTE * text.len())?;
            let candidates = candidates(&text);
            // The parser keeps the names of groups sorted.
            fuel.burn(text.matches('<').count().saturating_pow(2) / 8)?;
            let mut ast = parse_with(&text, &candidates, is_verbose)?;
            let Ok(survey) = ast::visit(&ast, Survey { is_verbose, ..Survey::default() });
            if let Some(used) = candidates.iter().find(|used| survey.is_in_class(used.span.start)) {
                fuel.burn(pastable.len())?;
                let pasted =
                    pastable.iter().find(|sub| sub.name == used.name && pastes < MOST_PASTES);
                let pasted = pasted.ok_or_else(|| {
                    explain::subpattern_in_class(&text, &used.name, used.span.clone())
                })?;
                let flag = if matches!(pasted.regex, Written::Str(_)) { "u" } else { "-u" };
                text.replace_range(
                    used.span.clone(),
                    &format!("(?{flag}:{})", spelt(&pasted.regex)),
                );
                check_length(text.as_bytes())?;
                pastes += 1;
                continue;
            }
            let uses: Vec<Use> =
                candidates.iter().filter_map(|used| survey.place(used)).collect_vec();
            if uses.len() < candidates.len() {
                ast = parse_with(&text, &uses, is_verbose)?;
            }
            let unicode = matches!(source, Written::Str(_));
            return Ok(Self { text, unicode, ast, uses, size: survey.size });
        }
    }
}

pub(super) fn check_length(pattern: &[u8]) -> Result<(), Fault> {
    if pattern.len() <= limits::PATTERN_BYTES {
        return Ok(());
    }
    Err(Fault::New(format!(
        "it has {} bytes, and the limit is {}\nhelp: split it into several rules",
        pattern.len(),
        limits::PATTERN_BYTES
    )))
}

fn spelt(source: &Written) -> String {
    let spell = |&byte: &u8| {
        if byte.is_ascii() { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
    };
    match source {
        Written::Str(text) => text.clone(),
        Written::Bytes(bytes) => bytes.iter().map(spell).collect(),
    }
}

/// Everything that looks like a use, wherever it stands.
fn candidates(text: &str) -> Vec<Use> {
    let candidate = |(start, _): (usize, &str)| {
        let rest = &text[start + 3..];
        let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
        (end > 0 && rest[end..].starts_with(')')).then(|| Use {
            name: rest[..end].to_owned(),
            span: start..start + end + 4,
            depth: 0,
            is_verbose: false,
        })
    };
    text.match_indices("(?&").filter_map(candidate).collect_vec()
}

fn parse_with(text: &str, uses: &[Use], is_verbose: bool) -> Result<Ast, Fault> {
    let mut stand_in = text.to_owned();
    for Use { span, .. } in uses {
        stand_in.replace_range(span.start + 2..span.start + 3, ":");
    }
    let mut parser =
        ParserBuilder::new().nest_limit(limits::NESTING).ignore_whitespace(is_verbose).build();
    parser.parse(&stand_in).map_err(|error| explain::syntax(text, &error))
}

#[derive(Default)]
struct Survey {
    size: Size,
    depth: u32,
    is_verbose: bool,
    /// The flag `x` outside each group that is open.
    outside: Vec<bool>,
    /// Offset, depth and the flag `x` of each group.
    groups: Vec<(usize, u32, bool)>,
    classes: Vec<Range<usize>>,
}

impl Survey {
    fn is_in_class(&self, offset: usize) -> bool {
        let class = self.classes.partition_point(|class| class.end <= offset);
        self.classes.get(class).is_some_and(|class| class.contains(&offset))
    }

    /// The use that `candidate` is, unless it is escaped or in a comment.
    fn place(&self, candidate: &Use) -> Option<Use> {
        let group =
            self.groups.binary_search_by_key(&candidate.span.start, |group| group.0).ok()?;
        let (_, depth, is_verbose) = self.groups[group];
        Some(Use { depth, is_verbose, ..candidate.clone() })
    }

    fn apply(&mut self, flags: Option<&ast::Flags>) {
        let asked = flags.and_then(|flags| flags.flag_state(ast::Flag::IgnoreWhitespace));
        self.is_verbose = asked.unwrap_or(self.is_verbose);
    }
}

impl ast::Visitor for Survey {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.size.depth = self.size.depth.max(self.depth);
        self.depth += 1;
        self.size.weight += match ast {
            Ast::ClassPerl(_) => limits::PERL_CLASS_WEIGHT,
            Ast::ClassUnicode(_) => limits::UNICODE_CLASS_WEIGHT,
            _ => 1,
        };
        let span = ast.span().start.offset..ast.span().end.offset;
        match ast {
            Ast::Group(group) => {
                self.groups.push((span.start, self.depth, self.is_verbose));
                self.outside.push(self.is_verbose);
                self.apply(group.flags());
            }
            Ast::Flags(set) => self.apply(Some(&set.flags)),
            Ast::ClassBracketed(_) => self.classes.push(span),
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.depth -= 1;
        if let Ast::Group(_) = ast {
            self.is_verbose = self.outside.pop().unwrap_or_default();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        let wide = match item {
            ClassSetItem::Range(range) => u32::from(range.end.c) - u32::from(range.start.c) > 0xFFF,
            ClassSetItem::Bracketed(class) => class.negated,
            ClassSetItem::Ascii(class) => class.negated,
            ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => true,
            _ => false,
        };
        self.size.weight += if wide { limits::UNICODE_CLASS_WEIGHT } else { 1 };
        Ok(())
    }
}
