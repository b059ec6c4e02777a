//! `onecut read`.

use std::io::{self, IsTerminal};

use onecut_job::Format;

use crate::args::{ListFormat, ReadArgs};
use crate::input;
use crate::message::{Result, as_flag, tell_notes};
use crate::output::{Destination, choose_format};

pub fn read(args: &ReadArgs) -> Result<u8> {
    let (inputs, path) = (input::paths(&args.input.job), args.output.as_deref());
    input::check_streams(&inputs)?;
    let destination = Destination::new(path, &inputs)?;
    let format = match choose_format(args.format, path, ListFormat::Text)? {
        ListFormat::Text => Format::Text,
        ListFormat::Csv => Format::Csv,
        ListFormat::Json => Format::Json,
    };
    let job = input::load_parts(&args.input.job)?;
    if format != Format::Text || path.is_some() || !io::stdout().is_terminal() {
        tell_notes(job.notes());
    }
    destination.write(|out| job.write_parts(format, &as_flag, out))?;
    Ok(0)
}
