//! Gives arbitrary patterns and options to the run-time builder, which must not panic or hang.
//! What it accepts must tile a text, with the oracle's tokens on every engine.
//!
//! The input is lines: one byte of grammar options and the text, then the rules. A rule is two
//! bytes of options, its pattern, and up to two contexts, each after a tab. An input that starts with
//! `#` asks for a large grammar instead, whose compilation must keep to its budget.

#![no_main]

mod work;

use lexgen_engine_tests::{Built, Config, Cutting, Sample, Way, check, run};
use lexgen_test_support::{
    Backend, Case, Condition, Item, ModeChange, Oracle, Pattern, Rule, Spec, derive_source,
};
use libfuzzer_sys::{Corpus, fuzz_target};

const LONGEST_INPUT: usize = 300;
const MOST_RULES: usize = 6;

fuzz_target!(|data: &[u8]| -> Corpus {
    if let [b'#', options, parts @ ..] = data {
        work::check(*options, parts);
        return Corpus::Keep;
    }
    let Some((spec, text)) = decode(data).filter(|_| data.len() <= LONGEST_INPUT) else {
        return Corpus::Reject;
    };
    let source = || derive_source(&spec, Backend::Default);

    // Engines may differ in what they accept: only the full DFA has a limit on states.
    let mut expected = None;
    for config in [Config::Nfa, Config::Lazy, Config::Dfa] {
        let Ok(built) = Built::new(&spec, config) else { continue };
        let actual = run(&built, &text, Way::Whole);
        assert!(tiles(&spec, &text, &actual), "{}{actual:?} do not tile {text:?}", source());
        let sample = expected.get_or_insert_with(|| Sample::new(&Oracle::new(&spec), text.clone()));
        let cut = [Way::Stream(Cutting::Cycle(&[1])), Way::Saved(Cutting::Cycle(&[3]))];
        for way in [Way::Whole, Way::Guarded(0), Way::Search].into_iter().chain(cut) {
            if let Err(report) = check(&spec, &built, sample, way) {
                panic!("{report}");
            }
        }
    }
    Corpus::Keep
});

/// Whether the spans are in order, on character boundaries, and leave gaps only for skips.
fn tiles(spec: &Spec, text: &[u8], items: &[Item]) -> bool {
    let may_skip = spec.skip_bom || spec.rules.iter().any(|rule| rule.variant.is_none());
    let follows = |end: usize, start: usize| end == start || (may_skip && end < start);
    let mut end = 0;
    for Item { span, .. } in items {
        let is_whole = |piece| spec.bytes || str::from_utf8(piece).is_ok();
        let is_misplaced_empty = span.is_empty() && span.start != text.len();
        if !follows(end, span.start)
            || is_misplaced_empty
            || !text.get(span.clone()).is_some_and(is_whole)
        {
            return false;
        }
        end = span.end;
    }
    follows(end, text.len())
}

fn decode(data: &[u8]) -> Option<(Spec, Vec<u8>)> {
    let mut lines = data.split(|&byte| byte == b'\n');
    let (&options, text) = lines.next()?.split_first()?;
    let mut spec = Spec {
        bytes: bit(options, 0),
        skip_bom: bit(options, 1),
        recovers_attempt: bit(options, 5),
        fallback: bit(options, 2).then(|| "Other".into()),
        end: bit(options, 3).then(|| "End".into()),
        modes: if bit(options, 4) { vec!["A".into(), "B".into()] } else { Vec::new() },
        case: if bit(options, 6) { Case::Ascii } else { Case::Exact },
        ..Spec::default()
    };
    for line in lines.take(MOST_RULES) {
        spec.rules.push(decode_rule(&spec, line)?);
    }
    // A line feed would end the line, so a vertical tab stands for it in the text.
    let mut text: Vec<u8> = text.iter().map(|&b| if b == 0x0B { b'\n' } else { b }).collect();
    if !spec.bytes {
        text = String::from_utf8_lossy(&text).into_owned().into_bytes();
    }
    Some((spec, text))
}

fn decode_rule(spec: &Spec, line: &[u8]) -> Option<Rule> {
    let (&[options, modes], rest) = line.split_first_chunk()?;
    let mut parts = str::from_utf8(rest).ok()?.split('\t').map(str::to_owned);
    let pattern = parts.next()?;
    let variant = Some(format!("T{}", spec.rules.len()));
    let mut rule = match options & 3 {
        0 => Rule::new(variant, Pattern::Token(pattern)),
        1 => Rule::new(None, Pattern::Regex(pattern)),
        _ => Rule::new(variant, Pattern::Regex(pattern)),
    };
    rule.case = if bit(options, 2) { Case::Unicode } else { Case::Exact };
    rule.more = rule.variant.is_none().then(|| bit(modes, 3));
    rule.when = bit(modes, 4).then_some(Condition::EvenLength);
    rule.priority = bit(options, 3).then_some(usize::from(options >> 4));
    rule.followed_by = parts.next().filter(|context| !context.is_empty());
    rule.not_followed_by = parts.next();
    if !spec.modes.is_empty() {
        rule.modes = (0..2).filter(|&mode| bit(modes, mode)).collect();
        let target = usize::from(bit(modes, 2));
        let actions = [ModeChange::Push(target), ModeChange::Pop, ModeChange::Switch(target)];
        rule.change = actions.get(usize::from(modes >> 5)).copied();
    }
    Some(rule)
}

fn bit(byte: u8, index: usize) -> bool {
    (byte >> index) & 1 == 1
}
