//! `lexgen generate`

use std::io::{self, IsTerminal};
use std::path::Path;

use annotate_snippets::Level;

use crate::arguments::Generate;
use crate::source::SourceFile;
use crate::util::failure::Failure;
use crate::util::{files, text};
use crate::{output, rewrite};

pub fn run(Generate { input, output, check }: &Generate) -> Result<(), Failure> {
    let Some(output) = output else { return print(generated(input)?) };
    if files::is_same(input, output) {
        return Err(Failure::new(format!(
            "refusing to overwrite the input, `{}`, as its rules would be lost\nhelp: give `-o` another file",
            text::path(input)
        )));
    }
    let code = generated(input)?;
    // A device is not read, as that may wait for ever.
    let old = output.is_file().then(|| files::read(output)).transpose()?;
    let old = old.as_deref().map(|old| files::normalised(&String::from_utf8_lossy(old)));
    match (old, check) {
        (Some(old), _) if old == code => Ok(()),
        (_, false) => {
            files::replace(output, &code).map_err(|error| files::cannot("write", output, &error))
        }
        (old, true) => {
            let state = if old.is_some() { "is out of date" } else { "does not exist" };
            let [input, output] = [input, output].map(|path| text::path(path));
            Err(Failure::new(format!(
                "`{output}` {state}\nhelp: run `lexgen generate {input} -o {output}`"
            )))
        }
    }
}

fn generated(input: &Path) -> Result<String, Failure> {
    let file = SourceFile::read(input)?;
    let enums = file.enums(None)?;
    let expand = |found| Some((found, file.expand(found, &Level::ERROR)?));
    let expanded: Vec<_> = enums.iter().copied().filter_map(expand).collect();
    file.show_hidden(&Level::ERROR);
    if expanded.len() < enums.len() || !file.contents.hidden.is_empty() {
        return Err(Failure::Reported);
    }
    let name = text::path(input.file_name().unwrap_or_default().as_ref());
    rewrite::file(&file, &name, &expanded).map_err(|error| {
        file.show(Level::ERROR, &format!("this does not parse as Rust: {error}"), error.span());
        Failure::Reported
    })
}

fn print(code: String) -> Result<(), Failure> {
    // A file must get the user's strings as they are.
    let code = if io::stdout().is_terminal() { text::printable_lines(&code) } else { code };
    output::to_stdout(|out| out.write_all(code.as_bytes()))
}
