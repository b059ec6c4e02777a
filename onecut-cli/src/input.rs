//! From flags and files to a job.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use onecut_job::{Entry, File, Job, Request, Rule, Survey};

use crate::args::{DecimalMark, InputFormat, ProblemArgs};
use crate::message::{Error, Result, tell_notes};

/// The path that stands for standard input or output.
pub const STANDARD_STREAM: &str = "-";

/// The files that hold the parts.
fn parts_files(args: &ProblemArgs) -> Vec<&Path> {
    match args.files.is_empty() && args.item.is_empty() && !io::stdin().is_terminal() {
        true => vec![Path::new(STANDARD_STREAM)],
        false => args.files.iter().map(AsRef::as_ref).collect(),
    }
}

/// Every file that [`load`] reads.
pub fn paths(args: &ProblemArgs) -> Vec<&Path> {
    parts_files(args).into_iter().chain(args.stock_file.iter().map(AsRef::as_ref)).collect()
}

/// Refuses to read standard input more than once.
pub fn check_streams(paths: &[&Path]) -> Result<()> {
    if paths.iter().filter(|path| path.as_os_str() == STANDARD_STREAM).count() > 1 {
        return Err(Error::new("standard input can serve as one file only; name the others"));
    }
    Ok(())
}

/// Reads the job. If it is refused, the notes are printed, as they may explain why.
pub fn load(args: &ProblemArgs) -> Result<Job> {
    load_with(args, Request::examine)
}

/// The same for the parts alone.
pub fn load_parts(args: &ProblemArgs) -> Result<Job> {
    load_with(args, Request::examine_parts)
}

type Examined = (Survey, std::result::Result<Job, onecut_job::Error>);

fn load_with(args: &ProblemArgs, examine: fn(&Request) -> Examined) -> Result<Job> {
    let name = |flag: &str, text: &str| format!("{flag} {text}");
    let (survey, job) = examine(&request(args, &parts_files(args), &read, &name)?);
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

/// What the flags ask for, with the parts in `files`. `read` fetches a file, and `name` says what
/// messages call a flag with its value.
pub fn request(
    args: &ProblemArgs,
    files: &[&Path],
    read: &dyn Fn(&Path) -> Result<File>,
    name: &dyn Fn(&str, &str) -> String,
) -> Result<Request> {
    let entries = |flag: &str, texts: &[String]| {
        texts.iter().map(|text| Entry::from_text(name(flag, text), text)).collect()
    };
    let ProblemArgs { rules, reading, .. } = args;
    let mut request = Request::default();
    request.stock_files = args.stock_file.iter().map(|path| read(path)).collect::<Result<_>>()?;
    let mut files = files.iter().map(|path| read(path));
    request.file = files.next().transpose()?;
    request.more_files = files.collect::<Result<_>>()?;
    request.stock = entries("--stock", &args.stock);
    request.items = entries("--item", &args.item);
    request.materials.clone_from(&args.material);
    request.skipped_materials.clone_from(&args.skip_material);
    request.unit = args.unit;

    for (field, flag, texts) in rules.by_flag() {
        let rule = |text: &String| (field, Rule::from_text(name(flag, text), text));
        request.rules.extend(texts.iter().map(rule));
    }
    request.partial = rules.partial.then_some(true);

    request.decimal = reading.decimal.map(|mark| match mark {
        DecimalMark::Point => onecut_job::DecimalMark::Point,
        DecimalMark::Comma => onecut_job::DecimalMark::Comma,
    });
    request.format = reading.input_format.map(|format| match format {
        InputFormat::Csv => onecut_job::InputFormat::Csv,
        InputFormat::Json => onecut_job::InputFormat::Json,
        InputFormat::Bpplib => onecut_job::InputFormat::Bpplib,
        InputFormat::Vbp => onecut_job::InputFormat::Vbp,
        InputFormat::Mvp => onecut_job::InputFormat::Mvp,
        InputFormat::Dstv => onecut_job::InputFormat::Dstv,
    });
    request.parts_table.unit = reading.parts_unit;
    request.strict = reading.strict;
    request.parts_table.header_row = reading.header_row.map(|row| row as usize);
    request.parts_table.skip_rows = reading.skip_rows.iter().cloned().collect();
    request.parts_table.keep_rows = reading.keep_rows.iter().cloned().collect();
    request.encoding.clone_from(&reading.encoding);
    request.parts_table.sheet.clone_from(&reading.sheet);
    request.parts_table.columns.clone_from(&reading.column);
    request.stock_table.sheet.clone_from(&reading.stock_sheet);
    request.stock_table.columns.clone_from(&reading.stock_column);
    Ok(request)
}
