//! Groups whose ends lie at fixed distances from those of the token.

use regex_syntax::hir::{Hir, HirKind};

/// A fixed distance in bytes from one end of the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    FromStart(usize),
    FromEnd(usize),
}

pub(super) fn anchors(hir: &Hir, name: &str) -> Option<[Anchor; 2]> {
    let [before, inside, after] = widths(hir, name)?;
    let anchor = |from_start: Option<usize>, from_end: Option<usize>| {
        from_start.map(Anchor::FromStart).or(from_end.map(Anchor::FromEnd))
    };
    Some([anchor(before, add(inside, after))?, anchor(add(before, inside), after)?])
}

/// The bytes before, in and after a group that is in no loop or alternative, where those are fixed.
fn widths(hir: &Hir, name: &str) -> Option<[Option<usize>; 3]> {
    let width = |hir: &Hir| {
        hir.properties().minimum_len().filter(|&min| hir.properties().maximum_len() == Some(min))
    };
    match hir.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => {
            Some([Some(0), width(hir), Some(0)])
        }
        HirKind::Capture(group) => widths(&group.sub, name),
        HirKind::Concat(parts) => parts.iter().enumerate().find_map(|(index, part)| {
            let [before, inside, after] = widths(part, name)?;
            let total = |parts: &[Hir], own: Option<usize>| parts.iter().map(width).fold(own, add);
            Some([total(&parts[..index], before), inside, total(&parts[index + 1..], after)])
        }),
        _ => None,
    }
}

fn add(a: Option<usize>, b: Option<usize>) -> Option<usize> {
    a?.checked_add(b?)
}
