//! `tokenize` with each instruction set, beside a loop over logos that fills a reused vector.

use std::hint::black_box;
use std::time::Instant;

use consumer::bulk::Bulk;
use lexgen_runtime::__private::Instructions;

use crate::arguments::Arguments;
use crate::race::{Race, Speeds};
use crate::report::{self, Table};

/// Prints a row for each name, with lexgen's and logos's consumer and their input.
pub fn table<'a>(
    arguments: &Arguments,
    title: &str,
    file: &str,
    rows: impl Iterator<Item = (&'a str, (Bulk, Bulk), String)>,
) {
    let sets: Vec<&str> = Instructions::all().map(Instructions::name).collect();
    let forms: Vec<&'static str> =
        Instructions::all().map(Instructions::name).chain(["no blocks"]).collect();
    let race = |(name, (lexgen, logos), text): (&str, (Bulk, Bulk), String)| {
        let entered = forms
            .iter()
            .enumerate()
            .fold(Race::new(arguments, name, text.len()), |race, (choice, form)| {
                race.enter(form, lexgen(&text, choice))
            });
        entered.enter("logos", logos(&text, 0)).run()
    };
    let races: Vec<Speeds> = rows.map(race).collect();
    if races.is_empty() {
        return;
    }

    let (hertz, timed) = (hertz(), || sets.iter().copied().chain(["logos"]));
    let columns =
        forms.iter().map(|form| form.to_string()).chain(timed().map(|name| format!("{name} c/B")));
    let title = format!("{title} (× logos, and cycles a byte at {:.1} GHz)", hertz / 1e9);
    let table = Table::start(&title, &columns.collect::<Vec<String>>());
    let print = |name: &str, races: &[Speeds]| {
        let speed =
            |contestant: &str| report::geometric_mean(races, contestant).unwrap_or(f64::NAN);
        let ratios = forms.iter().map(|form| speed(form) / speed("logos"));
        let cycles = timed().map(|name| hertz / 1e6 / speed(name));
        table.row(name, ratios.chain(cycles).map(|figure| format!("{figure:.2}")));
    };
    races.iter().for_each(|race| print(&race.name, std::slice::from_ref(race)));
    print("geometric mean", &races);
    report::save(file, &races);
}

/// The clock rate, from a chain of instructions that take one cycle each.
fn hertz() -> f64 {
    const STEPS: u32 = 1 << 20;
    let once = |_| {
        let (start, step) = (Instant::now(), black_box(3_u64));
        black_box((0..STEPS).fold(1_u64, |value, _| value.rotate_left(7).wrapping_add(step)));
        2.0 * f64::from(STEPS) / start.elapsed().as_secs_f64()
    };
    (0..100).map(once).fold(0.0, f64::max)
}
