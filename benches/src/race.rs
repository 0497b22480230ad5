//! Timing. Contestants take turns, so that a noisy moment hits all alike. Each is set beside the first
//! in every round, and the median of those ratios counts: best rounds may come from unlike moments.

use std::hint::black_box;
use std::time::Instant;

use consumer::bulk::Bulk;
use consumer::{Digest, Fold};

use crate::arguments::Arguments;
use crate::fail;

/// Several ways of doing one job. The first one entered is the subject, and the rest its peers.
pub struct Race<'a> {
    arguments: &'a Arguments,
    name: String,
    bytes: usize,
    contestants: Vec<Contestant<'a>>,
}

struct Contestant<'a> {
    name: &'static str,
    run: Box<dyn FnMut() -> Option<Digest> + 'a>,
    /// For each round.
    seconds: Vec<f64>,
}

/// The result of a race.
pub struct Speeds {
    pub name: String,
    pub bytes: usize,
    /// Each contestant's name and MB/s.
    pub speeds: Vec<(&'static str, f64)>,
}

impl<'a> Race<'a> {
    pub fn new(arguments: &'a Arguments, name: &str, bytes: usize) -> Self {
        Self { arguments, name: name.into(), bytes, contestants: Vec::new() }
    }

    /// Adds a contestant that must give the same tokens as the others.
    pub fn enter(self, name: &'static str, mut run: impl FnMut() -> Digest + 'a) -> Self {
        self.add(name, Box::new(move || Some(run())))
    }

    /// Adds a contestant whose result is not compared.
    pub fn enter_unchecked<T>(self, name: &'static str, mut run: impl FnMut() -> T + 'a) -> Self {
        self.add(
            name,
            Box::new(move || {
                black_box(run());
                None
            }),
        )
    }

    /// Runs rounds until the budget is spent, and at least one.
    pub fn run(mut self) -> Speeds {
        let deadline = Instant::now() + self.arguments.budget * self.contestants.len() as u32;
        self.round();
        while Instant::now() < deadline {
            self.round();
        }
        let first = &self.contestants[0].seconds;
        let speed = self.bytes as f64 / 1e6 / median(first.iter().copied());
        let beside_first = |Contestant { name, seconds, .. }: &Contestant| {
            (*name, speed * median(first.iter().zip(seconds).map(|(first, own)| first / own)))
        };
        let speeds = self.contestants.iter().map(beside_first).collect();
        Speeds { name: self.name, bytes: self.bytes, speeds }
    }

    fn add(mut self, name: &'static str, run: Box<dyn FnMut() -> Option<Digest> + 'a>) -> Self {
        if self.contestants.is_empty() || self.arguments.allows_peer(name) {
            self.contestants.push(Contestant { name, run, seconds: Vec::new() });
        }
        self
    }

    fn round(&mut self) {
        let mut digests = Vec::new();
        for contestant in &mut self.contestants {
            let start = Instant::now();
            let digest = black_box((contestant.run)());
            contestant.seconds.push(start.elapsed().as_secs_f64());
            digests.extend(digest.map(|digest| (contestant.name, digest)));
        }
        if digests.windows(2).any(|pair| pair[0].1 != pair[1].1) {
            let lines: String =
                digests.iter().map(|(name, digest)| format!("\n  {name:12} {digest:?}")).collect();
            fail(&format!("the tokens differ on {}:{lines}", self.name));
        }
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl Speeds {
    pub fn of(&self, contestant: &str) -> Option<f64> {
        self.speeds.iter().find(|(name, _)| *name == contestant).map(|(_, speed)| *speed)
    }
}

/// A race of lexgen's consumer and logos's, each over all `inputs`.
pub fn duel(
    arguments: &Arguments,
    name: &str,
    (lexgen, logos): (Fold, Fold),
    inputs: &[&str],
) -> Speeds {
    let fold_all =
        |fold: Fold| inputs.iter().map(|input| fold(input)).fold(Digest::default(), Digest::then);
    Race::new(arguments, name, inputs.iter().map(|input| input.len()).sum())
        .enter("lexgen", || fold_all(lexgen))
        .enter("logos", || fold_all(logos))
        .run()
}

/// The contestants of [`in_bulk`]: `tokenize`, and a user's loop on each generator.
pub const IN_BULK: &[&str] = &["lexgen", "loop", "logos"];

/// A race of lexgen's jobs and logos's.
pub fn in_bulk(arguments: &Arguments, name: &str, both: [Bulk; 2], text: &str) -> Speeds {
    let jobs = both.into_iter().flat_map(|jobs| jobs(text));
    jobs.fold(Race::new(arguments, name, text.len()), |race, (name, job)| race.enter(name, job))
        .run()
}
