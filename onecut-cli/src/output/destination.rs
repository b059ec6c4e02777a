//! Where output goes. A file appears whole or not at all, and never in place of an input.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::input::STANDARD_STREAM;
use crate::message::{Error, Result};

#[derive(Debug, PartialEq, Eq)]
pub enum Destination {
    Stdout,
    /// A regular file, by its real path. It may not exist yet.
    File(PathBuf),
    /// A device or a named pipe, which must not be replaced.
    Special(PathBuf),
}

impl Destination {
    /// Checks that `path` can be written, so that no solve is wasted.
    pub fn new(path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != STANDARD_STREAM) else {
            return Ok(Self::Stdout);
        };
        let refuse = |cause: &str| Err(Error::at(path.display(), cause));
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => return refuse("it is a folder"),
            Ok(found) if !found.is_file() => return Ok(Self::Special(path.into())),
            Ok(_) if inputs.iter().any(|input| is_same_file(input, path)) => {
                return refuse("it is an input, which is never overwritten; choose another name");
            }
            Ok(found) if found.permissions().readonly() => return refuse("it is read-only"),
            _ => {}
        }
        let writable = real_path(path).and_then(|real| temporary_beside(&real).map(|_| real));
        writable.map(Self::File).map_err(|error| failure(path, &error))
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self == other && !matches!(self, Self::Special(_))
    }

    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let (path, outcome) = match self {
            Self::Stdout => (Path::new("standard output"), buffered(io::stdout().lock(), fill)),
            Self::Special(path) => {
                (&**path, File::create(path).and_then(|file| buffered(file, fill)))
            }
            Self::File(path) => (&**path, replace(path, fill)),
        };
        match outcome {
            // The reader has seen enough, as `head` does.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome.map_err(|error| failure(path, &error)),
        }
    }
}

fn failure(path: &Path, error: &io::Error) -> Error {
    Error::at(path.display(), format!("it cannot be written: {error}"))
}

/// Sees through links and redirection. Only regular files are opened, as a pipe could block.
fn is_same_file(input: &Path, output: &Path) -> bool {
    let input = match input.as_os_str() == STANDARD_STREAM {
        true => Handle::stdin(),
        false if input.is_file() => Handle::from_path(input),
        false => return false,
    };
    matches!((input, Handle::from_path(output)), (Ok(input), Ok(output)) if input == output)
}

fn real_path(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().or_else(|error| {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        Ok(folder.unwrap_or(Path::new(".")).canonicalize()?.join(path.file_name().ok_or(error)?))
    })
}

/// An empty file in the folder of `path`, with the permissions of any new file. It is removed on drop.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    tempfile::Builder::new().prefix(".onecut-").make_in(folder, |path| File::create_new(path))
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let file = temporary_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    buffered(file.as_file(), fill)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

fn buffered(
    out: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    fill(&mut out)?;
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.txt");
        fs::write(&path, "old").unwrap();
        let outcome = Destination::new(Some(&path), &[]).unwrap().write(|out| {
            out.write_all(&[b'x'; 200_000])?;
            Err(ErrorKind::StorageFull.into())
        });
        assert!(outcome.is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
