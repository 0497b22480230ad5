//! One item of the input, for people or as JSON.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use lexgen_core::{Explanation, Location, Span};

use crate::util::text;

pub struct Line<'a> {
    /// The name of the variant.
    pub item: Result<&'a str, Explanation<'a>>,
    pub location: Location,
    pub span: Span,
    pub text: &'a [u8],
}

impl Line<'_> {
    /// The name is filled up to `width`.
    pub fn write(&self, out: &mut dyn Write, width: usize) -> io::Result<()> {
        const ERROR: &str = "error";
        let (place, text) = (self.location.to_string(), text::quoted(self.text));
        let (name, width) = (self.item.as_deref().unwrap_or(ERROR), width.clamp(ERROR.len(), 40));
        write!(out, "{name:width$}  {place:7} {text}")?;
        match &self.item {
            Ok(_) => writeln!(out),
            Err(why) => writeln!(out, "  {}", why.message()),
        }
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { item, location, span, text } = self;
        match item {
            Ok(name) => write!(out, r#"{{"variant":{}"#, text::json(name)),
            Err(why) => write!(out, r#"{{"error":{}"#, text::json(&why.message().to_string())),
        }?;
        write!(out, r#","line":{},"column":{}"#, location.line, location.column)?;
        write!(out, r#","start":{},"end":{}"#, span.start, span.end)?;
        write!(out, r#","text":{}"#, text::json(&String::from_utf8_lossy(text)))?;
        if str::from_utf8(text).is_err() {
            let numbers: Vec<String> = text.iter().map(u8::to_string).collect();
            write!(out, r#","bytes":[{}]"#, numbers.join(","))?;
        }
        if let Err(why) = item {
            write_parts(out, why)?;
        }
        writeln!(out, "}}")
    }
}

fn write_parts(out: &mut dyn Write, why: &Explanation) -> io::Result<()> {
    for (key, span) in [("found", why.found()), ("opener", why.opener())] {
        span.map_or(Ok(()), |Span { start, end }| write!(out, r#","{key}":[{start},{end}]"#))?;
    }
    let range = |range: RangeInclusive<char>| {
        let [first, last] = [range.start(), range.end()].map(|c| text::json(&c.to_string()));
        format!("[{first},{last}]")
    };
    let names: Vec<String> = why.unfinished().map(|name| text::json(&name.to_string())).collect();
    for (key, list) in [("unfinished", names), ("expected", why.expected().map(range).collect())] {
        if !list.is_empty() {
            write!(out, r#","{key}":[{}]"#, list.join(","))?;
        }
    }
    Ok(())
}
