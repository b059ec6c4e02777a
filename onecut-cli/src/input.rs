//! From flags and files to a job.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use onecut_job::{File, Job, Request, Survey, option};

use crate::args::{JobFlags, flag};
use crate::message::{Error, Result, tell_notes};

/// The path that stands for standard input or output.
pub const STANDARD_STREAM: &str = "-";

/// The files that hold the parts.
fn parts_files(args: &JobFlags) -> Vec<&Path> {
    let has_items = args.options.iter().any(|given| given.0 == option::ITEM);
    match args.files.is_empty() && !has_items && !io::stdin().is_terminal() {
        true => vec![Path::new(STANDARD_STREAM)],
        false => args.files.iter().map(AsRef::as_ref).collect(),
    }
}

/// Every file that [`load`] reads.
pub fn paths(args: &JobFlags) -> Vec<&Path> {
    parts_files(args).into_iter().chain(args.stock_files.iter().map(AsRef::as_ref)).collect()
}

/// Refuses to read standard input more than once.
pub fn check_streams(paths: &[&Path]) -> Result<()> {
    if paths.iter().filter(|path| path.as_os_str() == STANDARD_STREAM).count() > 1 {
        return Err(Error::new("standard input can serve as one file only; name the others"));
    }
    Ok(())
}

/// Reads the job. If it is refused, the notes are printed, as they may explain why.
pub fn load(args: &JobFlags) -> Result<Job> {
    load_with(args, Request::examine)
}

/// The same for the parts alone.
pub fn load_parts(args: &JobFlags) -> Result<Job> {
    load_with(args, Request::examine_parts)
}

type Examined = (Survey, std::result::Result<Job, onecut_job::Error>);

fn load_with(args: &JobFlags, examine: fn(&Request) -> Examined) -> Result<Job> {
    let (survey, job) = examine(&request(args)?);
    Ok(job.inspect_err(|_| tell_notes(&survey.notes))?)
}

/// Reads a file, or as much of it as shows that it is over the limit.
pub fn read(path: &Path) -> Result<File> {
    fn limited(reader: impl Read) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        reader.take(File::MOST_BYTES + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
    let (name, bytes) = match path.as_os_str() == STANDARD_STREAM {
        true => ("standard input".into(), limited(io::stdin())),
        false => (path.to_string_lossy(), fs::File::open(path).and_then(limited)),
    };
    let bytes = bytes.map_err(|error| Error::at(&name, error))?;
    Ok(File::new(name, bytes))
}

/// What the flags ask for.
fn request(args: &JobFlags) -> Result<Request> {
    let mut request = Request::default();
    request.stock_files = args.stock_files.iter().map(|path| read(path)).collect::<Result<_>>()?;
    for path in parts_files(args) {
        request.add_parts_file(read(path)?);
    }
    for (option, value) in &args.options {
        let name = format!("{} {value}", flag(option));
        request.set(option, &name, value.as_str()).map_err(|cause| Error::at(&name, cause))?;
    }
    Ok(request)
}
