//! Highlights a C file for a terminal or as HTML. Either way, its text stays text.
//!
//!     cargo run --example highlight -- terminal examples/data/sample.c
//!     cargo run --example highlight -- html examples/data/sample.c > sample.html

#[path = "../common/mod.rs"]
mod common;
#[path = "../c/token.rs"]
mod token;

use std::io::{self, Write};
use std::process::ExitCode;

use common::{Escaped, Failure, with_line_feeds};
use token::Token;

const USAGE: &str = "highlight terminal|html FILE";

/// A colour, as a terminal's code and by its CSS name.
type Colour = (u8, &'static str);

fn colour(token: Token) -> Option<Colour> {
    match token {
        Token::Keyword => Some((35, "purple")),
        Token::Integer | Token::Float => Some((36, "teal")),
        Token::Character | Token::String => Some((32, "green")),
        Token::Directive => Some((34, "blue")),
        Token::Comment => Some((90, "gray")),
        Token::Identifier | Token::Punctuator | Token::Other => None,
    }
}

/// All of `text` in pieces. The gaps between spans are what the lexer skipped.
fn pieces(text: &str) -> impl Iterator<Item = (Option<Colour>, String)> {
    let lex = Token::lexer(text);
    // It starts after any byte-order mark.
    let mut end = lex.span().end;
    let spans = lex.spanned().map(|(token, span)| (token.map_or(Some((31, "red")), colour), span));
    spans.chain([(None, text.len()..text.len())]).flat_map(move |(colour, span)| {
        let gap = std::mem::replace(&mut end, span.end)..span.start;
        [(None, gap), (colour, span)].map(|(colour, span)| (colour, with_line_feeds(&text[span])))
    })
}

fn terminal(out: &mut impl Write, text: &str) -> io::Result<()> {
    for (colour, piece) in pieces(text) {
        colour.map_or(Ok(()), |(code, _)| write!(out, "\x1b[{code}m"))?;
        for part in piece.split_inclusive(['\n', '\t']) {
            let visible = part.trim_end_matches(['\n', '\t']);
            write!(out, "{}{}", Escaped(visible), &part[visible.len()..])?;
        }
        colour.map_or(Ok(()), |_| write!(out, "\x1b[0m"))?;
    }
    Ok(())
}

fn html(out: &mut impl Write, text: &str) -> io::Result<()> {
    writeln!(out, "<!doctype html><meta charset=\"utf-8\"><pre>")?;
    for (colour, piece) in pieces(text) {
        let escaped = piece.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        match colour {
            Some((_, name)) => write!(out, "<span style=\"color:{name}\">{escaped}</span>")?,
            None => write!(out, "{escaped}")?,
        }
    }
    writeln!(out, "</pre>")
}

fn main() -> ExitCode {
    common::run(|out| {
        let [format, path] = common::arguments(USAGE)?;
        match format.to_str() {
            Some("terminal") => Ok(terminal(out, &common::read(&path)?.text)?),
            Some("html") => Ok(html(out, &common::read(&path)?.text)?),
            _ => Err(Failure::Usage(USAGE)),
        }
    })
}

#[test]
fn markup_in_the_source_stays_text() {
    let mut page = Vec::new();
    html(&mut page, "a<b && \"</pre><script>\" ").unwrap();
    let body = "a&lt;b &amp;&amp; <span style=\"color:green\">\"&lt;/pre&gt;&lt;script&gt;\"</span> </pre>\n";
    assert_eq!(String::from_utf8(page).unwrap().split_once('\n').unwrap().1, body);
}

#[test]
fn terminal_commands_in_the_source_stay_text() {
    let mut screen = Vec::new();
    terminal(&mut screen, "if\t/* \x1b[2J\n */\n").unwrap();
    assert_eq!(
        String::from_utf8(screen).unwrap(),
        "\x1b[35mif\x1b[0m\t\x1b[90m/* \\u{1b}[2J\n */\x1b[0m\n"
    );
}
