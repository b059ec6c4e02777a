//! Writes one report of a plan, when the page asks for it.

use onecut_job::{Error, Format, Job, JobPlan, Note, Place, PlanOptions};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::host::{self, Input};
use crate::{reading, wording};

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Name {
    Html,
    Labels,
    Xlsx,
    Csv,
    Json,
    Svg,
    Rack,
    Certificate,
}

/// The plans come back from the page, and pass the verifier again on their way in.
pub fn send_asked(job: &Job, name: Name, options: PlanOptions<'_>) -> Result<(), Error> {
    send(&job.restore(&host::read(Input::Plans), &options)?, name, options)
}

/// `options` limit the search for a certificate.
pub fn send(plan: &JobPlan<'_>, name: Name, options: PlanOptions<'_>) -> Result<(), Error> {
    let emit = |bytes: &[u8], notes: &[Note]| {
        host::send(
            &json!({ "kind": "report", "name": name, "notes": reading::lines(notes.iter()) }),
            bytes,
        );
    };
    let format = match name {
        Name::Html => Format::Html,
        Name::Labels => Format::Labels,
        Name::Xlsx => Format::Xlsx,
        Name::Csv => Format::Csv,
        Name::Json => Format::Json,
        Name::Svg => Format::Svg,
        Name::Rack => Format::StockAfter,
        Name::Certificate => {
            return plan.certify(options).map(|proof| emit(proof.json().as_bytes(), proof.notes()));
        }
    };
    let mut bytes: Vec<u8> = Vec::new();
    plan.write(format, &wording::remedy, &mut bytes).map_err(fault)?;
    emit(&bytes, &plan.job().notes_on(format));
    Ok(())
}

fn fault(cause: impl std::fmt::Display) -> Error {
    Note::new(Place::Job, cause).into()
}
