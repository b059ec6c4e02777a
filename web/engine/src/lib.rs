//! The engine of the browser page: `onecut-job` behind one exported function.
//!
//! A call is a task and the page's form, and its answers are events. `web/src/protocol.ts` has the
//! same types for the other side. Nothing is kept from one call to the next.

mod fault;
mod form;
mod host;
mod model;
mod open;
mod plan;
mod reading;
mod report;
mod request;
mod wording;

use onecut_job::{Error, Job};
use serde::Deserialize;

use fault::Fault;
use form::Form;
use host::Input;
use reading::FirstRows;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Call {
    task: Task,
    form: Form,
    #[serde(default)]
    first_rows: FirstRows,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Task {
    Read,
    Open,
    Solve,
    Report { name: report::Name },
    Model(model::Choice),
}

/// Answers the call that the host holds.
///
/// # Panics
///
/// If the call is not of the protocol's shape.
#[expect(unsafe_code, reason = "an export")]
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    let call: Call = serde_json::from_slice(&host::read(Input::Call)).expect("a well-formed call");
    if let Err(faults) = answer(&call) {
        reading::send_refusal(&faults);
    }
}

fn answer(Call { task, form, first_rows }: &Call) -> Result<(), Vec<Fault>> {
    let faults = |error: Error| Fault::all(&error, form);
    let (request, refused) = request::of(form);
    if let Task::Open = task {
        return open::send(&request).map_err(faults);
    }
    // A refused option must not turn into its default, but the page still shows how the rest reads.
    let job: Job = match (reading::read(request, form, first_rows), refused.is_empty()) {
        (job, true) => job.map_err(faults)?,
        (job, false) => {
            return Err(refused
                .into_iter()
                .chain(job.err().into_iter().flat_map(faults))
                .collect());
        }
    };
    if !matches!(task, Task::Report { .. }) {
        reading::send_job(&job);
    }
    match task {
        Task::Read | Task::Open => {}
        Task::Solve => plan::solve(&job).map_err(faults)?,
        Task::Report { name } => {
            report::send_asked(&job, *name, plan::options(&job)).map_err(faults)?;
        }
        Task::Model(choice) => model::send(&job, choice),
    }
    Ok(())
}
