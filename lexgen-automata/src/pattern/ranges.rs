//! Ranges whose spelling is a common slip: `A-z`, and a hyphen in a list of operators.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetItem, ClassSetRange, LiteralKind};

use crate::util::collect::CollectVec;

#[derive(Clone, Copy)]
pub(crate) struct OddRange {
    pub first: char,
    pub last: char,
    /// A character that it takes, and that its class does not list.
    pub stray: char,
}

pub(super) fn find(ast: &Ast) -> Vec<OddRange> {
    let Ok(found) = ast::visit(ast, Finder(Vec::new()));
    found
}

struct Finder(Vec<OddRange>);

impl ast::Visitor for Finder {
    type Output = Vec<OddRange>;
    type Err = Infallible;

    fn finish(self) -> Result<Vec<OddRange>, Infallible> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::ClassBracketed(class) = ast
            && let (false, ast::ClassSet::Item(item)) = (class.negated, &class.kind)
        {
            let items = if let ClassSetItem::Union(union) = item {
                &union.items[..]
            } else {
                std::slice::from_ref(item)
            };
            self.0.extend(in_class(items));
        }
        Ok(())
    }
}

fn in_class(items: &[ClassSetItem]) -> Option<OddRange> {
    let ranges: Vec<&ClassSetRange> = items
        .iter()
        .filter_map(|item| if let ClassSetItem::Range(range) = item { Some(range) } else { None })
        .collect_vec();
    // One who writes several ranges from a sign knows the order of ASCII.
    if ranges
        .iter()
        .filter(|range| !range.start.c.is_alphanumeric() && range.start.c.is_ascii())
        .count()
        > 1
    {
        return None;
    }
    let is_odd = |range: &&&ClassSetRange| {
        let is_spelt = [&range.start, &range.end].iter().all(|end| {
            matches!(end.kind, LiteralKind::Verbatim | LiteralKind::Meta | LiteralKind::Superfluous)
        });
        is_spelt
            && matches!(
                (range.start.c, range.end.c),
                ('A'..='Z', 'a'..='z')
                    | ('*', '/')
                    | ('.', '_')
                    | ('+', '.' | '/' | '<' | '=' | '>' | '^' | '_')
            )
    };
    let (first, last) = ranges.iter().find(is_odd).map(|range| (range.start.c, range.end.c))?;
    let is_listed = |c: &char| {
        items.iter().any(|item| matches!(item, ClassSetItem::Literal(literal) if literal.c == *c))
    };
    let stray = ",[]^".chars().find(|c| (first..last).contains(c) && !is_listed(c))?;
    Some(OddRange { first, last, stray })
}
