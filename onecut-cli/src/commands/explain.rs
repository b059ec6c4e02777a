//! `onecut explain`.

use std::time::Duration;

use onecut_job::Unit;
use onecut_runtime::SolveOptions;

use super::model;
use crate::args::{ExplainArgs, ExplanationFormat};
use crate::input;
use crate::message::{Error, Result};
use crate::output::{Destination, choose_format};

pub fn explain(args: &ExplainArgs) -> Result<u8> {
    let inputs = input::paths(&args.input.job);
    input::check_streams(&inputs)?;
    let destination = Destination::new(args.output.as_deref(), &inputs)?;
    let format = choose_format(args.format, args.output.as_deref(), ExplanationFormat::Text)?;
    let (job, model) = model::load(&args.input.job, args.reduced)?;
    let options = match job.time_limit() {
        Duration::MAX => SolveOptions::new(),
        // The relaxation and the search each get the limit that they are given.
        limit => SolveOptions::new().time_limit(limit / 2),
    };
    let unit = job.unit().map(|unit| (plural(unit), unit.symbol()));
    let explanation = model.view().__explain_in(unit, options).map_err(Error::new)?;
    destination.write(|out| match format {
        ExplanationFormat::Text => write!(out, "{explanation}"),
        ExplanationFormat::Latex => out.write_all(explanation.latex().as_bytes()),
    })?;
    Ok(0)
}

fn plural(unit: Unit) -> &'static str {
    match unit {
        Unit::Mm => "millimetres",
        Unit::Cm => "centimetres",
        Unit::M => "metres",
        Unit::In => "inches",
        Unit::Ft => "feet",
        Unit::Yd => "yards",
        _ => unit.symbol(),
    }
}
