//! Where output goes: a file that is replaced whole, or a stream that is added to. Never an input.

mod file;

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf, is_separator};

use same_file::Handle;

use crate::input::STANDARD_STREAM;
use crate::message::Error;

/// How many links a path may lead through, as in Linux.
const MOST_LINKS: usize = 40;

#[derive(Debug, PartialEq, Eq)]
pub enum Destination {
    Stdout,
    /// A regular file, by its real path. It may not exist yet.
    File(PathBuf),
    /// What must not be replaced: a device, a pipe, or a file that the shell has opened for us.
    Stream(PathBuf),
}

/// Why a path cannot be written. Python makes an exception of its kind.
#[derive(Debug)]
pub struct WriteError {
    pub path: PathBuf,
    pub error: io::Error,
    /// The words for `error`, which follow the path in a message.
    pub cause: String,
}

type Result<T> = std::result::Result<T, WriteError>;

impl WriteError {
    pub(super) fn refusal(path: &Path, kind: ErrorKind, cause: &str) -> Self {
        Self { path: path.into(), error: kind.into(), cause: cause.into() }
    }

    fn failure(path: &Path, error: io::Error) -> Self {
        Self { path: path.into(), cause: format!("it cannot be written: {error}"), error }
    }
}

impl From<WriteError> for Error {
    fn from(error: WriteError) -> Self {
        Self::at(error.path.display(), error.cause)
    }
}

impl Destination {
    /// Checks that `path` can be written, so that no solve is wasted.
    pub fn new(path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != STANDARD_STREAM) else {
            return Ok(Self::Stdout);
        };
        let refuse = |kind: ErrorKind, cause: &str| Err(WriteError::refusal(path, kind, cause));
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => {
                return refuse(ErrorKind::IsADirectory, "it is a folder");
            }
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.into())),
            Ok(_) if inputs.iter().any(|input| is_input(input, path)) => {
                return refuse(
                    ErrorKind::InvalidInput,
                    "it is an input, which is never overwritten; choose another name",
                );
            }
            Ok(_) if is_file(Handle::stdout(), path) || is_file(Handle::stderr(), path) => {
                return Ok(Self::Stream(path.into()));
            }
            Ok(found) if found.permissions().readonly() => {
                return refuse(ErrorKind::PermissionDenied, "it is read-only");
            }
            _ => {}
        }
        let found = follow(path).and_then(|found| match &found {
            Self::File(real) => file::check(real).map(|()| found),
            _ => Ok(found),
        });
        found.map_err(|error| WriteError::failure(path, error))
    }

    /// Whether one would take the place of the other.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::File(this), Self::File(that)) => {
                this == that || is_file(Handle::from_path(this), that)
            }
            (Self::Stdout, Self::Stdout) => true,
            _ => false,
        }
    }

    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let (path, outcome) = match self {
            Self::Stdout => (Path::new("standard output"), buffered(io::stdout().lock(), fill)),
            Self::Stream(path) => (&**path, stream(path).and_then(|out| buffered(out, fill))),
            Self::File(path) => (&**path, file::replace(path, |out| buffered(out, fill))),
        };
        match outcome {
            // The reader has seen enough, as `head` does.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome.map_err(|error| WriteError::failure(path, error)),
        }
    }
}

/// Sees through links and redirection. Only regular files are opened, as a pipe could block.
fn is_file(handle: io::Result<Handle>, path: &Path) -> bool {
    path.is_file()
        && matches!((handle, Handle::from_path(path)), (Ok(this), Ok(that)) if this == that)
}

fn is_input(input: &Path, output: &Path) -> bool {
    match input.as_os_str() == STANDARD_STREAM {
        true => is_file(Handle::stdin(), output),
        false => input.is_file() && is_file(Handle::from_path(input), output),
    }
}

/// Follows links to where the file is, or would be made. `/dev/fd/3` stands for an open file.
fn follow(path: &Path) -> io::Result<Destination> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let text = path.to_string_lossy();
        let name = text.rsplit(is_separator).next().filter(|name| !matches!(*name, "" | "."));
        let name = name.and(path.file_name());
        let name = name.ok_or_else(|| io::Error::other("it names a folder, not a file"))?;
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new(".")).canonicalize()?;
        let real = folder.join(name);
        if folder.ends_with("fd") && (folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
        {
            return fs::metadata(&real).map(|_| Destination::Stream(real));
        }
        match fs::read_link(&real) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Destination::File(real)),
        }
    }
    Err(io::Error::other("its links form a loop"))
}

/// Our own streams keep their place in the file, which one that is opened anew would not.
fn stream(path: &Path) -> io::Result<Box<dyn Write>> {
    Ok(if is_file(Handle::stdout(), path) {
        Box::new(io::stdout())
    } else if is_file(Handle::stderr(), path) {
        Box::new(io::stderr())
    } else {
        Box::new(OpenOptions::new().append(true).open(path)?)
    })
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

    #[test]
    #[cfg(unix)]
    fn a_signal_during_the_write_would_find_no_temporary_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.txt");
        let outcome = Destination::new(Some(&path), &[]).unwrap().write(|out| {
            out.write_all(&[b'x'; 200_000])?;
            assert_eq!(fs::read_dir(folder.path())?.count(), 0);
            Ok(())
        });
        assert!(outcome.is_ok());
        assert_eq!(fs::read(&path).unwrap(), [b'x'; 200_000]);
    }
}
