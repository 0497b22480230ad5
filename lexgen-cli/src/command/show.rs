//! `lexgen report` and `lexgen dot`

use super::choice::expand;
use crate::arguments::Choice;
use crate::output;
use crate::util::failure::Failure;

pub fn report(choice: &Choice) -> Result<(), Failure> {
    print(&expand(choice)?.1.report().ok_or(Failure::Reported)?)
}

pub fn graph(choice: &Choice) -> Result<(), Failure> {
    let message = "a lexer with `engine = lazy` has no automaton to draw until it runs\nhelp: remove that option";
    print(&expand(choice)?.1.graph().ok_or_else(|| Failure::new(message))?)
}

fn print(text: &str) -> Result<(), Failure> {
    output::to_stdout(|out| out.write_all(text.as_bytes()))
}
