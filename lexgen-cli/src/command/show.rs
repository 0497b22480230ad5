//! `lexgen report` and `lexgen dot`

use lexgen_expand::Expansion;

use crate::arguments::Choice;
use crate::output;
use crate::source::SourceFile;
use crate::util::failure::Failure;

pub fn report(choice: &Choice) -> Result<(), Failure> {
    print(&expand(choice)?.report().ok_or(Failure::Reported)?)
}

pub fn graph(choice: &Choice) -> Result<(), Failure> {
    let message = "a lexer with `engine = lazy` has no automaton to draw until it runs\nhelp: remove that option";
    print(&expand(choice)?.graph().ok_or_else(|| Failure::new(message))?)
}

fn expand(Choice { file, name }: &Choice) -> Result<Expansion, Failure> {
    SourceFile::read(file)?.expand_one(name.as_deref())
}

fn print(text: &str) -> Result<(), Failure> {
    output::to_stdout(|out| out.write_all(text.as_bytes()))
}
