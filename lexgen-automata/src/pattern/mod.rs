//! Pattern text to `regex-syntax`'s high-level form, with subpatterns written out.

mod explain;
mod folding;
mod subpatterns;
mod syntax;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};
use regex_syntax::hir::{Hir, HirKind, translate::TranslatorBuilder};

use crate::{Problem, Spec, Text, limits};
use folding::Folding;
use subpatterns::Subpatterns;
use syntax::Syntax;

/// Why a pattern could not be read.
pub(crate) enum Fault {
    /// What to tell the user.
    New(String),
    /// The cause has been reported elsewhere.
    Reported,
}

/// Reads the patterns of one grammar.
pub(crate) struct Reader {
    bytes: bool,
    subpatterns: Subpatterns,
    weight: usize,
    folding: Folding,
}

impl Reader {
    pub(crate) fn new(spec: &Spec, problems: &mut Vec<Problem>) -> Self {
        let mut folding = Folding::default();
        let subpatterns = Subpatterns::new(spec, &mut folding, problems);
        Self { bytes: spec.bytes, subpatterns, weight: 0, folding }
    }

    pub(crate) fn regex(&mut self, text: &Text, ignore_case: bool) -> Result<Hir, Fault> {
        let mut syntax = Syntax::parse(text)?;
        let size = self.subpatterns.measure(&syntax)?;
        self.weigh(size.weight)?;
        self.subpatterns.expand(&mut syntax.ast, &syntax.uses);
        self.folding.charge(&syntax.ast, ignore_case)?;
        translate(&syntax, self.bytes, ignore_case)
    }

    pub(crate) fn token(&mut self, text: &Text, ignore_case: bool) -> Result<Hir, Fault> {
        let bytes = text.as_bytes();
        syntax::check_length(bytes)?;
        self.weigh(bytes.len())?;
        if !self.bytes && std::str::from_utf8(bytes).is_err() {
            return Err(Fault::New(format!("it is not valid UTF-8\n{}", explain::UTF8_HELP)));
        }
        Ok(match text {
            _ if !ignore_case => Hir::literal(bytes),
            Text::Str(text) => Hir::concat(text.chars().map(fold_char).collect()),
            Text::Bytes(bytes) => Hir::concat(bytes.iter().copied().map(fold_byte).collect()),
        })
    }

    fn weigh(&mut self, weight: usize) -> Result<(), Fault> {
        if self.weight > limits::GRAMMAR_WEIGHT {
            return Err(Fault::Reported);
        }
        self.weight += weight;
        if self.weight <= limits::GRAMMAR_WEIGHT {
            return Ok(());
        }
        Err(Fault::New(format!(
            "with it the patterns together pass the limit of {} items\nhelp: split the grammar",
            limits::GRAMMAR_WEIGHT
        )))
    }
}

fn translate(syntax: &Syntax, bytes: bool, ignore_case: bool) -> Result<Hir, Fault> {
    TranslatorBuilder::new()
        .utf8(!bytes)
        .unicode(syntax.unicode)
        .case_insensitive(ignore_case)
        .build()
        .translate(&syntax.text, &syntax.ast)
        .map_err(|error| explain::meaning(&syntax.text, &error))
}

fn fold_char(c: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

fn fold_byte(byte: u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}

/// The default priority of a regex: two for each character that every match must have.
pub(crate) fn default_priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => {
            default_priority(&repeat.sub).saturating_mul(repeat.min as usize)
        }
        HirKind::Capture(group) => default_priority(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(default_priority).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(default_priority).min().unwrap_or(0),
    }
}
