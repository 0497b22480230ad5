//! Markdown tables, printed a row at a time, and the same figures as TSV.

use std::{fs, iter};

use crate::arguments::Arguments;
use crate::race::Speeds;
use crate::{fail, target_directory};

/// The name of the contestant that only reads the bytes. It is a limit, so it gets no ratio.
pub const READ: &str = "read";

const NAME_WIDTH: usize = 28;

pub struct Table {
    widths: Vec<usize>,
}

impl Table {
    /// Prints the title and the header. `columns` are those after the rows' names.
    pub fn start(title: &str, columns: &[impl AsRef<str>]) -> Self {
        let columns: Vec<_> = columns.iter().map(|column| column.as_ref().to_owned()).collect();
        let table =
            Self { widths: columns.iter().map(|column| column.chars().count().max(7)).collect() };
        println!("\n### {title}\n");
        table.row("", columns);
        table.row(
            &"-".repeat(NAME_WIDTH),
            table.widths.iter().map(|width| "-".repeat(width - 1) + ":"),
        );
        table
    }

    pub fn row(&self, name: &str, cells: impl IntoIterator<Item = String>) {
        let cells: String = cells
            .into_iter()
            .zip(&self.widths)
            .map(|(cell, width)| format!(" {cell:>width$} |"))
            .collect();
        println!("| {name:NAME_WIDTH$} |{cells}");
    }
}

/// Prints each contestant's speed and the first one's ratio to each other, with geometric means,
/// and saves the speeds as `results/{file}.tsv` in the target directory.
pub fn compare(
    arguments: &Arguments,
    title: &str,
    file: &str,
    contestants: &[&str],
    races: impl IntoIterator<Item = Speeds>,
) {
    let mut races = races.into_iter().peekable();
    if races.peek().is_none() {
        return;
    }
    let subject = contestants[0];
    let peers = contestants[1..].iter().copied().filter(|peer| arguments.allows_peer(peer));
    let shown: Vec<_> = iter::once(subject).chain(peers).collect();
    let rivals: Vec<_> = shown[1..].iter().filter(|&&peer| peer != READ).collect();

    let names = shown.iter().map(|name| name.to_string());
    let ratios = rivals.iter().map(|name| format!("× {name}"));
    let columns: Vec<_> = iter::once("MB".into()).chain(names).chain(ratios).collect();
    let table = Table::start(&format!("{title} (MB/s)"), &columns);
    let print = |name: &str, size: String, speed: &dyn Fn(&str) -> Option<f64>| {
        let speeds = shown.iter().map(|name| speed(name).map(figure));
        let ratios =
            rivals.iter().map(|rival| Some(format!("{:.2}", speed(subject)? / speed(rival)?)));
        let cells = speeds.chain(ratios).map(|cell| cell.unwrap_or("missing".into()));
        table.row(name, iter::once(size).chain(cells));
    };

    let rows: Vec<_> = races
        .inspect(|row| {
            print(&row.name, format!("{:.1}", row.bytes as f64 / 1e6), &|name| row.of(name))
        })
        .collect();
    if rows.len() > 1 {
        print("geometric mean", String::new(), &|name| geometric_mean(&rows, name));
    }
    save(file, &rows);
}

/// Prints lexgen's ratio to logos for each workload, with a column for each consumer. The speeds
/// are saved as `results/{file}-{column}.tsv`.
pub fn ratios(title: &str, file: &str, columns: &[(&str, Vec<Speeds>)]) {
    let mut rows: Vec<&str> = Vec::new();
    for race in columns.iter().flat_map(|(_, races)| races) {
        rows.extend((!rows.contains(&&*race.name)).then_some(&*race.name));
    }
    if rows.is_empty() {
        return;
    }
    let names: Vec<&str> = columns.iter().map(|(name, _)| *name).collect();
    let table = Table::start(&format!("{title} (× logos)"), &names);
    let ratio = |races: &[Speeds]| {
        let (ours, theirs) = (geometric_mean(races, "lexgen"), geometric_mean(races, "logos"));
        let ratio = ours.zip(theirs).filter(|_| !races.is_empty());
        ratio.map(|(ours, theirs)| format!("{:.2}", ours / theirs)).unwrap_or_default()
    };
    for row in rows {
        let cell = |races: &[Speeds]| {
            let race = races.iter().find(|race| race.name == row);
            ratio(race.map(std::slice::from_ref).unwrap_or_default())
        };
        table.row(row, columns.iter().map(|(_, races)| cell(races)));
    }
    table.row("geometric mean", columns.iter().map(|(_, races)| ratio(races)));
    columns.iter().for_each(|(name, races)| save(&format!("{file}-{name}"), races));
}

/// Formats a number with about three significant digits or more.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 3.0) as usize;
    format!("{value:.decimals$}")
}

pub fn geometric_mean(rows: &[Speeds], contestant: &str) -> Option<f64> {
    let logarithms: Option<f64> = rows.iter().map(|row| row.of(contestant).map(f64::ln)).sum();
    Some((logarithms? / rows.len() as f64).exp())
}

pub fn save(file: &str, rows: &[Speeds]) {
    let mut text = String::from("workload\tbytes\tcontestant\tMB/s\n");
    for row in rows {
        for (contestant, speed) in &row.speeds {
            text += &format!("{}\t{}\t{contestant}\t{speed:.1}\n", row.name, row.bytes);
        }
    }
    let directory = target_directory().join("results");
    let path = directory.join(format!("{file}.tsv"));
    if let Err(error) = fs::create_dir_all(directory).and_then(|()| fs::write(&path, text)) {
        fail(&format!("cannot write {}: {error}", path.display()));
    }
}
