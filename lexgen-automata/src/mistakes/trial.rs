//! Lexing a short text with the whole grammar. It runs on the NFA, so a grammar of any size can be tried.

use lexgen_format::look::Side;

use crate::dfa::Kind;
use crate::dfa::subset::{self, Stepper};
use crate::grammar::alphabet::Alphabet;
use crate::grammar::{CheckedGrammar, look};
use crate::nfa::{Nfa, Node};
use crate::spec::{Lint, Problem};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::{ModeId, RuleId};
use crate::util::text;

/// A text as symbols.
pub(super) type Sample = Vec<u32>;

/// The rule that wins, or `None` for an error, and the number of symbols.
type Token = (Option<RuleId>, usize);

/// The most tokens that a message lists.
const MOST_SHOWN: usize = 4;

pub(super) struct Trial<'a> {
    pub grammar: &'a CheckedGrammar,
    pub fuel: &'a Fuel,
    alphabet: &'a Alphabet,
    nfa: &'a Nfa,
    stepper: Stepper,
}

impl<'a> Trial<'a> {
    pub fn new(
        grammar: &'a CheckedGrammar,
        alphabet: &'a Alphabet,
        nfa: &'a Nfa,
        fuel: &'a Fuel,
    ) -> Self {
        Self { grammar, fuel, alphabet, nfa, stepper: Stepper::new(nfa) }
    }

    pub fn sample(&self, text: &str) -> Sample {
        match self.grammar.is_bytes() {
            true => text.bytes().map(u32::from).collect_vec(),
            false => text.chars().map(u32::from).collect_vec(),
        }
    }

    pub fn spelt(&self, sample: &[u32]) -> Vec<u8> {
        crate::analysis::witness::spelt(sample, self.grammar.is_bytes())
    }

    /// The first token of `sample`. `None` if that hangs on a context or a condition.
    pub fn first(&mut self, mode: ModeId, sample: &[u32]) -> Result<Option<Token>, Exceeded> {
        self.token_at(mode, sample, 0)
    }

    /// The length of that token if it is of `rule`, and else 0.
    pub fn taken_by(
        &mut self,
        rule: RuleId,
        mode: ModeId,
        sample: &[u32],
    ) -> Result<usize, Exceeded> {
        Ok(self
            .first(mode, sample)?
            .filter(|token| token.0 == Some(rule))
            .map_or(0, |token| token.1))
    }

    fn token_at(
        &mut self,
        mode: ModeId,
        sample: &[u32],
        start: usize,
    ) -> Result<Option<Token>, Exceeded> {
        let Self { nfa, alphabet, stepper, fuel, .. } = self;
        let side = |at: usize| {
            sample.get(at).map_or(Side::Edge, |&it| look::sides_of(it, alphabet.is_bytes())[0])
        };
        let (mut best, mut pos, mut is_sure): (Token, usize, bool) = ((None, 1), start, true);
        stepper.enter(nfa, &[nfa.starts[mode.index()].0]);
        while stepper.subset != subset::DEAD {
            fuel.burn(16 + 4 * std::mem::take(&mut stepper.work))?;
            let from = std::mem::take(&mut stepper.subset);
            let kind = subset::kind(nfa, &from);
            let column = match kind {
                Kind::Context(_) => return Ok(None),
                Kind::Look => look::neighbourhood(side(pos.wrapping_sub(1)), side(pos)),
                Kind::Step(_) => {
                    let matched = subset::nodes(&from)
                        .filter(|node| matches!(nfa.nodes[node.index()], Node::Match));
                    if let Some(node) = matched.max_by_key(|&node| nfa.owner(node).rank) {
                        best = (Some(nfa.rule_of[node.index()]), pos - start);
                        is_sure = nfa.owner(node).rank.condition.is_none();
                    }
                    let Some(&symbol) = sample.get(pos) else { break };
                    pos += 1;
                    alphabet.class_of(symbol).0
                }
            };
            stepper.step(nfa, alphabet, &from, kind, column);
        }
        Ok(is_sure.then_some(best))
    }

    /// Says that a rule has the `fault`, and shows what `sample` gives in that mode.
    pub fn warning(
        &mut self,
        (id, mode): (RuleId, ModeId),
        lint: Lint,
        fault: &str,
        sample: &[u32],
        help: &str,
    ) -> Result<Problem, Exceeded> {
        let (name, tokens) = (&self.grammar.rules[id.index()].name, self.tokens(mode, sample)?);
        let message = format!(
            "{name} {fault}\nnote: of {}, {tokens}\nhelp: {}; if it is meant, add `allow({})`",
            text::quoted(&self.spelt(sample)),
            text::printable(help),
            lint.name(),
        );
        Ok(Problem::in_rule(id, message).into_warning(lint))
    }

    /// The tokens of `sample` in words, without blanks, as far as they are sure.
    fn tokens(&mut self, mode: ModeId, sample: &[u32]) -> Result<String, Exceeded> {
        let (mut shown, mut pos): (Vec<String>, usize) = (Vec::new(), 0);
        while pos < sample.len() && shown.len() < MOST_SHOWN {
            let Some((rule, len)) = self.token_at(mode, sample, pos)? else { break };
            let (rule, text) = (
                rule.map(|id| &self.grammar.rules[id.index()]),
                self.spelt(&sample[pos..pos + len]),
            );
            if rule.is_none() || !text.trim_ascii().is_empty() {
                let name = rule.map_or("no rule", |rule| {
                    if rule.name.starts_with("the skip") { "a skip" } else { &rule.name }
                });
                shown.push(format!("{name} takes {}", text::quoted(&text)));
            }
            pos += len;
            if rule.is_none_or(|rule| rule.change.is_some()) {
                break;
            }
        }
        Ok(shown.join(", ") + if pos < sample.len() { ", …" } else { "" })
    }
}
