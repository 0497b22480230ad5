//! `lexgen check`

use std::path::Path;

use annotate_snippets::Level;

use crate::arguments::Check;
use crate::output::diagnostics;
use crate::source::SourceFile;
use crate::util::failure::Failure;

pub fn run(Check { files, name }: &Check) -> Result<(), Failure> {
    let failures = files.iter().filter_map(|path| check(path, name.as_deref()).err());
    // Every file is checked, whatever is wrong with those before it.
    match failures.map(diagnostics::conclude).count() {
        0 => Ok(()),
        _ => Err(Failure::Reported),
    }
}

fn check(path: &Path, name: Option<&str>) -> Result<(), Failure> {
    let file = SourceFile::read(path)?;
    let enums = file.enums(name)?;
    let wrong = enums.iter().filter(|found| file.expand(found, &Level::WARNING).is_none()).count();
    if name.is_none() {
        file.show_hidden(&Level::WARNING);
    }
    if wrong == 0 { Ok(()) } else { Err(Failure::Reported) }
}
