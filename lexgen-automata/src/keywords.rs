//! Takes keywords out of the automaton for generated code.
//!
//! Where a looping rule such as an identifier (the host) also matches a word, the scanner can run
//! the host's loop and look the text up afterwards, instead of branching on every letter.

use std::collections::{BTreeSet, HashMap};

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::alphabet::Alphabet;
use crate::analysis::heat;
use crate::compile::Compiled;
use crate::determinize::determinize;
use crate::dfa::{Dfa, Kind, State};
use crate::expr::char_ranges;
use crate::fuel::{Exceeded, Fuel};
use crate::grammar::Rule;
use crate::id::{ActionId, ModeId, RuleId, StateId};
use crate::limits;
use crate::minimize::minimize;
use crate::nfa::Nfa;

/// The most spellings of one rule, and the most letters in each.
const SPELLINGS: usize = 256;
const LETTERS: usize = 64;
/// The search for keywords leaves fuel for the automaton without them.
const MOST_STEPS: usize = limits::STEPS / 3;

/// A word to look up after a match of `host`.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// In lower case wherever `folds` is set.
    pub text: Vec<u8>,
    /// For each byte, whether either ASCII case matches.
    pub folds: Vec<bool>,
    pub action: ActionId,
    pub host: ActionId,
}

/// A minimal automaton, and the keywords that it lacks.
pub struct Reduced {
    pub dfa: Dfa,
    pub keywords: Vec<Keyword>,
}

#[derive(Clone, Copy)]
struct Letter {
    symbol: u32,
    folds: bool,
    /// Under Unicode folding `k` also matches U+212A, and `s` U+017F. This is its first symbol.
    exotic: Option<u32>,
}

type Word = Vec<Letter>;

/// `full` is the automaton of `compiled` with all its rules. Where over `most` states remain,
/// the cold ones are left to the table; `None` if that is all of them, or the fuel runs out.
pub fn reduce(compiled: &Compiled, full: &Dfa, most: usize, fuel: &Fuel) -> Option<Reduced> {
    // Only the guard keeps `full` from being minimal, so a very large one is not worth a try.
    let whole = || {
        let (dfa, _) =
            (full.states.len() <= 10 * most).then(|| minimize(full, |_| 0, fuel))?.ok()?;
        Some(Reduced { dfa, keywords: Vec::new() })
    };
    let mut reduced = fuel.share(MOST_STEPS, || hashed(compiled, full, fuel)).or_else(whole)?;
    if reduced.dfa.states.len() > most {
        // Half the room, since the table has to be compiled beside the code.
        reduced.dfa = heat::hottest(&reduced.dfa, &compiled.alphabet, most / 2, fuel)?;
    }
    Some(reduced)
}

