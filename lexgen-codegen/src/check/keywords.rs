//! Each keyword, against the automaton that has all rules.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::{ActionId, Alphabet, Compiled, Dfa, Fuel, Keyword, Kind, ModeId, StateId};
use lexgen_format::keywords::{KEY_BYTES, Keywords};
use lexgen_format::look::SIDES;

use super::{Verdict, require};
use crate::claims::{Claims, KeywordTable};

/// A state of the automaton without keywords, and one of that with all.
type Pair = (StateId, StateId);

pub fn check(claims: &Claims, compiled: &Compiled, full: &Dfa, fuel: &Fuel) -> Verdict {
    if claims.keywords.is_empty() {
        return Ok(());
    }
    let mut modes: BTreeMap<ActionId, BTreeSet<ModeId>> = BTreeMap::new();
    for rule in &compiled.grammar.rules {
        modes.entry(rule.action).or_default().extend(&rule.modes);
    }
    let (automata, nowhere) =
        (Automata { reduced: &claims.dfa, full, alphabet: &compiled.alphabet }, BTreeSet::new());
    for keyword in &claims.keywords {
        let Keyword { text, action, identifier, .. } = keyword;
        require(
            claims.keyword_tables.get(identifier).is_some_and(|table| finds(table, keyword)),
            text,
        )?;
        let [looked_up, own] =
            [identifier, action].map(|action| modes.get(action).unwrap_or(&nowhere));
        for &mode in looked_up.union(own) {
            fuel.burn_each(text.len() + 4, 32)?;
            let Some(pairs) = automata.follow(mode, keyword) else {
                require(!looked_up.contains(&mode), text)?;
                continue;
            };
            for (reduced, whole) in pairs {
                let found = claims.dfa[reduced].accept();
                let found = if found == Some(*identifier) { Some(*action) } else { found };
                require(found == full[whole].accept(), text)?;
            }
        }
    }
    Ok(())
}

/// Whether the runtime's own look-up gives the keyword for its spellings, and not for others.
fn finds(table: &KeywordTable, Keyword { text, folds, action, identifier }: &Keyword) -> bool {
    let keywords =
        Keywords::new(table.hasher, identifier.0, table.displaces, table.slot_bits, &table.bytes);
    let look_up = |flips: &dyn Fn(usize) -> bool| {
        // What follows the text must not matter.
        let mut bytes = [b'?'; KEY_BYTES];
        for index in 0..text.len().min(KEY_BYTES) {
            bytes[index] = text[index] ^ if flips(index) { 0x20 } else { 0 };
        }
        ActionId(keywords.look_up(&bytes, text.len()))
    };
    if text.len() >= KEY_BYTES {
        let spellings = [look_up(&|_| false), look_up(&|index| folds[index])];
        return table.defers && spellings == [ActionId::DEFER; 2];
    }
    // Only a table that folds some letter can take one case for the other.
    let mut exact = (0..text.len()).filter(|&index| table.hasher.folds && !folds[index]);
    look_up(&|_| false) == *action
        && (!folds.contains(&true) || look_up(&|index| folds[index]) == *action)
        && exact.all(|flipped| look_up(&|index| index == flipped) == *identifier)
}

struct Automata<'a> {
    reduced: &'a Dfa,
    full: &'a Dfa,
    alphabet: &'a Alphabet,
}

impl Automata<'_> {
    /// The states after each spelling of `keyword` that is not left to the table, whatever stands
    /// before it. `None` if an assertion or a context is on the way.
    fn follow(&self, mode: ModeId, Keyword { text, folds, .. }: &Keyword) -> Option<Vec<Pair>> {
        let Self { reduced, full, alphabet } = *self;
        let letters: Vec<(usize, u32)> = match alphabet.is_bytes() {
            true => text.iter().map(|&byte| byte.into()).enumerate().collect(),
            false => {
                str::from_utf8(text).ok()?.char_indices().map(|(at, c)| (at, c.into())).collect()
            }
        };
        let (mut pairs, mut next) = (self.starts(mode, letters.first()?.1), Vec::new());
        for (at, symbol) in letters {
            for case in 0..=u32::from(folds[at]) {
                let class = alphabet.class_of(symbol ^ case << 5).0;
                for &(ours, theirs) in &pairs {
                    self.only_steps((ours, theirs))?;
                    let pair = (reduced[ours].next(class), full[theirs].next(class));
                    if reduced[pair.0].accept() != Some(ActionId::DEFER) && !next.contains(&pair) {
                        next.push(pair);
                    }
                }
            }
            std::mem::swap(&mut pairs, &mut next);
            next.clear();
        }
        pairs.iter().try_for_each(|&pair| self.only_steps(pair))?;
        Some(pairs)
    }

    fn starts(&self, mode: ModeId, symbol: u32) -> Vec<Pair> {
        let start = (self.reduced.starts[mode.index()], self.full.starts[mode.index()]);
        if self.only_steps(start).is_some() {
            return vec![start];
        }
        let after = |before| {
            let ours = self.reduced.starts_between(start.0, before, symbol, self.alphabet);
            ours.zip(self.full.starts_between(start.1, before, symbol, self.alphabet))
        };
        SIDES.into_iter().flat_map(after).collect()
    }

    #[inline(always)]
    fn only_steps(&self, (ours, theirs): Pair) -> Option<()> {
        match (self.reduced[ours].kind, self.full[theirs].kind) {
            (Kind::Step(_), Kind::Step(_)) => Some(()),
            _ => None,
        }
    }
}
