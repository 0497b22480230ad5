//! The command line.

use std::time::Duration;
use std::{env, process};

use crate::fail;

const COMMON_USAGE: &str = "
  FILTER        run the rows whose names contain it, or equal it if it ends in $
  --peers A,B   run only these beside lexgen; `none` for lexgen alone
  --seconds S   time for each contestant in each row";

pub struct Arguments {
    sections: Vec<String>,
    filters: Vec<String>,
    peers: Option<Vec<String>>,
    /// The time for each contestant in each row.
    pub budget: Duration,
}

impl Arguments {
    /// Reads the command line. `sections` has the flag and a description of each section.
    pub fn parse(sections: &[(&str, &str)]) -> Self {
        let mut parsed = Self {
            sections: Vec::new(),
            filters: Vec::new(),
            peers: None,
            budget: Duration::from_millis(400),
        };
        let mut words = env::args().skip(1);
        while let Some(word) = words.next() {
            let mut value =
                || words.next().unwrap_or_else(|| fail(&format!("{word} needs a value")));
            match word.as_str() {
                "--peers" => parsed.peers = Some(value().split(',').map(String::from).collect()),
                "--seconds" => parsed.budget = seconds(&value()),
                "--help" => {
                    println!("{}", usage(sections));
                    process::exit(0);
                }
                flag if sections.iter().any(|(known, _)| *known == flag) => {
                    parsed.sections.push(word)
                }
                flag if flag.starts_with('-') => {
                    fail(&format!("unknown option {flag}\n{}", usage(sections)))
                }
                _ => parsed.filters.push(word),
            }
        }
        parsed
    }

    /// Whether the section was asked for.
    pub fn names(&self, section: &str) -> bool {
        self.sections.iter().any(|named| named == section)
    }

    /// Whether the section was asked for, or none was.
    pub fn allows(&self, section: &str) -> bool {
        self.sections.is_empty() || self.names(section)
    }

    /// The same, where `option` is no section of its own.
    pub fn allows_besides(&self, section: &str, option: &str) -> bool {
        self.sections.iter().all(|named| named == option) || self.names(section)
    }

    pub fn allows_row(&self, row: &str) -> bool {
        let terminated = format!("{row}$");
        self.filters.is_empty() || self.filters.iter().any(|filter| terminated.contains(filter))
    }

    pub fn allows_peer(&self, peer: &str) -> bool {
        self.peers.as_ref().is_none_or(|peers| peers.iter().any(|named| named == peer))
    }
}

fn seconds(text: &str) -> Duration {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.unwrap_or_else(|| fail(&format!("{text} is not a number of seconds")))
}

fn usage(sections: &[(&str, &str)]) -> String {
    let sections: String =
        sections.iter().map(|(flag, description)| format!("\n  {flag:13} {description}")).collect();
    format!("arguments:{sections}{COMMON_USAGE}")
}
