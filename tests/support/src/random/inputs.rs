//! Inputs for a grammar: near its rules' languages, since noise would only ever find errors.

use regex_syntax::hir::{Hir, HirKind};

use super::dice::Dice;
use super::sample::Sampler;
use crate::{Spec, syntax};

/// The edges of UTF-8's lengths, line ends, and characters whose case folds into ASCII.
const ODD_CHARACTERS: &[&str] = &[
    "\0",
    "\t",
    "\n",
    "\r",
    "\r\n",
    " ",
    "_",
    "0",
    "a",
    "Z",
    "\\",
    "\"",
    "*",
    "\x7F",
    "\u{80}",
    "\u{A0}",
    "é",
    "ſ",
    "\u{301}",
    "λ",
    "\u{7FF}",
    "\u{800}",
    "\u{2028}",
    "\u{212A}",
    "中",
    "\u{FEFF}",
    "\u{FFFF}",
    "\u{10000}",
    "😀",
    "\u{10FFFF}",
];

/// A lone tail, cut-off characters, an overlong form, a surrogate, and past the last character.
const BAD_UTF8: &[&[u8]] = &[
    b"\x80",
    b"\xFF",
    b"\xC3",
    b"\xEF\xBB",
    b"\xF0\x9F\x98",
    b"\xC0\xAF",
    b"\xED\xA0\x80",
    b"\xF4\x90\x80\x80",
];

/// `count` inputs of mixed kinds. They are UTF-8 for a `str` grammar.
pub fn inputs(spec: &Spec, seed: u64, count: usize) -> Vec<Vec<u8>> {
    let mut writer = Writer::new(spec, seed);
    (0..count).map(|_| writer.any()).collect()
}

/// Inputs with runs of every length around one and two vectors, ending at every distance from the
/// input's end; and each rule alone, so that a wide load would cross that end.
pub fn boundary_inputs(spec: &Spec, seed: u64) -> Vec<Vec<u8>> {
    let mut writer = Writer::new(spec, seed);
    let mut inputs = vec![Vec::new()];
    let lengths = || (0..=35).chain(46..=50).chain(62..=66);
    let rules = 0..spec.rules.len();
    let loops: Vec<usize> = rules.clone().filter(|&r| has_loop(&writer.rules[r].0)).collect();

    for rule in rules {
        let alone = writer.token(rule, None);
        let mut near_misses = Vec::new();
        for _ in 0..4 {
            let mut token = alone.clone();
            writer.mutate(&mut token);
            near_misses.extend(token.into_iter().chain([b' ']));
        }
        inputs.push([&alone[..], b" ", &near_misses, &alone, &[b' '; 17]].concat());
        inputs.push(alone);
    }
    for &rule in &loops {
        let runs = lengths().flat_map(|n| [writer.token(rule, Some(n)), writer.tokens(1)]);
        inputs.push(runs.flatten().collect());
    }
    for length in lengths().filter(|_| !loops.is_empty()) {
        let rule = writer.dice.pick(&loops);
        let run = writer.token(rule, Some(length));
        let mut tail = writer.tokens(12);
        tail.truncate(1 + length % 18);
        inputs.push([&run[..], &tail].concat());
        inputs.push(run[..run.len().saturating_sub(1)].to_vec());
        inputs.push(run);
    }
    inputs.into_iter().map(|input| writer.finish(input)).collect()
}

/// No more than `count` of the `inputs`, evenly spread.
pub fn at_most(count: usize, inputs: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    // Some kinds of input alternate, so the step is odd.
    let step = inputs.len().div_ceil(count) | 1;
    inputs.into_iter().step_by(step).collect()
}

fn has_loop(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if repetition.max.is_none())
        || hir.kind().subs().iter().any(has_loop)
}

struct Writer {
    dice: Dice,
    bytes: bool,
    /// Each rule's pattern and contexts.
    rules: Vec<(Hir, Vec<Hir>)>,
}

