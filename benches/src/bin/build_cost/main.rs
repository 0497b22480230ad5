//! What the derive costs at build time, measured on throwaway crates in the target directory.

mod programs;
mod project;
mod stress;
mod usage;

use grammars::{Grammar, languages};
use lexgen_benches::arguments::Arguments;
use lexgen_benches::report::{Table, figure};

use programs::{Program, SITES};
use project::{Profile, Project};

const SECTIONS: &[(&str, &str)] = &[
    ("--rebuild", "rebuild time and code size of one enum, beside logos"),
    ("--parser", "the same, with a parser that takes tokens in many places"),
    ("--clean", "a clean build with all dependencies, beside logos"),
    ("--large", "large grammars"),
    ("--refusal", "time and memory to refuse explosive patterns"),
];
const PROFILES: [Profile; 2] = [Profile::Debug, Profile::Release];

fn main() {
    let arguments = &Arguments::parse(SECTIONS);
    if arguments.allows("--rebuild") {
        let grammars = [languages::javascript(), languages::c()];
        let cases = grammars.map(|grammar| (grammar.name.clone(), grammar, Program::Loop));
        rebuild(arguments, "Rebuilding one enum, and the machine code that it adds", &cases);
    }
    if arguments.allows("--parser") {
        let cases = [("next", Program::Next), ("peek", Program::Peek)];
        let cases = cases.map(|(name, program)| (name.into(), languages::c(), program));
        rebuild(arguments, &format!("A parser of C that takes tokens in {SITES} places"), &cases);
    }
    if arguments.allows("--clean") {
        clean(arguments);
    }
    if arguments.allows("--large") {
        large(arguments);
    }
    if arguments.allows("--refusal") {
        refusal(arguments);
    }
}

fn rebuild(arguments: &Arguments, title: &str, cases: &[(String, Grammar, Program)]) {
    let table = Table::start(title, &["lexgen s", "logos s", "× faster", "lexgen kB", "logos kB"]);
    let projects = projects(arguments);
    for (name, grammar, program) in cases {
        for (name, profile) in rows(arguments, name) {
            let cost = |project: &Project| project.rebuild(grammar, *program, profile, 3);
            let costs: Vec<_> = projects.iter().map(cost).collect();
            let seconds = side_by_side(costs.iter().map(|cost| cost.seconds));
            let [lexgen_size, logos_size, _] =
                side_by_side(costs.iter().map(|cost| cost.code_kilobytes));
            table.row(&name, seconds.into_iter().chain([lexgen_size, logos_size]));
        }
    }
}

/// The best of some rounds, in which the projects take turns.
fn clean(arguments: &Arguments) {
    const ROUNDS: usize = 5;
    let columns = ["derive s", "generated s", "logos s", "× faster, derive", "generated"];
    let table = Table::start("A clean build with all dependencies", &columns);
    let (projects, grammar) =
        ([Project::lexgen(), Project::generated(), Project::logos()], languages::json());
    for (name, profile) in rows(arguments, &grammar.name) {
        let mut best = [f64::INFINITY; 3];
        for _ in 0..ROUNDS {
            for (best, project) in best.iter_mut().zip(&projects) {
                *best = best.min(project.clean_build(&grammar, profile));
            }
        }
        let [derived, generated, logos] = best;
        table.row(
            &name,
            [derived, generated, logos, logos / derived, logos / generated].map(figure),
        );
    }
}

fn large(arguments: &Arguments) {
    let table = Table::start("Rebuilding large grammars with lexgen", &["s", "code kB", "peak MB"]);
    let project = Project::lexgen();
    for grammar in stress::large() {
        for (name, profile) in rows(arguments, &grammar.name) {
            let cost = project.rebuild(&grammar, Program::Loop, profile, 1);
            table.row(&name, [cost.seconds, cost.code_kilobytes, cost.peak_megabytes].map(figure));
        }
    }
}

fn refusal(arguments: &Arguments) {
    let table = Table::start(
        "Refusing explosive patterns, in a debug build",
        &["s", "peak MB", "names the variant"],
    );
    let project = Project::lexgen();
    for grammar in stress::explosive().iter().filter(|grammar| arguments.allows_row(&grammar.name))
    {
        let build = project.refusal(grammar);
        let named = build
            .messages
            .lines()
            .any(|line| line.contains("error") && line.contains(stress::CULPRIT));
        let named = if named { "yes" } else { "no" };
        table.row(
            &grammar.name,
            [figure(build.seconds), figure(build.peak_megabytes), named.into()],
        );
    }
}

fn projects(arguments: &Arguments) -> Vec<Project> {
    let logos = arguments.allows_peer("logos").then(Project::logos);
    [Project::lexgen()].into_iter().chain(logos).collect()
}

/// A grammar's rows that pass the filters: one for each profile.
fn rows(arguments: &Arguments, grammar: &str) -> Vec<(String, Profile)> {
    let rows = PROFILES.map(|profile| (format!("{grammar} {}", profile.directory()), profile));
    rows.into_iter().filter(|(name, _)| arguments.allows_row(name)).collect()
}

/// lexgen's cost, logos's if it was measured, and how many times greater that is.
fn side_by_side(mut costs: impl Iterator<Item = f64>) -> [String; 3] {
    let (lexgen, logos) = (costs.next(), costs.next());
    let ratio = lexgen.zip(logos).map(|(lexgen, logos)| logos / lexgen);
    [lexgen, logos, ratio].map(|cost| cost.map(figure).unwrap_or_default())
}
