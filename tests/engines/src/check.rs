//! The comparison with the oracle, and the report of a failure.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_test_support::{
    Backend, Item, Oracle, Spec, derive_source, first_difference, show_text,
};

use crate::reader::CutReader;
use crate::{Sink, Subject, Way};

/// An input, with what the oracle makes of it.
pub struct Sample {
    pub input: Vec<u8>,
    pub expected: Vec<Item>,
}

impl Sample {
    pub fn new(oracle: &Oracle, input: Vec<u8>) -> Self {
        Self { expected: oracle.lex(&input), input }
    }
}

/// What `subject` yields for `input`.
pub fn run(subject: &dyn Subject, input: &[u8], way: Way) -> Vec<Item> {
    let mut sink = Sink::for_input(input);
    match way {
        Way::Whole => subject.lex(input, None, &mut sink),
        Way::Guarded(allowance) => subject.lex(input, Some(allowance), &mut sink),
        Way::Bulk => subject.tokenize(input, &mut sink),
        Way::Cursor => subject.peek(input, &mut sink),
        Way::Search => subject.search(input, &mut sink),
        Way::Stream(cutting) => {
            subject.stream(&mut CutReader::new(input, cutting), input, &mut sink)
        }
        Way::Saved(cutting) => subject.saved(&mut CutReader::new(input, cutting), input, &mut sink),
    }
    sink.items
}

/// Fails, with all that is needed to repeat the run, if `subject` panics or differs from the oracle.
pub fn check(spec: &Spec, subject: &dyn Subject, sample: &Sample, way: Way) -> Result<(), String> {
    let Sample { input, expected } = sample;
    let difference = match catch_unwind(AssertUnwindSafe(|| run(subject, input, way))) {
        Ok(actual) if way == Way::Search => {
            let found: Vec<_> = expected.iter().filter(|item| item.is_found()).cloned().collect();
            first_difference(spec, input, &found, &actual)
        }
        Ok(actual) if way == Way::Bulk => {
            let errors_last = |mut items: Vec<Item>| {
                items.sort_by_key(|item| item.token.is_err());
                items
            };
            first_difference(spec, input, &errors_last(expected.clone()), &errors_last(actual))
        }
        Ok(actual) => first_difference(spec, input, expected, &actual),
        Err(_) => Some("the lexer panicked; its message is above".to_owned()),
    };
    difference.map_or(Ok(()), |difference| {
        Err(format!(
            "{}input:  {}\nengine: {}, {way:?}\n{difference}",
            derive_source(spec, Backend::Default),
            show_text(input),
            subject.engine(),
        ))
    })
}
