//! Keyword extraction.
//!
//! Where a looping rule also matches a word, the scanner can run that rule's loop and look the text
//! up afterwards, instead of branching on every letter. Such a rule is called the word's *identifier*,
//! whatever it is in the language.

use std::collections::HashMap;

use super::Reduced;
use super::spellings::{Letter, Word, spell, spellings};
use crate::compile::Compiled;
use crate::dfa::determinize::determinize;
use crate::dfa::minimize::minimize;
use crate::dfa::{Dfa, Kind, State};
use crate::grammar::Rule;
use crate::grammar::alphabet::Alphabet;
use crate::nfa::Nfa;
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::{ActionId, ModeId, RuleId, StateId};
use crate::util::sorted::SortedSet;

/// A word to look up after a match of `identifier`.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// In lower case wherever `folds` is set.
    pub text: Vec<u8>,
    /// For each byte, whether either ASCII case matches.
    pub folds: Vec<bool>,
    pub action: ActionId,
    pub identifier: ActionId,
}

/// `None` if there are no keywords, or the fuel runs out.
pub(super) fn extract(compiled: &Compiled, full: &Dfa, fuel: &Fuel) -> Option<Reduced> {
    let Compiled { grammar, alphabet, .. } = compiled;
    let bytes = alphabet.is_bytes();
    let plain =
        |rule: &Rule| !rule.is_lazy && rule.context.is_none() && rule.action != ActionId::SKIP;
    let words: Vec<Option<Vec<Word>>> = grammar
        .rules
        .iter()
        .map(|rule| plain(rule).then(|| spellings(&rule.hir, bytes, fuel)).flatten())
        .collect_vec();
    words.iter().flatten().next()?;
    let build = |include: &dyn Fn(RuleId) -> bool| {
        let nfa = Nfa::of_rules(grammar, include, fuel).ok()?;
        determinize(&nfa, alphabet, fuel).ok().map(|raw| raw.dfa)
    };
    let (bare, _) = minimize(&build(&|rule| words[rule.index()].is_none())?, |_| 0, fuel).ok()?;
    fuel.burn_each(grammar.rules.iter().map(|rule| rule.modes.len()).sum(), 16).ok()?;
    let identifiers = Identifiers::new(bare, full, compiled, fuel);

    // The lookup hashes without regard to case if any word needs that, so words must differ by more.
    let all = || words.iter().flatten().flatten();
    let fold = if all().flatten().any(|letter| letter.folds) { 0x20 } else { 0 };
    let key = |word: &Word| -> Vec<u8> {
        spell(word, bytes).0.iter().map(|byte| byte | fold).collect_vec()
    };
    let mut counts: HashMap<Vec<u8>, usize> = HashMap::new();
    all().for_each(|word| *counts.entry(key(word)).or_default() += 1);
    // Another rule may match a word through one of these, which the counts would not show.
    let exotic: SortedSet<u32> = all().flatten().filter_map(|letter| letter.exotic).collect();
    let is_unique = |word: &Word| {
        counts[&key(word)] == 1 && word.iter().all(|letter| !exotic.contains(&letter.symbol))
    };

    let keywords_of = |(rule, words): (&Rule, &Option<Vec<Word>>)| -> Option<Vec<Keyword>> {
        let keyword = |word: &Word| {
            let identifier = identifiers.identifier_of(rule, word).filter(|_| is_unique(word))?;
            let (text, folds) = spell(word, bytes);
            Some(Keyword { text, folds, action: rule.action, identifier })
        };
        words.as_ref()?.iter().map(keyword).collect()
    };
    let keywords: Vec<Option<Vec<Keyword>>> =
        grammar.rules.iter().zip(&words).map(keywords_of).collect_vec();
    keywords.iter().flatten().next()?;

    let mut dfa = build(&|rule| keywords[rule.index()].is_none())?;
    let removed =
        grammar.rules.iter().zip(&words).zip(&keywords).filter(|(_, keywords)| keywords.is_some());
    let removed =
        removed.flat_map(|((rule, words), _)| words.iter().flatten().map(move |word| (rule, word)));
    defer_exotic_letters(&mut dfa, alphabet, removed, fuel).ok()?;
    Some(Reduced {
        dfa: minimize(&dfa, |_| 0, fuel).ok()?.0,
        keywords: keywords.into_iter().flatten().flatten().collect_vec(),
    })
}

/// The automaton without any word, beside the one with all.
struct Identifiers<'a> {
    bare: Dfa,
    full: &'a Dfa,
    alphabet: &'a Alphabet,
    fuel: &'a Fuel,
    /// The actions of accepting loops.
    looping: SortedSet<ActionId>,
    /// The modes in which each action has a rule.
    present: SortedSet<(ActionId, ModeId)>,
}

