//! `onecut check`.

use std::io::Write;

use onecut_check::ErrorKind;

use crate::args::CheckArgs;
use crate::input;
use crate::message::{Error, Result, tell};
use crate::output::Destination;

/// The exit status if a claim fails, or cannot be checked within the limits.
const UNPROVEN: u8 = 1;

pub fn check(args: &CheckArgs) -> Result<u8> {
    let file = input::read(&args.certificate)?;
    match onecut_check::check(&file.bytes) {
        Ok(report) => {
            Destination::Stdout.write(|out: &mut dyn Write| write!(out, "{report}"))?;
            Ok(0)
        }
        Err(error) if error.kind() == ErrorKind::Malformed => Err(Error::at(&file.name, error)),
        Err(error) => {
            tell("error", &Error::at(&file.name, error).0);
            Ok(UNPROVEN)
        }
    }
}