fn hashed(compiled: &Compiled, full: &Dfa, fuel: &Fuel) -> Option<Reduced> {
    let Compiled { grammar, alphabet, .. } = compiled;
    let bytes = alphabet.is_bytes();
    let plain =
        |rule: &Rule| !rule.is_lazy && rule.context.is_none() && rule.action != ActionId::SKIP;
    let words: Vec<Option<Vec<Word>>> = grammar
        .rules
        .iter()
        .map(|rule| plain(rule).then(|| spellings(&rule.hir, bytes, fuel)).flatten())
        .collect();
    words.iter().flatten().next()?;
    let build = |include: &dyn Fn(RuleId) -> bool| {
        let nfa = Nfa::of_rules(grammar, include, fuel).ok()?;
        determinize(&nfa, alphabet, fuel).ok().map(|raw| raw.dfa)
    };
    let (bare, _) = minimize(&build(&|rule| words[rule.index()].is_none())?, |_| 0, fuel).ok()?;
    fuel.burn_each(grammar.rules.iter().map(|rule| rule.modes.len()).sum(), 16).ok()?;
    let hosts = Hosts::new(bare, full, compiled, fuel);

    // The lookup hashes without regard to case if any word needs that, so words must differ by more.
    let all = || words.iter().flatten().flatten();
    let fold = if all().flatten().any(|letter| letter.folds) { 0x20 } else { 0 };
    let key =
        |word: &Word| -> Vec<u8> { spell(word, bytes).0.iter().map(|byte| byte | fold).collect() };
    let mut counts: HashMap<Vec<u8>, usize> = HashMap::new();
    all().for_each(|word| *counts.entry(key(word)).or_default() += 1);

    let keywords_of = |(rule, words): (&Rule, &Option<Vec<Word>>)| -> Option<Vec<Keyword>> {
        let keyword = |word: &Word| {
            let host = hosts.host_of(rule, word).filter(|_| counts[&key(word)] == 1)?;
            let (text, folds) = spell(word, bytes);
            Some(Keyword { text, folds, action: rule.action, host })
        };
        words.as_ref()?.iter().map(keyword).collect()
    };
    let keywords: Vec<Option<Vec<Keyword>>> =
        grammar.rules.iter().zip(&words).map(keywords_of).collect();
    keywords.iter().flatten().next()?;

    let mut dfa = build(&|rule| keywords[rule.index()].is_none())?;
    let removed =
        grammar.rules.iter().zip(&words).zip(&keywords).filter(|(_, keywords)| keywords.is_some());
    let removed =
        removed.flat_map(|((rule, words), _)| words.iter().flatten().map(move |word| (rule, word)));
    defer_exotic_letters(&mut dfa, alphabet, removed, fuel).ok()?;
    Some(Reduced {
        dfa: minimize(&dfa, |_| 0, fuel).ok()?.0,
        keywords: keywords.into_iter().flatten().flatten().collect(),
    })
}

/// The automaton without any word, beside the one with all.
struct Hosts<'a> {
    bare: Dfa,
    full: &'a Dfa,
    alphabet: &'a Alphabet,
    fuel: &'a Fuel,
    /// The actions of accepting loops.
    looping: BTreeSet<ActionId>,
    /// The modes in which each action has a rule.
    present: BTreeSet<(ActionId, ModeId)>,
}

impl<'a> Hosts<'a> {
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

