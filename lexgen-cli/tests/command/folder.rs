//! A folder of one test, in which the command runs.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

pub struct Folder(pub PathBuf);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        let name = thread::current().name().unwrap().replace("::", "-");
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
        _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    /// With `source` in `in.rs`.
    pub fn with(source: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("in.rs", source);
        folder
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    /// Blanks separate the `arguments`.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command.args(arguments.split(' ')).current_dir(&self.0).stdin(Stdio::null());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// `lexgen tokens in.rs`, with further `options`.
    pub fn lex(&self, input: impl AsRef<[u8]>, options: &str) -> Run {
        self.write("input", input);
        self.run(format!("tokens in.rs input {options}").trim_end())
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().expect("no signal"), out, err }
    }

    /// The output of a run that has nothing else to say.
    #[track_caller]
    pub fn quiet(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""));
        self.out
    }

    #[track_caller]
    pub fn fails_with(&self, words: &str) {
        assert!(
            self.status == 1 && self.err.contains(words),
            "no `{words}` in {}\n{self:?}",
            self.err
        );
    }
}