impl Writer {
    fn new(spec: &Spec, seed: u64) -> Self {
        let bytes = spec.bytes;
        let rules = spec.rules.iter().map(|rule| {
            let contexts = rule.followed_by.iter().chain(&rule.not_followed_by);
            let contexts = contexts.map(|regex| syntax::parse_context(regex, rule, bytes));
            (syntax::parse_rule(rule, bytes), contexts.collect())
        });
        Self { dice: Dice::new(!seed), bytes, rules: rules.collect() }
    }

    fn any(&mut self) -> Vec<u8> {
        let count = self.dice.between(1, 16);
        let mut text = self.tokens(count);
        match self.dice.below(10) {
            0 | 1 => {}
            2..=4 => (0..=count / 3).for_each(|_| self.mutate(&mut text)),
            5 => text.truncate(self.dice.below(text.len() + 1)),
            6 => self.dice.shuffle(&mut text),
            7 => text = (0..count).flat_map(|_| self.noise()).collect(),
            _ => text = self.periodic(),
        }
        if self.dice.one_in(12) {
            text.splice(..0, "\u{FEFF}".repeat(self.dice.between(1, 2)).bytes());
        }
        self.finish(text)
    }

    /// The beginning of a token over and over, which makes every attempt run far and fail.
    fn periodic(&mut self) -> Vec<u8> {
        let mut period = self.tokens(1);
        period.truncate(self.dice.between(1, 4));
        if self.dice.one_in(3) {
            period.extend(self.noise());
        }
        let length = self.dice.pick(&[20, 40, 70, 70, 300]) + self.dice.below(8);
        let [before, after] = [(); 2].map(|()| self.dice.below(3));
        let middle = period.into_iter().cycle().take(length).collect();
        [self.tokens(before), middle, self.tokens(after)].concat()
    }

    fn tokens(&mut self, count: usize) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..count {
            let rule = self.dice.below(self.rules.len());
            let turns = self.dice.one_in(12).then(|| self.dice.between(12, 36));
            text.extend(self.token(rule, turns));
            if self.dice.one_in(3) {
                text.push(self.dice.pick(b"   \n"));
            }
        }
        text
    }

    /// A match of the rule's pattern, and often of a context after it.
    fn token(&mut self, rule: usize, turns: Option<usize>) -> Vec<u8> {
        let (pattern, contexts) = &self.rules[rule];
        let mut text = Vec::new();
        match turns {
            Some(turns) => Sampler::stretched(&mut self.dice, turns).write(pattern, &mut text),
            None => Sampler::new(&mut self.dice).write(pattern, &mut text),
        }
        if let Some(context) = contexts.get(self.dice.below(contexts.len() + 1)) {
            Sampler::new(&mut self.dice).write(context, &mut text);
        }
        text
    }

    fn mutate(&mut self, text: &mut Vec<u8>) {
        let at = self.dice.below(text.len() + 1);
        match (self.dice.below(8), text.get(at).copied()) {
            (0, Some(_)) => drop(text.remove(at)),
            (1, Some(byte)) => text.insert(at, byte),
            // The other case of a letter, and a trap for code that folds anything else this way.
            (2, Some(byte)) => text[at] = byte ^ 0x20,
            (3, Some(byte)) => text[at] = byte.wrapping_add(1),
            (4, Some(byte)) => text[at] = byte.wrapping_sub(1),
            (5, Some(byte)) if self.bytes => text[at] = byte ^ 0x80,
            _ => drop(text.splice(at..at, self.noise())),
        }
    }

    fn noise(&mut self) -> Vec<u8> {
        match self.dice.below(4) {
            0 if self.bytes => self.dice.pick(BAD_UTF8).to_vec(),
            1 => vec![self.dice.below(if self.bytes { 256 } else { 128 }) as u8],
            _ => self.dice.pick(ODD_CHARACTERS).into(),
        }
    }

    /// Drops what a `str` cannot hold.
    fn finish(&self, text: Vec<u8>) -> Vec<u8> {
        if self.bytes {
            return text;
        }
        text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
    }
}
