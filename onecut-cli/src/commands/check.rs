//! `onecut check`.

use crate::args::CheckArgs;
use crate::message::{Error, Result};

pub fn check(args: &CheckArgs) -> Result<u8> {
    Err(Error::at(args.certificate.display(), "this build cannot check certificates"))
}
