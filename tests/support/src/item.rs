//! The output of a lexer in a form that every engine can be reduced to.

use std::ops::Range;

use crate::Spec;

/// A token, as an index into [`Spec::variants`], or an error; and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub token: Result<usize, Fault>,
    pub span: Range<usize>,
}

/// The kind of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NoMatch,
    ByteOrderMark,
    Rejected,
    InvalidPayload,
    UnmatchedPop,
    ModeOverflow,
    UnclosedMode,
    InvalidUtf8,
}

impl Item {
    /// Whether `find_iter` yields this item too.
    pub fn is_found(&self) -> bool {
        !matches!(self.token, Err(Fault::NoMatch | Fault::ByteOrderMark))
    }

    /// The variant's name, or the error's kind after a `!`.
    pub fn name(&self, spec: &Spec) -> String {
        match self.token {
            Ok(index) => spec.variants()[index].to_owned(),
            Err(fault) => format!("!{fault:?}"),
        }
    }
}

/// Describes the first place where two outputs for `input` differ, if there is one.
pub fn first_difference(
    spec: &Spec,
    input: &[u8],
    expected: &[Item],
    actual: &[Item],
) -> Option<String> {
    let longest = expected.len().max(actual.len());
    let index = (0..longest).find(|&index| expected.get(index) != actual.get(index))?;
    let show = |item: Option<&Item>| {
        let Some(item) = item else {
            return "nothing more".to_owned();
        };
        let text = input.get(item.span.clone());
        let text = text.map_or("(not in the input)".to_owned(), show_text);
        format!("{} at {:?} {text}", item.name(spec), item.span)
    };
    Some(format!(
        "item {index} differs\n  expected: {}\n  actual:   {}",
        show(expected.get(index)),
        show(actual.get(index)),
    ))
}

/// `text` as a Rust literal, cut short if it would fill the screen.
pub fn show_text(text: &[u8]) -> String {
    const LONGEST: usize = 4000;
    if text.len() > LONGEST {
        return format!("{}… ({} bytes)", show_text(&text[..200]), text.len());
    }
    match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}
