//! Sets that hold more symbols than they seem to: a range across unrelated ones, and a dot in a number.

use super::Suspect;
use super::shape::Shape;
use crate::pattern::OddRange;
use crate::spec::Lint;
use crate::util::collect::CollectVec;
use crate::util::fuel::Exceeded;
use crate::util::id::NodeId;

pub(super) fn check_ranges(suspect: &mut Suspect) -> Result<(), Exceeded> {
    let shape = suspect.shape;
    for &OddRange { first, last, stray } in
        &suspect.trial.grammar.rules[suspect.id.index()].odd_ranges
    {
        let has_it = |node: &NodeId| {
            [first, last, stray].iter().all(|&c| shape.takes(*node, c)) && !shape.is_broad(*node)
        };
        for node in shape.threads().filter(has_it) {
            let Some(sample) = suspect.match_with(node, stray)? else { continue };
            let fault = format!("has the range `{first}-{last}`, which takes `{stray}` too");
            let help = match (first, last) {
                ('A', 'a'..='z') => format!("write `A-{}a-{last}`", last.to_ascii_uppercase()),
                ('A'..='Z', _) => "write one range for each case, as in `A-Za-z`".to_owned(),
                _ => format!(r"for a hyphen, write `{first}\-{last}`"),
            };
            suspect.warn(Lint::StrayRange, &fault, &sample, &help)?;
        }
    }
    Ok(())
}

impl Suspect<'_, '_> {
    /// A text that the rule takes whole, with `symbol` at the place of a thread.
    pub(super) fn match_with(
        &mut self,
        node: NodeId,
        symbol: char,
    ) -> Result<Option<Vec<u32>>, Exceeded> {
        let (shape, symbol) = (self.shape, self.trial.sample(symbol.encode_utf8(&mut [0; 4])));
        let (before, followers) = (shape.text_before(node)?, shape.followers(node)?);
        // Alone it may be a token of another rule, so it gets a neighbour if it can have one.
        let again = if followers.contains(&node) { shape.text_of(&[node]) } else { Vec::new() };
        let next = followers.into_iter().find(|&next| next != node && shape.set(next).is_some());
        for last in [node].into_iter().chain(next) {
            let neighbour = if last == node { Vec::new() } else { shape.text_of(&[last]) };
            let sample =
                [&before[..], &again, &symbol, &neighbour, &shape.text_after(last)?].concat();
            if self.takes_all(&sample)? {
                return Ok(Some(sample));
            }
        }
        Ok(None)
    }
}

/// Whether a thread takes digits, and of printable ASCII no more than the separator `_` besides.
pub(super) fn is_digit(shape: &Shape, node: NodeId) -> bool {
    shape.takes(node, '1')
        && (' '..='~').all(|c| c.is_ascii_digit() || c == '_' || !shape.takes(node, c))
}

pub(super) fn check_dots(suspect: &mut Suspect) -> Result<(), Exceeded> {
    let shape = suspect.shape;
    let digits: Vec<NodeId> = shape.threads().filter(|&node| is_digit(shape, node)).collect_vec();
    let is_dot = |node: &NodeId| !digits.is_empty() && (' '..='~').all(|c| shape.takes(*node, c));
    let mut edges: Vec<(NodeId, Vec<NodeId>)> = Vec::new();
    for dot in shape.threads().filter(is_dot) {
        if edges.is_empty() {
            edges = shape
                .threads()
                .map(|node| Ok((node, shape.followers(node)?)))
                .collect::<Result<_, _>>()?;
        }
        suspect.trial.fuel.burn_each(edges.iter().map(|edge| 4 + edge.1.len()).sum(), 2)?;
        let before = |node: NodeId| {
            edges.iter().filter(move |edge| edge.1.contains(&node)).map(|edge| edge.0)
        };
        let followers = shape.followers(dot)?;
        let is_dot_of_many =
            before(dot).chain(followers.iter().copied()).any(|node| shape.is_broad(node));
        let backslash = before(dot).find(|&node| shape.only_symbol(node) == Some(b'\\'.into()));
        let first = backslash.unwrap_or(dot);
        let (whole, fraction) = (
            before(first).find(|node| digits.contains(node)),
            followers.iter().find(|node| digits.contains(node)),
        );
        let lead = shape.text_before(whole.unwrap_or(first))?;
        // With digits on one side only, the pattern must be a number and nothing else.
        let tail = shape.text_after(*fraction.unwrap_or(&dot))?;
        let is_number =
            lead.iter().chain(&tail).all(|&symbol| b"1+-".iter().any(|&own| symbol == own.into()));
        let sides = usize::from(whole.is_some()) + usize::from(fraction.is_some());
        if is_dot_of_many || sides < if is_number && backslash.is_none() { 1 } else { 2 } {
            continue;
        }
        let digit = |is_there: bool| if is_there { "1" } else { "" };
        let with = |point: &str| {
            let middle = format!("{}{point}{}", digit(whole.is_some()), digit(fraction.is_some()));
            [&lead[..], &suspect.trial.sample(&middle), &tail].concat()
        };
        let [right, comma, escaped] = [".", ",", r"\."].map(with);
        if backslash.is_none() && suspect.takes_all(&comma)? {
            suspect.warn(
                Lint::BareDot,
                "has a dot that takes any character",
                &comma,
                r"for a point, write `\.`",
            )?;
        } else if backslash.is_some()
            && suspect.takes_all(&escaped)?
            && !suspect.takes_all(&right)?
        {
            let help = r"in a raw string, write a point as `\.`, with one backslash";
            suspect.warn(
                Lint::DoubledBackslash,
                "needs a backslash before its point",
                &right,
                help,
            )?;
        }
    }
    Ok(())
}
