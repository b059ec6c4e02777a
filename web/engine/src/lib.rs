//! The engine of the browser page: `onecut-job` behind one exported function.
//!
//! A call is a task and the page's form, and its answers are events. `web/src/protocol.ts` has the
//! same types for the other side. Nothing is kept from one call to the next.

mod form;
mod host;
mod model;
mod plan;
mod reading;
mod report;
mod wording;

use onecut_job::Error;
use serde::Deserialize;

use form::Form;
use host::Input;
use wording::Fault;

#[derive(Deserialize)]
struct Call {
    task: Task,
    form: Form,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Task {
    Read,
    Solve,
    Report { name: report::Name },
    Model(model::Choice),
}

/// Answers the call that the host holds. Every task starts by telling how the form was read.
///
/// # Panics
///
/// If the call is not of the protocol's shape.
#[expect(unsafe_code, reason = "an export")]
#[unsafe(no_mangle)]
pub extern "C" fn run() {
    let call: Call = serde_json::from_slice(&host::read(Input::Call)).expect("a well-formed call");
    if let Err(faults) = answer(&call.task, &call.form) {
        reading::send_refusal(&faults);
    }
}

fn answer(task: &Task, form: &Form) -> Result<(), Vec<Fault>> {
    let faults = |error: Error| -> Vec<Fault> {
        error.faults().iter().map(|note| Fault::of(note, form)).collect()
    };
    let (parts_file, stock_file) = (host::read(Input::PartsFile), host::read(Input::StockFile));
    let (survey, job) = form.request(parts_file, stock_file).map_err(Fault::of_control)?.examine();
    reading::send_survey(&survey, job.as_ref().ok(), form);
    let job = job.map_err(faults)?;
    if !matches!(task, Task::Report { .. }) {
        reading::send_job(&job);
    }
    match task {
        Task::Read => {}
        Task::Solve => {
            let options = plan::options(&form.settings).map_err(|fault| vec![fault])?;
            plan::solve(&job, options).map_err(faults)?;
        }
        Task::Report { name } => {
            let options = plan::options(&form.settings).map_err(|fault| vec![fault])?;
            report::send_asked(&job, *name, options).map_err(faults)?;
        }
        Task::Model(choice) => model::send(&job, choice),
    }
    Ok(())
}
