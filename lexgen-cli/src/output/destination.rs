//! Where generated code goes, and how it gets there without harm to what is there.

use std::fs::{self, File, Metadata};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::util::text;

/// More links in a row than any system follows.
const MOST_LINKS: usize = 256;

/// What a path leads to, through any links.
pub enum Destination {
    Missing,
    /// A regular file, with its content.
    File(Vec<u8>),
    StandardOutput,
    /// A pipe, a terminal or the like. It has no content to lose, and reading it may wait for ever.
    Stream,
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::StandardOutput);
        }
        match fs::metadata(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::Missing),
            Err(error) => Err(error),
            Ok(found) if found.is_dir() => Err(io::Error::other("it is a directory")),
            Ok(found) => match Self::of_special(&found)? {
                Some(special) => Ok(special),
                None if found.is_file() => fs::read(path).map(Self::File),
                None => Ok(Self::Stream),
            },
        }
    }

    /// `/dev/stdout` may lead to a regular file, which must stay the one that the shell has opened.
    #[cfg(unix)]
    fn of_special(found: &Metadata) -> io::Result<Option<Self>> {
        use std::os::fd::AsFd;
        use std::os::unix::fs::{FileTypeExt, MetadataExt};

        if found.file_type().is_block_device() {
            return Err(io::Error::other("it is a disk"));
        }
        let own =
            io::stdout().as_fd().try_clone_to_owned().and_then(|own| File::from(own).metadata());
        let is_own = own.is_ok_and(|own| (own.dev(), own.ino()) == (found.dev(), found.ino()));
        Ok(is_own.then_some(Self::StandardOutput))
    }

    #[cfg(not(unix))]
    fn of_special(_: &Metadata) -> io::Result<Option<Self>> {
        Ok(None)
    }
}

/// A terminal gets escapes for control characters, and all else gets the user's strings as they are.
pub fn as_fits(out: &impl IsTerminal, code: String) -> String {
    if out.is_terminal() { text::printable_lines(&code) } else { code }
}

pub fn write_stream(path: &Path, code: String) -> io::Result<()> {
    let mut stream = File::options().write(true).open(path)?;
    stream.write_all(as_fits(&stream, code).as_bytes())
}

/// Gives the regular file at `path` this content, or leaves it as it was.
pub fn replace(path: &Path, content: &str) -> io::Result<()> {
    let path = past_links(path)?;
    let permissions = fs::metadata(&path).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(|old| old.readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let draft = path.with_file_name(format!(".lexgen-{}-{}", std::process::id(), next_number()));
    let mut file = File::create_new(&draft)?;
    let written = file.write_all(content.as_bytes());
    let written =
        written.and_then(|()| permissions.map_or(Ok(()), |old| file.set_permissions(old)));
    drop(file);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

/// A link stays a link, also if its target is still to be made, which `canonicalize` would refuse.
fn past_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        path = path.with_file_name(fs::read_link(&path)?);
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// Tests may run the command on several threads of one process.
fn next_number() -> usize {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
