//! One item of the input, for people or as JSON.

use std::io::{self, Write};

use lexgen_core::{Error, Location, Span};

use crate::util::text;

pub struct Line<'a> {
    /// The name of the variant.
    pub item: Result<&'a str, Error>,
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
            Err(error) => writeln!(out, "  {}", error.kind()),
        }
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { item, location, span, text } = self;
        match item {
            Ok(name) => write!(out, r#"{{"variant":{}"#, text::json(name)),
            Err(error) => write!(out, r#"{{"error":{}"#, text::json(&error.kind().to_string())),
        }?;
        write!(out, r#","line":{},"column":{}"#, location.line, location.column)?;
        write!(out, r#","start":{},"end":{}"#, span.start, span.end)?;
        write!(out, r#","text":{}"#, text::json(&String::from_utf8_lossy(text)))?;
        if str::from_utf8(text).is_err() {
            let numbers: Vec<String> = text.iter().map(u8::to_string).collect();
            write!(out, r#","bytes":[{}]"#, numbers.join(","))?;
        }
        writeln!(out, "}}")
    }
}
