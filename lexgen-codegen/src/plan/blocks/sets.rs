//! The sets of bytes by which a block is parted into tokens. `lexgen_format::blocks` has their jobs.

use lexgen_automata::{ByteSet, Kind, StateId};
use lexgen_format::blocks::KEY_BYTES;

use crate::plan::Shortcuts;
use crate::plan::shortcuts::Start;

/// A state with more ways on than this is in no literal.
const MOST_BRANCHES: usize = 12;
/// The most paths that are followed from one first byte.
const MOST_PATHS: usize = 64;

/// Words, blanks, operators and the quote share no byte, so a token is of one kind throughout.
#[derive(Default)]
pub struct Sets {
    pub word: ByteSet,
    pub digit: ByteSet,
    pub blank: ByteSet,
    pub left: ByteSet,
    pub right: ByteSet,
    pub quote: ByteSet,
    pub odd: ByteSet,
    pub keeps_blanks: bool,
    pub quotes_only_ascii: bool,
    /// The bytes that start no guessed token: an assertion looks behind them, or they may go on
    /// from a skip.
    pub unsure: ByteSet,
}

pub fn ascii() -> ByteSet {
    ByteSet::from_fn(|byte| byte.is_ascii())
}

impl Sets {
    pub fn new(start: &Start, shortcuts: &Shortcuts) -> Self {
        let exceptions = &start.opening.exceptions;
        let unsure =
            ByteSet::from_fn(|byte| !byte.is_ascii() || exceptions[usize::from(byte)] != 0);
        let mut this = Self { unsure, ..Self::default() };
        if let Some(blanks) = &shortcuts.blanks {
            this.keeps_blanks = !blanks.is_skip();
            this.blank = blanks.firsts.without(&unsure);
            if blanks.is_skip() && !blanks.can_be_cut {
                let further = blanks.rest.union(&blanks.unusual).without(&this.blank);
                this.unsure = unsure.union(&further);
            }
        }
        let usable = |open: u8| !this.unsure.contains(open) && !this.blank.contains(open);
        let quoted = shortcuts.quoted.as_ref();
        if let Some(quoted) =
            quoted.filter(|quoted| quoted.open == quoted.close && usable(quoted.open))
        {
            this.quote = ByteSet::from_fn(|byte| byte == quoted.open);
            this.odd = ascii().without(&quoted.inside).without(&this.quote);
            this.quotes_only_ascii = (0x80..=0xFF).any(|byte| !quoted.inside.contains(byte));
        }

        // Letters stay together also where there are no names, for literals such as `true`.
        let run = shortcuts.word.as_ref().map(|word| word.rest).unwrap_or_default();
        let has_letters = run.iter().any(|byte| byte.is_ascii_alphabetic());
        let letters = ByteSet::from_fn(|byte| !has_letters && byte.is_ascii_alphanumeric());
        let free = ascii().without(&this.blank).without(&this.quote);
        this.word = run.union(&letters).without(&free.complement());
        this.digit = ByteSet::from_fn(|byte| byte.is_ascii_digit() && this.word.contains(byte));

        let signs = free.without(&this.word);
        let (mut left, mut right) = ([false; 256], [false; 256]);
        for first in signs.without(&this.unsure).iter() {
            for (text, _) in literals(start, first, &signs) {
                text.windows(2).for_each(|pair| {
                    (left[usize::from(pair[0])], right[usize::from(pair[1])]) = (true, true);
                });
            }
        }
        [this.left, this.right] =
            [left, right].map(|set| ByteSet::from_fn(|byte| set[usize::from(byte)]));
        this
    }

    /// The bytes that are part of a guessed token if they follow its `last` byte.
    pub fn glued(&self, first: u8, last: u8) -> ByteSet {
        let kept = if self.keeps_blanks { self.blank } else { ByteSet::default() };
        match [self.digit, self.word, kept].into_iter().find(|run| run.contains(first)) {
            Some(run) => run,
            None if self.left.contains(last) => self.right,
            None => ByteSet::default(),
        }
    }

    /// In the order of the tables.
    pub fn all(&self) -> [(&'static str, ByteSet); 7] {
        let Self { word, digit, blank, left, right, quote, odd, .. } = *self;
        [
            ("word", word),
            ("digit", digit),
            ("blank", blank),
            ("left", left),
            ("right", right),
            ("quote", quote),
            ("odd", odd),
        ]
    }
}

/// Matches of several bytes that start with `first`, go on `within` a set and pass no loop, each with
/// its state. They need not be all.
pub fn literals(start: &Start, first: u8, within: &ByteSet) -> Vec<(Vec<u8>, StateId)> {
    let dfa = &start.code.dfa;
    let mut paths = vec![(vec![first], start.opening.targets[usize::from(first)])];
    let mut index = 0;
    while let Some((text, state)) = paths.get(index).filter(|_| paths.len() < MOST_PATHS).cloned() {
        index += 1;
        if dfa[state].edges.is_empty()
            || text.len() == KEY_BYTES
            || !matches!(dfa[state].kind, Kind::Step(_))
        {
            continue;
        }
        let targets = dfa[state].byte_targets(start.alphabet);
        let steps = within.iter().map(|byte| (byte, targets[usize::from(byte)]));
        let steps: Vec<(u8, StateId)> = steps.filter(|&(_, to)| to != StateId::DEAD).collect();
        let loops = |to: StateId| dfa[to].edges.iter().any(|edge| edge.to == to);
        let onward = steps.iter().filter(|&&(_, to)| steps.len() <= MOST_BRANCHES && !loops(to));
        paths.extend(onward.map(|&(byte, to)| ([&text[..], &[byte]].concat(), to)));
    }
    paths.retain(|(text, state)| text.len() > 1 && dfa[*state].accept().is_some());
    paths
}
