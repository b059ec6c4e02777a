//! `onecut model`.

use onecut_job::Job;
use onecut_runtime::{Form, ModelError, ModelOptions, OwnedModel, Problem};

use crate::args::{JobFlags, ModelArgs, ModelFormat};
use crate::input;
use crate::message::{Error, Result, tell, tell_notes, worded};
use crate::output::{Destination, choose_format};

pub fn model(args: &ModelArgs) -> Result<u8> {
    let inputs = input::paths(&args.input.job);
    input::check_streams(&inputs)?;
    let destination = Destination::new(args.output.as_deref(), &inputs)?;
    let format = choose_format(args.format, args.output.as_deref(), ModelFormat::Lp)?.into();
    let (_, model) = load(&args.input.job, args.reduced)?;
    destination.write(|out| write!(out, "{}", model.view().render(format)))?;
    Ok(0)
}

/// Reads the job and builds its model, and prints what there is to say about either.
pub(super) fn load(flags: &JobFlags, is_reduced: bool) -> Result<(Job, OwnedModel)> {
    let job = input::load(flags)?;
    tell_notes(job.notes());
    let model =
        build(job.sole_material()?.problem(), is_reduced, "--reduced").map_err(Error::new)?;
    tell("note: the model has no solution", &worded(&job.shortages()));
    Ok((job, model))
}

/// The one-cut model, or why there is none. `reduced` is how the user asks for the smaller form.
pub fn build(
    problem: Problem<'_>,
    is_reduced: bool,
    reduced: &str,
) -> std::result::Result<OwnedModel, String> {
    let form = if is_reduced { Form::Reduced } else { Form::Textbook };
    problem.model_with(ModelOptions::new().form(form)).map_err(|error| match error {
        ModelError::TooLarge { .. } if !is_reduced => format!("{error}; {reduced} may fit"),
        _ => error.to_string(),
    })
}
