//! `onecut model`.

use onecut_job::Job;
use onecut_runtime::{Form, ModelError, ModelOptions, OwnedModel};

use crate::args::{ModelArgs, ModelFormat};
use crate::input;
use crate::message::{Error, Result, tell, tell_notes, worded};
use crate::output::{Destination, choose_format};

pub fn model(args: &ModelArgs) -> Result<u8> {
    let inputs = input::paths(&args.problem);
    input::check_streams(&inputs)?;
    let destination = Destination::new(args.output.as_deref(), &inputs)?;
    let format = choose_format(args.format, args.output.as_deref(), ModelFormat::Lp)?.into();
    let job = input::load(&args.problem)?;
    tell_notes(job.notes());
    let model = build(&job, args.reduced)?;
    tell("note: the model has no solution", &worded(&job.shortages()));
    destination.write(|out| write!(out, "{}", model.view().render(format)))?;
    Ok(0)
}

/// The one-cut model of a job of one material.
pub fn build(job: &Job, is_reduced: bool) -> Result<OwnedModel> {
    let problem = job.sole_material()?.problem();
    let form = if is_reduced { Form::Reduced } else { Form::Textbook };
    problem.model_with(ModelOptions::new().form(form)).map_err(|error| {
        let could_shrink = matches!(error, ModelError::TooLarge { .. }) && !is_reduced;
        Error::new(format!("{error}{}", if could_shrink { "; --reduced may fit" } else { "" }))
    })
}
