//! Puts a plan, or the lack of one, in the chosen format and place.

mod destination;

use clap::ValueEnum;
use onecut_job::{Format, Job, JobPlan, JobStatus, Note};
use std::io::{self, IsTerminal};
use std::path::Path;

use crate::args::{JobFlags, PlanFormat, ReportArgs};
use crate::input::{self, STANDARD_STREAM};
use crate::message::{Error, Result, as_flag, tell, tell_notes, worded};

pub use destination::{Destination, WriteError};

/// The exit status when no plan exists, or none was found in time.
const NO_PLAN: u8 = 1;

/// The format that was asked for, or else the one that the output's extension names.
pub fn choose_format<F: ValueEnum>(
    stated: Option<F>,
    path: Option<&Path>,
    default: F,
) -> Result<F> {
    let Some((path, extension)) =
        path.zip(path.and_then(Path::extension)).filter(|_| stated.is_none())
    else {
        return Ok(stated.unwrap_or(default));
    };
    F::from_str(&extension.to_string_lossy(), true).map_err(|_| {
        let formats = F::value_variants().iter().filter_map(F::to_possible_value);
        let names: Vec<String> = formats.map(|format| format.get_name().into()).collect();
        let cause = format!("its extension names no format; add --format {}", names.join("|"));
        Error::at(path.display(), cause)
    })
}

/// Where a plan goes, and in which forms. It is settled before any work is done.
pub struct Report {
    /// The plan, then the stock files, each with its flag.
    outputs: Vec<(&'static str, Format, Destination)>,
    /// Whether the plan is text on the terminal, where standard error need not repeat its notes.
    shows_notes: bool,
}

impl Report {
    pub fn prepare(args: &ReportArgs, inputs: &[&Path]) -> Result<Self> {
        let path = args.output.as_deref();
        let destination = Destination::new(path, inputs)?;
        let format: Format = choose_format(args.format, path, PlanFormat::Text)?.into();
        let is_on_screen = path.is_none_or(|path| path.as_os_str() == STANDARD_STREAM)
            && io::stdout().is_terminal();
        if is_on_screen && format == Format::Xlsx {
            return Err(Error::new("a terminal cannot show a workbook; add -o plan.xlsx"));
        }

        let mut outputs = vec![("-o", format, destination)];
        for (flag, format, path) in [
            ("--offcuts", Format::Offcuts, &args.offcuts),
            ("--stock-after", Format::StockAfter, &args.stock_after),
        ] {
            let Some(path) = path else { continue };
            let destination = stock_file(path, inputs)?;
            if let Some((other, ..)) = outputs.iter().find(|it| destination.is_same_as(&it.2)) {
                return Err(Error::new(format!("{other} and {flag} need a file each")));
            }
            outputs.push((flag, format, destination));
        }
        Ok(Self { outputs, shows_notes: is_on_screen && format == Format::Text })
    }

    /// The destination of one more file, which `flag` names.
    pub fn beside(&self, flag: &str, path: &Path, inputs: &[&Path]) -> Result<Destination> {
        let destination = Destination::new(Some(path), inputs)?;
        match self.outputs.iter().find(|it| destination.is_same_as(&it.2)) {
            Some((other, ..)) => Err(Error::new(format!("{other} and {flag} need a file each"))),
            None => Ok(destination),
        }
    }

    /// Reads the job and prints its notes, unless this report makes no sense for it.
    pub fn load(&self, args: &JobFlags) -> Result<Job> {
        let job = input::load(args)?;
        if !self.shows_notes {
            tell_notes(job.notes());
        }
        let keeps_offcuts = job.materials().iter().any(|it| it.problem().min_offcut().is_some());
        if self.writes(Format::Offcuts) && !keeps_offcuts {
            return Err(Error::new(
                "--offcuts needs --min-offcut, the shortest length worth keeping",
            ));
        }
        let mut notes: Vec<Note> = self.outputs.iter().flat_map(|it| job.notes_on(it.1)).collect();
        notes.dedup();
        tell_notes(&notes);
        Ok(job)
    }

    fn writes(&self, format: Format) -> bool {
        self.outputs.iter().any(|output| output.1 == format)
    }

    /// Without a plan, programs get a status to read. For people there is just the message.
    pub fn deliver(&self, plan: &JobPlan<'_>) -> Result<u8> {
        let has_plan = plan.summary().is_some();
        if !(self.shows_notes && has_plan) {
            let told = if self.shows_notes { 0 } else { plan.job().notes().len() };
            tell_notes(plan.notes().skip(told));
        }
        let kind = if plan.status() == JobStatus::Infeasible { "infeasible" } else { "no plan" };
        tell(kind, &worded(plan.reasons()));
        for &(_, format, ref destination) in &self.outputs {
            if has_plan || matches!(format, Format::Json | Format::Csv) {
                destination.write(|out| plan.write(format, &as_flag, out))?;
            }
        }
        Ok(if has_plan { 0 } else { NO_PLAN })
    }
}

/// The destination of a stock file, whose name must not promise another format than CSV.
pub fn stock_file(path: &Path, inputs: &[&Path]) -> std::result::Result<Destination, WriteError> {
    let extension = path.extension().unwrap_or_default();
    if ["json", "xlsx", "xls", "ods", "tsv"]
        .iter()
        .any(|other| extension.eq_ignore_ascii_case(other))
    {
        let cause = "stock is written as CSV; name the file .csv";
        return Err(WriteError::refusal(path, io::ErrorKind::InvalidInput, cause));
    }
    Destination::new(Some(path), inputs)
}
