//! Finds the timestamps, addresses, durations and alarms in a log, and passes over the rest.
//!
//!     cargo run --release --example search -- examples/data/sample.log

mod common;

use std::io::Write;
use std::net::Ipv4Addr;
use std::process::ExitCode;

use lexgen_runtime::Lexer;

#[derive(Lexer)]
// It has no skip, so it must be told that a byte-order mark takes no column.
#[lexer(skip_bom)]
// A colour code ends in a letter, so no word boundary follows it.
#[lexer(subpattern start = r"\b|\x1B\[[0-9;]*m")]
enum Find<'s> {
    #[regex(r"(?&start)(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2})[T ](?<time>[0-9]{2}:[0-9]{2}:[0-9]{2})")]
    Timestamp { date: &'s str, time: &'s str },
    #[regex(r"(?&start)(?<host>[0-9]{1,3}(\.[0-9]{1,3}){3})(:(?<port>[0-9]+))?\b")]
    Address { host: Ipv4Addr, port: Option<u16> },
    #[regex(r"(?&start)(?<amount>[0-9]+(\.[0-9]+)?)(?<unit>ms|s)\b")]
    Duration { amount: f64, unit: &'s str },
    #[regex(r"(?&start)(?<level>WARN|WARNING|ERROR|FATAL)\b")]
    Alarm { level: &'s str },
}

fn main() -> ExitCode {
    common::run(|out| {
        let [path] = common::arguments("search FILE")?;
        let file = common::read(&path)?;
        let mut finds = Find::find_iter(&file.text);
        while let Some((find, _)) = finds.next() {
            // An error is a match whose fields do not parse, such as `999.1.1.1`.
            let Ok(find) = find else { continue };
            write!(out, "{}\t", finds.location())?;
            match find {
                Find::Timestamp { date, time } => writeln!(out, "timestamp\t{date} {time}"),
                Find::Address { host, port: None } => writeln!(out, "address\t{host}"),
                Find::Address { host, port: Some(port) } => {
                    writeln!(out, "address\t{host} port {port}")
                }
                Find::Duration { amount, unit } => writeln!(out, "duration\t{amount} {unit}"),
                Find::Alarm { level } => writeln!(out, "alarm\t{level}"),
            }?;
        }
        Ok(())
    })
}
