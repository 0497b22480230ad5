//! What an editor does after a change: it highlights again from the edited line, and stops as soon as
//! the lexer is in the state that it had there before. This prints the lines that it read again.
//!
//!     cargo run --example editor -- examples/data/sample.c 3 '/* now a comment'

mod common;

use std::io::Write;
use std::ops::Range;
use std::process::ExitCode;

use common::{Escaped, Failure};
use lexgen_runtime::Lexer;
use lexgen_runtime::stream::{Next, PushLexer};

const USAGE: &str = "editor FILE LINE NEW-TEXT";

/// No token crosses a line break, so between lines the modes are all that a lexer remembers.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Comment), skip(r"\n", mode(Code, Comment)), skip r"[ \t]+")]
enum Token {
    #[token("/*", mode(Code, Comment), push = Comment)]
    #[token("*/", mode = Comment, pop)]
    #[regex(r"[^*/\n]+|[*/]", mode = Comment)]
    #[regex("//.*")]
    Comment,
    #[regex(r#""([^"\\\n]|\\.)*"?"#)]
    String,
    #[regex(r"\w+")]
    Word,
    #[regex(r"[^\n]", priority = 0)]
    Other,
}

struct Line {
    text: String,
    /// The lexer at the start of this line.
    lexer: PushLexer<Token>,
    /// The kinds of its tokens, with neighbours of one kind joined.
    runs: Vec<Token>,
}

struct Editor {
    lines: Vec<Line>,
}

impl Editor {
    fn new(text: &str) -> Self {
        let line =
            |text: &str| Line { text: text.into(), lexer: PushLexer::new(), runs: Vec::new() };
        let mut editor = Self { lines: common::lines(text).map(line).collect() };
        editor.highlight(0, |_, _| false);
        editor
    }

    /// Gives the lines that had to be read again.
    fn replace(&mut self, index: usize, text: String) -> Range<usize> {
        self.lines[index].text = text;
        // Only comments are pushed, so the depth tells the whole stack of modes.
        self.highlight(index, |new, old| new.mode_depth() == old.mode_depth())
    }

    fn highlight(
        &mut self,
        first: usize,
        is_same: fn(&PushLexer<Token>, &PushLexer<Token>) -> bool,
    ) -> Range<usize> {
        let mut carried: Option<PushLexer<Token>> = None;
        for (index, line) in self.lines.iter_mut().enumerate().skip(first) {
            match carried.take() {
                Some(lexer) if is_same(&lexer, &line.lexer) => return first..index,
                Some(lexer) => line.lexer = lexer,
                None => {}
            }
            let lexer = carried.insert(line.lexer.clone());
            lexer.feed(format!("{}\n", line.text).as_bytes());
            line.runs.clear();
            while let Ok(Next::Token(token, _)) = lexer.next_token() {
                line.runs.push(token.unwrap_or(Token::Comment));
            }
            line.runs.dedup();
        }
        first..self.lines.len()
    }
}

fn main() -> ExitCode {
    common::run(|out| {
        let [path, number, text] = common::arguments(USAGE)?;
        let number = number.to_str().and_then(|number| number.parse::<usize>().ok());
        let text = text.to_str().filter(|text| !text.contains(['\r', '\n']));
        let (number, text) = number.zip(text).ok_or(Failure::Usage(USAGE))?;
        let file = common::read(&path)?;
        let mut editor = Editor::new(&file.text);
        if !(1..=editor.lines.len()).contains(&number) {
            let count = editor.lines.len();
            return Err(Failure::Input(format!("{}: no line {number}; it has {count}", file.name)));
        }
        for index in editor.replace(number - 1, text.into()) {
            let Line { text, runs, .. } = &editor.lines[index];
            writeln!(out, "{}\t{runs:?}\t{}", index + 1, Escaped(text))?;
        }
        Ok(())
    })
}

#[test]
fn an_edit_reaches_only_as_far_as_it_changes_the_state() {
    let mut editor = Editor::new("a\nb\n/* c\nd */ */ e\nf");
    assert_eq!(editor.replace(1, "\"b".into()), 1..2);
    assert_eq!(editor.replace(0, "a /*".into()), 0..4);
    assert_eq!(editor.lines[1].runs, [Token::Comment]);
    assert_eq!(editor.lines[3].runs, [Token::Comment, Token::Word]);
    assert_eq!(editor.replace(3, "d".into()), 3..5);
    assert_eq!(editor.lines[4].runs, [Token::Comment]);
}
