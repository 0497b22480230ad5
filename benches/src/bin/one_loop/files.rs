//! Every generator on whole files.

use std::cell::RefCell;

use lexgen_benches::arguments::Arguments;
use lexgen_benches::race::{Race, Speeds};
use lexgen_benches::report::{self, READ};
use lexgen_benches::workload::{Workload, chosen};
use peers::{Padded, Scanner};

pub fn compare(arguments: &Arguments, title: &str, file: &str, workloads: &[Workload]) {
    let races = chosen(arguments, workloads).map(|workload| race(arguments, workload));
    report::compare(arguments, title, file, &["lexgen", "logos", "re2c", "flex", READ], races);
}

fn race(arguments: &Arguments, workload: &Workload) -> Speeds {
    // All share one buffer, so all find it equally warm. flex writes to it.
    let input = &RefCell::new(Padded::new(&workload.text()));
    let bytes = input.borrow().text().len();
    let (lexgen, logos) = crate::rust_lexers(workload.grammar);
    let mut race = Race::new(arguments, workload.name, bytes)
        .enter("lexgen", || lexgen(input.borrow().text()))
        .enter("logos", || logos(input.borrow().text()));
    for generator in ["re2c", "flex"] {
        if let Some(scanner) = Scanner::find(generator, workload.grammar) {
            race = race.enter(generator, move || scanner.fold(&mut input.borrow_mut()));
        }
    }
    race.enter_unchecked(READ, || read(input.borrow().text())).run()
}

/// Touches every byte and does as little as possible with it.
#[inline(never)]
fn read(text: &str) -> u8 {
    text.bytes().fold(0, u8::wrapping_add)
}
