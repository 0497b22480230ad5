//! Draws texts from the language of a regex, paying no heed to its assertions.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::dice::Dice;

pub struct Sampler<'a> {
    dice: &'a mut Dice,
    /// How often the outermost unbounded loops go round, if that is not left to chance.
    turns: Option<usize>,
    /// Take ASCII wherever a class has some, so that turns and bytes are as many.
    ascii: bool,
}

impl<'a> Sampler<'a> {
    /// Draws short texts.
    pub fn new(dice: &'a mut Dice) -> Self {
        Self { ascii: dice.one_in(2), turns: None, dice }
    }

    /// Draws texts whose loops go round `turns` times.
    pub fn stretched(dice: &'a mut Dice, turns: usize) -> Self {
        Self { ascii: !dice.one_in(4), turns: Some(turns), dice }
    }

    pub fn write(&mut self, hir: &Hir, out: &mut Vec<u8>) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => out.extend(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                out.push(self.member(ranges.collect()) as u8);
            }
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
                // A range that spans the surrogates holds the character after them.
                let member = char::from_u32(self.member(ranges.collect())).unwrap_or('\u{E000}');
                out.extend(member.encode_utf8(&mut [0; 4]).bytes());
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, out),
            HirKind::Capture(capture) => self.write(&capture.sub, out),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.write(part, out)),
            HirKind::Alternation(choices) => {
                // In a loop, the first choice is usually the plain one and the rest are escapes.
                let index = if self.dice.one_in(2) { 0 } else { self.dice.below(choices.len()) };
                self.write(&choices[index], out);
            }
        }
    }

    fn repeat(&mut self, repetition: &Repetition, out: &mut Vec<u8>) {
        let min = repetition.min as usize;
        let outer_turns = self.turns;
        let turns = match repetition.max {
            Some(max) => self.dice.between(min, max as usize),
            None => self.turns.take().unwrap_or_else(|| min + self.dice.below(4)).max(min),
        };
        for _ in 0..turns {
            self.write(&repetition.sub, out);
        }
        self.turns = outer_turns;
    }

    /// A member of sorted inclusive ranges, often at the edge of one.
    fn member(&mut self, mut ranges: Vec<(u32, u32)>) -> u32 {
        if ranges[0].0 < 0x80 && (self.ascii || !self.dice.one_in(4)) {
            ranges.retain(|&(low, _)| low < 0x80);
            ranges.iter_mut().for_each(|(_, high)| *high = (*high).min(0x7F));
        }
        let (low, high) = self.dice.pick(&ranges);
        // These end comments and strings, or are the alphabet of the arbitrary grammars.
        let familiar = self.dice.pick(b"ab */;\n").into();
        match self.dice.below(8) {
            0 => low,
            1 => high,
            2 | 3 if (low..=high).contains(&familiar) => familiar,
            _ => self.dice.between(low as usize, high as usize) as u32,
        }
    }
}
