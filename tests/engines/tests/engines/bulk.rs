//! `tokenize`, with each instruction set that this machine has.

use lexgen_engine_tests::{Backend, Sink, Subject, Way};
use lexgen_runtime::__private::Instructions;

use crate::cases::{case, check_derived};
use crate::enums::DERIVED;
use crate::report::report;

fn ways(_index: usize, _length: usize) -> Vec<Way> {
    Way::bulk().collect()
}

#[test]
fn every_back_end() {
    for backend in [Backend::Default, Backend::Scalar, Backend::Table, Backend::Lazy] {
        check_derived(backend, ways);
    }
}

#[test]
fn inputs_of_several_blocks() {
    let (mut grammars, mut in_blocks) = (0, 0);
    report(DERIVED.iter().filter(|derived| derived.backend == Backend::Default).map(|derived| {
        let case = case(derived.name).lengthened();
        let uses_blocks = |instructions| {
            let taken =
                |input| derived.tokenize(input, Some(instructions), &mut Sink::for_input(input));
            case.inputs().map(taken).sum::<usize>() >= 50
        };
        let result = case.check(derived, ways);
        grammars += 1;
        in_blocks += usize::from(result.is_ok() && Instructions::all().all(uses_blocks));
        (derived.name.to_owned(), result)
    }));
    assert!(3 * in_blocks > grammars, "only {in_blocks} of {grammars} grammars ran in blocks");
}