impl<'a> Identifiers<'a> {
    fn new(
        bare: Dfa,
        full: &'a Dfa,
        Compiled { grammar, alphabet, .. }: &'a Compiled,
        fuel: &'a Fuel,
    ) -> Self {
        let loops = |id: &StateId| bare[*id].edges.iter().any(|edge| edge.to == *id);
        let actions = bare.ids().filter(loops).filter_map(|id| bare[id].accept());
        let looping = actions.filter(|&action| action != ActionId::SKIP).collect();
        let present = grammar
            .rules
            .iter()
            .flat_map(|rule| rule.modes.iter().map(|&mode| (rule.action, mode)));
        Self { bare, full, alphabet, fuel, looping, present: present.collect() }
    }

    /// The identifier whose matches with this text are all, and only, the matches that `rule` wins.
    fn identifier_of(&self, rule: &Rule, word: &Word) -> Option<ActionId> {
        let actions = |dfa: &Dfa, mode: ModeId| -> Option<Vec<Option<ActionId>>> {
            let ends = follow(dfa, self.alphabet, mode, word, self.fuel, |_, _| {})?;
            let mut actions: Vec<_> =
                ends.into_iter().map(|state| dfa[state].accept()).collect_vec();
            actions.dedup();
            Some(actions)
        };
        let [Some(identifier)] = actions(&self.bare, *rule.modes.first()?)?[..] else {
            return None;
        };
        self.fuel.burn_each(self.bare.starts.len(), 4 + rule.modes.len() / 8).ok()?;
        for mode in (0..self.bare.starts.len()).map(ModeId::new) {
            if !rule.modes.contains(&mode) && !self.present.contains(&(identifier, mode)) {
                continue;
            }
            let bare = actions(&self.bare, mode)?;
            let fits = if rule.modes.contains(&mode) {
                bare == [Some(identifier)] && actions(self.full, mode)? == [Some(rule.action)]
            } else {
                !bare.contains(&Some(identifier))
            };
            fits.then_some(())?;
        }
        self.looping.contains(&identifier).then_some(identifier)
    }
}

/// The states after `word` in all its ASCII cases, unless an assertion or context is on the way.
/// An assertion at the start is followed in every direction.
fn follow(
    dfa: &Dfa,
    alphabet: &Alphabet,
    mode: ModeId,
    word: &Word,
    fuel: &Fuel,
    mut before: impl FnMut(StateId, &Letter),
) -> Option<Vec<StateId>> {
    let start = dfa.starts[mode.index()];
    let mut states = match word.first() {
        Some(letter) => dfa.starts_before(start, letter.symbol, alphabet),
        None => vec![start],
    };
    let mut next = Vec::new();
    for letter in word {
        fuel.burn_each(states.len(), 6 + states.len() / 4).ok()?;
        for &state in &states {
            let Kind::Step(_) = dfa[state].kind else { return None };
            before(state, letter);
            for symbol in [letter.symbol, letter.symbol ^ 0x20]
                .into_iter()
                .take(1 + usize::from(letter.folds))
            {
                let target = dfa[state].next(alphabet.class_of(symbol).0);
                if !next.contains(&target) {
                    next.push(target);
                }
            }
        }
        std::mem::swap(&mut states, &mut next);
        next.clear();
    }
    states.iter().all(|&state| matches!(dfa[state].kind, Kind::Step(_))).then_some(states)
}

/// Keeping the non-ASCII spellings would put every prefix back, so the table gets those tokens.
fn defer_exotic_letters<'w>(
    dfa: &mut Dfa,
    alphabet: &Alphabet,
    words: impl Iterator<Item = (&'w Rule, &'w Word)>,
    fuel: &Fuel,
) -> Result<(), Exceeded> {
    let mut deferred: SortedSet<(StateId, u32)> = SortedSet::default();
    for (rule, word) in words.filter(|(_, word)| word.iter().any(|letter| letter.exotic.is_some()))
    {
        for &mode in &rule.modes {
            // An assertion at the start may tell the first letter's spellings apart.
            if let Some(symbol) = word[0].exotic {
                let starts = dfa.starts_before(dfa.starts[mode.index()], symbol, alphabet);
                deferred.extend(starts.iter().map(|&state| (state, alphabet.class_of(symbol).0)));
            }
            follow(dfa, alphabet, mode, word, fuel, |state, letter| {
                deferred.extend(letter.exotic.map(|symbol| (state, alphabet.class_of(symbol).0)));
            });
        }
    }
    // This also fails if a word could not be followed for want of fuel.
    fuel.burn_each(deferred.len(), alphabet.classes())?;
    let defer = StateId::new(dfa.states.len());
    dfa.states.push(State::new(Kind::Step(Some(ActionId::DEFER))));
    for &(id, class) in deferred.iter() {
        let mut state = State::new(dfa[id].kind);
        for column in 0..alphabet.classes() as u32 {
            state.push(column, column, if column == class { defer } else { dfa[id].next(column) });
        }
        dfa.states[id.index()] = state;
    }
    Ok(())
}
