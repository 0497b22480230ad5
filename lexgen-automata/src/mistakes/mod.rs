//! Patterns that are lawful, but that do not match what their authors meant.
//!
//! A false warning is worse than none. So each check only reads a suspicion off the `shape` of one pattern, and
//! makes up an input for it. A `trial` of that input on the whole grammar decides, and the message shows its tokens.

mod delimited;
mod fields;
mod shape;
mod symbols;
mod trial;

use shape::Shape;
use trial::{Sample, Trial};

use crate::grammar::CheckedGrammar;
use crate::grammar::alphabet::Alphabet;
use crate::grammar::expr::Expr;
use crate::nfa::Nfa;
use crate::spec::{Dialect, Lint, Pattern, Problem, Spec};
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::{ModeId, RuleId};
use crate::util::text;

/// Some fifty published lexers take at most a twentieth of this.
const MOST_STEPS: usize = 1_000_000;

/// Adds the mistakes that can be found within a share of the fuel.
pub(crate) fn find(
    spec: &Spec,
    (grammar, alphabet, nfa): (&CheckedGrammar, &Alphabet, &Nfa),
    fuel: &Fuel,
    problems: &mut Vec<Problem>,
) {
    let mut trial = Trial::new(grammar, alphabet, nfa, fuel);
    _ = fuel.share(MOST_STEPS, || -> Result<(), Exceeded> {
        for id in grammar.rule_ids().filter(|id| !grammar.rules[id.index()].modes.is_empty()) {
            check_rule(spec, id, &mut trial, problems)?;
        }
        if spec.dialect == Dialect::Lexgen {
            (0..grammar.modes)
                .try_for_each(|mode| check_blanks(ModeId::new(mode), &mut trial, problems))?;
        }
        Ok(())
    });
}

fn check_rule(
    spec: &Spec,
    id: RuleId,
    trial: &mut Trial,
    problems: &mut Vec<Problem>,
) -> Result<(), Exceeded> {
    let (grammar, fuel) = (trial.grammar, trial.fuel);
    let (rule, written) = (&grammar.rules[id.index()], &spec.rules[id.index()]);
    // Most rules are keywords, names or signs.
    let is_broad =
        |part: &Expr| matches!(part, Expr::Set(set) if shape::is_broad(&grammar.sets, *set));
    let has_broad_set = matches!(written.pattern, Pattern::Regex(_)) && rule.expr.has(&is_broad);
    if !has_broad_set
        && rule.odd_ranges.is_empty()
        && written.field_types.iter().all(String::is_empty)
    {
        return Ok(());
    }
    let shape = Shape::new(&rule.expr, &grammar.sets, fuel)?;
    let mut suspect = Suspect { id, shape: &shape, trial, problems };
    fields::check(&mut suspect, spec)?;
    symbols::check_ranges(&mut suspect)?;
    if has_broad_set {
        symbols::check_dots(&mut suspect)?;
        delimited::check(&mut suspect)?;
    }
    Ok(())
}

/// A file with CRLF must lex as one with LF does.
fn check_blanks(
    mode: ModeId,
    trial: &mut Trial,
    problems: &mut Vec<Problem>,
) -> Result<(), Exceeded> {
    let [feed, both, word] = ["\n", "\r\n", "a"].map(|text| trial.sample(text));
    let Some((Some(id), _)) = trial.first(mode, &feed)? else { return Ok(()) };
    let is_known =
        problems.iter().any(|known| known.lint == Some(Lint::CarriageReturn) && known.is_in(id));
    // A rule that takes letters too is text, which may refuse a CR on purpose.
    if is_known
        || !matches!(trial.first(mode, &both)?, Some((None, _)))
        || trial.taken_by(id, mode, &word)? > 0
    {
        return Ok(());
    }
    let fault =
        "takes a line feed, but no rule takes the carriage return before it in a file from Windows";
    let help =
        r"add `\r` to a class of blanks, as in `[ \t\r\n]+`, or write a line break as `\r?\n`";
    problems.push(trial.warning((id, mode), Lint::CarriageReturn, fault, &both, help)?);
    Ok(())
}

/// The rule that is being checked.
struct Suspect<'a, 't> {
    id: RuleId,
    shape: &'a Shape<'a>,
    trial: &'a mut Trial<'t>,
    problems: &'a mut Vec<Problem>,
}

impl Suspect<'_, '_> {
    fn mode(&self) -> ModeId {
        self.trial.grammar.rules[self.id.index()].modes[0]
    }

    /// How much of `sample` the rule takes in the whole grammar; 0 if it does not win.
    fn taken(&mut self, sample: &[u32]) -> Result<usize, Exceeded> {
        self.trial.taken_by(self.id, self.mode(), sample)
    }

    fn takes_all(&mut self, sample: &[u32]) -> Result<bool, Exceeded> {
        Ok(self.taken(sample)? == sample.len())
    }

    /// Whether `sample` is one token, of whichever rule. `None` if that hangs on a context or condition.
    fn is_token(&mut self, sample: &[u32]) -> Result<Option<bool>, Exceeded> {
        let first = self.trial.first(self.mode(), sample)?;
        Ok(first.map(|(rule, len)| rule.is_some() && len == sample.len()))
    }

    /// A rule gets the same advice only once.
    fn warn(
        &mut self,
        lint: Lint,
        fault: &str,
        sample: &Sample,
        help: &str,
    ) -> Result<(), Exceeded> {
        let mut own = self.problems.iter().rev().take_while(|known| known.is_in(self.id));
        if !own
            .any(|known| known.lint == Some(lint) && known.message.contains(&text::printable(help)))
        {
            let warning = self.trial.warning((self.id, self.mode()), lint, fault, sample, help)?;
            self.problems.push(warning);
        }
        Ok(())
    }
}
