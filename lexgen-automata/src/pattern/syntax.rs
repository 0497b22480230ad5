//! The syntax tree of one pattern, and where it uses subpatterns.
//!
//! `regex-syntax` does not know `(?&name)`. Each is parsed as `(?:name)`, which has the same length,
//! so the real parser decides whether it is a group, escaped or inside a class, and offsets hold.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem, parse::ParserBuilder};

use super::{Fault, explain};
use crate::{Text, limits};

/// One `(?&name)`.
#[derive(Clone)]
pub(super) struct Use {
    pub name: String,
    pub span: Range<usize>,
    /// How deep it stands in the pattern.
    pub depth: u32,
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
    pub fn parse(source: &Text) -> Result<Self, Fault> {
        check_length(source.as_bytes())?;
        let text = match source {
            Text::Str(text) => text.clone(),
            Text::Bytes(bytes) => bytes.iter().map(|&byte| spell(byte)).collect(),
        };
        let candidates = candidates(&text);
        let mut ast = parse_with(&text, &candidates)?;
        let Ok(survey) = ast::visit(&ast, Survey::default());
        let mut uses = Vec::new();
        for candidate in &candidates {
            let start = candidate.span.start;
            let class = survey.classes.partition_point(|class| class.end <= start);
            if survey.classes.get(class).is_some_and(|class| class.contains(&start)) {
                return Err(explain::subpattern_in_class(&text, candidate));
            }
            if let Ok(group) = survey.groups.binary_search_by_key(&start, |&(at, _)| at) {
                uses.push(Use { depth: survey.groups[group].1, ..candidate.clone() });
            }
        }
        if uses.len() < candidates.len() {
            ast = parse_with(&text, &uses)?;
        }
        Ok(Self { text, unicode: matches!(source, Text::Str(_)), ast, uses, size: survey.size })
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

fn spell(byte: u8) -> String {
    if byte.is_ascii() { char::from(byte).to_string() } else { format!(r"\x{byte:02X}") }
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
        })
    };
    text.match_indices("(?&").filter_map(candidate).collect()
}

fn parse_with(text: &str, uses: &[Use]) -> Result<Ast, Fault> {
    let mut stand_in = text.to_owned();
    for Use { span, .. } in uses {
        stand_in.replace_range(span.start + 2..span.start + 3, ":");
    }
    let mut parser = ParserBuilder::new().nest_limit(limits::NESTING).build();
    parser.parse(&stand_in).map_err(|error| explain::syntax(text, &error))
}

#[derive(Default)]
struct Survey {
    size: Size,
    depth: u32,
    /// Offset and depth of each group.
    groups: Vec<(usize, u32)>,
    classes: Vec<Range<usize>>,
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
            Ast::Group(_) => self.groups.push((span.start, self.depth)),
            Ast::ClassBracketed(_) => self.classes.push(span),
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, _: &Ast) -> Result<(), Infallible> {
        self.depth -= 1;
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