    /// The host whose matches with this text are all, and only, the matches that `rule` wins.
    fn host_of(&self, rule: &Rule, word: &Word) -> Option<ActionId> {
        let actions = |dfa: &Dfa, mode: ModeId| -> Option<Vec<Option<ActionId>>> {
            let ends = follow(dfa, self.alphabet, mode, word, self.fuel, |_, _| {})?;
            let mut actions: Vec<_> = ends.into_iter().map(|state| dfa[state].accept()).collect();
            actions.dedup();
            Some(actions)
        };
        let [Some(host)] = actions(&self.bare, *rule.modes.first()?)?[..] else { return None };
        self.fuel.burn_each(self.bare.starts.len(), 4 + rule.modes.len() / 8).ok()?;
        for mode in (0..self.bare.starts.len()).map(ModeId::new) {
            if !rule.modes.contains(&mode) && !self.present.contains(&(host, mode)) {
                continue;
            }
            let bare = actions(&self.bare, mode)?;
            let fits = if rule.modes.contains(&mode) {
                bare == [Some(host)] && actions(self.full, mode)? == [Some(rule.action)]
            } else {
                !bare.contains(&Some(host))
            };
            fits.then_some(())?;
        }
        self.looping.contains(&host).then_some(host)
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
    let mut deferred: BTreeSet<(StateId, u32)> = BTreeSet::new();
    for (rule, word) in words.filter(|(_, word)| word.iter().any(|letter| letter.exotic.is_some()))
    {
        for &mode in &rule.modes {
            follow(dfa, alphabet, mode, word, fuel, |state, letter| {
                deferred.extend(letter.exotic.map(|symbol| (state, alphabet.class_of(symbol).0)));
            });
        }
    }
    // This also fails if a word could not be followed for want of fuel.
    fuel.burn_each(deferred.len(), alphabet.classes())?;
    let defer = StateId::new(dfa.states.len());
    dfa.states.push(State::new(Kind::Step(Some(ActionId::DEFER))));
    for (id, class) in deferred {
        let mut state = State::new(dfa[id].kind);
        for column in 0..alphabet.classes() as u32 {
            state.push(column, column, if column == class { defer } else { dfa[id].next(column) });
        }
        dfa.states[id.index()] = state;
    }
    Ok(())
}

fn spell(word: &Word, bytes: bool) -> (Vec<u8>, Vec<bool>) {
    let (mut text, mut folds) = (Vec::new(), Vec::new());
    for letter in word {
        match char::from_u32(letter.symbol).filter(|_| !bytes) {
            Some(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None => text.push(letter.symbol as u8),
        }
        folds.resize(text.len(), letter.folds);
    }
    (text, folds)
}

/// All that `hir` matches, if that is a few words.
fn spellings(hir: &Hir, bytes: bool, fuel: &Fuel) -> Option<Vec<Word>> {
    let exact = |symbol: u32| Letter { symbol, folds: false, exotic: None };
    let words = match hir.kind() {
        HirKind::Empty => vec![Vec::new()],
        HirKind::Literal(text) if bytes => {
            vec![text.0.iter().map(|&byte| exact(byte.into())).collect()]
        }
        HirKind::Literal(text) => {
            vec![std::str::from_utf8(&text.0).ok()?.chars().map(|c| exact(c.into())).collect()]
        }
        HirKind::Class(class) => vec![vec![folded_letter(class, bytes)?]],
        HirKind::Capture(group) => spellings(&group.sub, bytes, fuel)?,
        HirKind::Alternation(parts) => parts
            .iter()
            .map(|part| spellings(part, bytes, fuel))
            .collect::<Option<Vec<_>>>()?
            .concat(),
        HirKind::Concat(parts) => parts.iter().try_fold(vec![Word::new()], |heads, part| {
            let tails = spellings(part, bytes, fuel)?;
            let joined = heads
                .iter()
                .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()));
            let count = heads.len() * tails.len();
            (count <= SPELLINGS && heads[0].len() <= LETTERS).then_some(())?;
            let joined: Vec<Word> = joined.collect();
            pay_for(&joined, fuel).map(|()| joined)
        })?,
        HirKind::Repetition(repeat) if repeat.max == Some(1) => {
            let mut words = spellings(&repeat.sub, bytes, fuel)?;
            words.extend((repeat.min == 0).then(Word::new));
            words
        }
        HirKind::Look(_) | HirKind::Repetition(_) => return None,
    };
    pay_for(&words, fuel)?;
    (words.len() <= SPELLINGS && words.iter().all(|word| word.len() <= LETTERS)).then_some(words)
}

fn pay_for(words: &[Word], fuel: &Fuel) -> Option<()> {
    fuel.burn(words.iter().map(|word| 8 + 4 * word.len()).sum()).ok()
}

fn folded_letter(class: &Class, bytes: bool) -> Option<Letter> {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => char_ranges(class),
        Class::Bytes(class) if class.is_ascii() => {
            class.iter().map(|r| (r.start().into(), r.end().into())).collect()
        }
        Class::Bytes(_) => return None,
    };
    let members: Vec<u32> = ranges.iter().flat_map(|&(first, last)| first..=last).take(4).collect();
    let (upper, lower, exotic) = match members[..] {
        [upper, lower] => (upper, lower, None),
        [upper, lower, exotic @ (0x80..)] => (upper, lower, char::from_u32(exotic)),
        _ => return None,
    };
    let first_symbol =
        |c: char| if bytes { c.encode_utf8(&mut [0; 4]).as_bytes()[0].into() } else { c.into() };
    let letter = Letter { symbol: lower, folds: true, exotic: exotic.map(first_symbol) };
    ((0x41..=0x5A).contains(&upper) && lower == upper + 0x20).then_some(letter)
}
