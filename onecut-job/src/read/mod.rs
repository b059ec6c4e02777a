//! The way from a request to a job.
//!
//! ```text
//! stated -> gather (file -> table, json, tools; typed) -> draft -> unit -> material -> assemble -> audit
//! ```

mod assemble;
mod audit;
mod draft;
mod file;
mod format;
mod gather;
mod join;
mod json;
mod material;
mod places;
mod record;
mod stated;
mod survey;
mod table;
mod text;
mod tools;
mod typed;
mod unit;

use crate::job::Job;
use crate::note::{Error, Note, Place, Remedy, Result};
use crate::option::{self, File, Request};
use draft::Draft;
use material::Choice;
use stated::Stated;
use tools::dstv;

pub use survey::{Column, RowKind, ShownRow, Survey, TableSurvey};
#[cfg(feature = "solve")]
pub use table::{CLEAN_LIST, SOURCE};

/// What a reading cannot do without.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Parts,
    Stock,
}

impl File {
    /// The size of the largest file that is read.
    pub const MOST_BYTES: u64 = file::limits::BYTES.most();
}

impl Request {
    /// Reads the job.
    ///
    /// # Errors
    ///
    /// Input that is faulty or ambiguous, each fault with its place.
    pub fn read(&self) -> Result<Job> {
        self.examine().1
    }

    /// Reads the job, and tells how, even if it is then refused.
    pub fn examine(&self) -> (Survey, Result<Job>) {
        self.examine_for(Need::Stock)
    }

    /// Like [`examine`](Self::examine), for the parts alone: a material needs no stock.
    pub fn examine_parts(&self) -> (Survey, Result<Job>) {
        self.examine_for(Need::Parts)
    }

    fn examine_for(&self, need: Need) -> (Survey, Result<Job>) {
        let mut survey = Survey::default();
        let mut draft = Draft::default();
        let mut stated =
            Stated { request: self, options: self.options.clone(), part_file_count: 0 };
        let mut job = gather::all(&mut stated, &mut draft, &mut survey)
            .and_then(|()| settle(&stated, need, &mut draft, &mut survey));
        survey.notes.splice(..0, draft.notes);
        survey.notes.extend(stated.options.texts(option::DOUBTS).map(Note::saved_doubt));
        survey.notes.extend(self.doubts.iter().map(|cause| Note::doubt(Place::Job, cause)));
        survey.notes.sort_by_key(|note| !note.is_doubt());
        let tables =
            survey.stock.iter_mut().chain([&mut survey.parts]).chain(&mut survey.more_parts);
        for note in tables.flat_map(|table| &mut table.skipped).chain(&mut survey.notes) {
            note.is_reading = true;
            stated.confine(note);
        }
        job.as_mut()
            .err()
            .into_iter()
            .flat_map(Error::faults_mut)
            .for_each(|it| stated.confine(it));
        let job = job.map(|job| Job { notes: survey.notes.clone(), ..job }).and_then(|job| {
            let faults = if stated.is_strict() { job.doubts().to_vec() } else { Vec::new() };
            survey.notes.drain(..faults.len());
            Error::unless_empty(faults).map(|()| job)
        });
        (survey, job)
    }
}

/// Makes a job of all that was gathered.
fn settle(stated: &Stated<'_>, need: Need, draft: &mut Draft, survey: &mut Survey) -> Result<Job> {
    let request = stated.request;
    // A partial plan is the one kind that can do without stock.
    draft.is_partial = need == Need::Parts || stated.partial();
    draft.drop_overridden_rules();
    match dstv::plates(draft) {
        Some(plates) if draft.items.is_empty() => return Err(plates.into()),
        plates => draft.notes.extend(plates),
    }
    // An empty rack is stock of which a partial plan can say that nothing is cut.
    if draft.containers.is_empty()
        && need == Need::Stock
        && (!draft.is_partial || request.file.is_none() && request.stock_files.is_empty())
    {
        return Err(Note::new(Place::Job, "there is no stock").with(Remedy::AddStock(None)).into());
    }
    let style = unit::choose(draft, stated.unit())?;
    survey.unit = style.unit;
    let choice = Choice { kept: &stated.materials(), skipped: &stated.skipped_materials() };
    let shares = material::split(draft, choice, &mut survey.notes)?;
    let mut job = assemble::job(draft, shares, style, &mut survey.notes)?;
    job.options = stated.options.clone();
    job.is_partial = stated.partial();
    survey.notes.extend(audit::job(stated, draft, &mut job));
    Ok(job)
}
