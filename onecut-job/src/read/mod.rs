//! The way from a request to a job: files and typed entries into one draft, then its unit, its
//! materials and its problems.

mod assemble;
mod audit;
mod draft;
mod file;
mod join;
mod json;
mod material;
mod survey;
mod table;
mod tools;
mod typed;
mod unit;

use std::borrow::Cow;

use crate::job::Job;
use crate::note::{Error, Note, Place, Remedy, Result, quote};
use crate::option::Request;
use crate::option::{File, InputFormat, List};
use crate::vocabulary;
use draft::Draft;
use file::{Encoding, Source};
use join::Files;
use material::Choice;
use table::{Context, Outcome};
use tools::{benchmark, dstv, foreign};

pub use survey::{Column, RowKind, ShownRow, Survey, TableSurvey};
#[cfg(feature = "solve")]
pub use table::CLEAN_LIST;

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
        let (mut survey, mut draft) = (Survey::default(), Draft::default());
        let job = self.gather(&mut draft, &mut survey).and_then(|()| {
            // A partial plan is the one kind that can do without stock.
            draft.partial = (need == Need::Parts).then_some(true).or(draft.partial);
            self.settle(need, &mut draft, &mut survey)
        });
        survey.notes.splice(..0, draft.notes);
        survey.notes.sort_by_key(|note| !note.is_doubt());
        let tables = survey.stock.iter_mut().chain([&mut survey.parts]);
        for note in tables.flat_map(|table| &mut table.skipped).chain(&mut survey.notes) {
            note.is_reading = true;
        }
        let job = job.map(|job| Job { notes: survey.notes.clone(), ..job }).and_then(|job| {
            let faults = if self.strict { job.doubts().to_vec() } else { Vec::new() };
            survey.notes.drain(..faults.len());
            Error::unless_empty(faults).map(|()| job)
        });
        (survey, job)
    }

    fn gather(&self, draft: &mut Draft, survey: &mut Survey) -> Result<()> {
        // The stock comes first, as it helps to tell the columns of a table without a header. Its
        // faults wait, so that the survey shows the parts all the same.
        let added = self.read_added(draft, survey);
        let files: Vec<&File> = self.file.iter().chain(&self.more_files).collect();
        if files.is_empty() {
            draft.extend(added?);
            return match self.items.is_empty() {
                true => {
                    Err(Note::new(Place::Job, "there are no parts").with(Remedy::AddParts).into())
                }
                false => Ok(()),
            };
        }
        let (nothing, mut files_read) = (Draft::default(), Files::default());
        let parts = files.iter().enumerate().try_for_each(|(at, file)| {
            let (mut own, mut table) = (Draft::default(), TableSurvey::default());
            let added = added.as_ref().unwrap_or(&nothing);
            let outcome = self.read_parts(file, added, &mut own, &mut table);
            if at == 0 {
                survey.parts = table;
            }
            files_read.join(file, own, draft);
            outcome
        });
        files_read.finish(draft, self.unit);
        if added.is_err() && parts.is_ok() {
            self.survey_parts(draft, survey);
        }
        draft.extend(added?);
        parts
    }

    /// What the stock files and the typed entries add to the parts file.
    fn read_added(&self, draft: &mut Draft, survey: &mut Survey) -> Result<Draft> {
        let mut stock = Draft::default();
        for file in &self.stock_files {
            let mut table = TableSurvey::default();
            let outcome = self.read_stock(file, &mut stock, &mut table);
            survey.stock.push(table);
            draft.notes.append(&mut stock.notes);
            outcome?;
        }
        let mut added = typed::read(self)?;
        added.containers.splice(..0, stock.containers);
        Ok(added)
    }

    fn survey_parts(&self, draft: &Draft, survey: &mut Survey) {
        survey.materials = material::pieces(&draft.items);
        let stated = || draft.part_lengths().filter_map(|length| length.value.unit).min();
        survey.unit = self.unit.or(draft.header_unit).or_else(stated);
    }

    fn settle(&self, need: Need, draft: &mut Draft, survey: &mut Survey) -> Result<Job> {
        self.survey_parts(draft, survey);
        draft.drop_overridden_rules();
        match dstv::plates(draft) {
            Some(plates) if draft.items.is_empty() => return Err(plates.into()),
            plates => draft.notes.extend(plates),
        }
        // An empty rack is stock of which a partial plan can say that nothing is cut.
        if draft.containers.is_empty()
            && need == Need::Stock
            && (draft.partial != Some(true) || self.file.is_none() && self.stock_files.is_empty())
        {
            return Err(Note::new(Place::Job, "there is no stock")
                .with(Remedy::AddStock(None))
                .into());
        }
        let style = unit::choose(draft, self.unit)?;
        survey.unit = style.unit;
        let choice = Choice { kept: &self.materials, skipped: &self.skipped_materials };
        let shares = material::split(draft, choice, &mut survey.notes)?;
        let job = assemble::job(draft, shares, style, &mut survey.notes)?;
        survey.notes.extend(audit::job(self, draft, &job));
        Ok(job)
    }

    fn context(&self, list: List) -> Context<'_> {
        Context {
            list,
            options: if list == List::Parts { &self.parts_table } else { &self.stock_table },
            decimal: self.decimal,
            longest_stock: None,
            material: "",
            is_partial: self.partial == Some(true),
        }
    }

    fn read_parts(
        &self,
        file: &File,
        added: &Draft,
        draft: &mut Draft,
        survey: &mut TableSurvey,
    ) -> Result<()> {
        let source = Source::new(&file.name, &file.bytes)?;
        let are_bare = added.stock_lengths().all(|length| length.value.unit.is_none());
        let longest_stock =
            added.stock_lengths().map(|length| length.value.value).max().filter(|_| are_bare);
        let context = Context { longest_stock, ..self.context(List::Parts) };
        let audit = audit::table;
        if source.is_workbook() {
            return table::read_workbook(&source, context, &mut Outcome { draft, survey, audit });
        }
        let text = self.decode(&source, &mut draft.notes)?;
        let has_stock = !added.containers.is_empty();
        match self.format.unwrap_or_else(|| detect(&source, &text, has_stock, &mut draft.notes)) {
            InputFormat::Json => json::read_problem(&source.name, &text, draft),
            InputFormat::Csv => {
                table::read_text(&source, &text, context, &mut Outcome { draft, survey, audit })
            }
            InputFormat::Dstv => dstv::read(&source.name, &text, draft),
            format => benchmark::read(&source.name, &text, format, draft),
        }
    }

    fn read_stock(&self, file: &File, draft: &mut Draft, survey: &mut TableSurvey) -> Result<()> {
        let (source, context) = (Source::new(&file.name, &file.bytes)?, self.context(List::Stock));
        let audit = audit::table;
        if source.is_workbook() {
            return table::read_workbook(&source, context, &mut Outcome { draft, survey, audit });
        }
        let text = self.decode(&source, &mut draft.notes)?;
        if is_json(&source, &text) {
            json::read_stock(&source.name, &text, draft)
        } else {
            table::read_text(&source, &text, context, &mut Outcome { draft, survey, audit })
        }
    }

    fn decode<'a>(&self, source: &'a Source<'a>, notes: &mut Vec<Note>) -> Result<Cow<'a, str>> {
        let stated = self.encoding.as_deref().map(str::parse::<Encoding>).transpose();
        let stated = stated.map_err(|cause| Error::at(Place::Job, cause))?;
        let text = file::decode(source, stated, &|word| !vocabulary::of(word).is_empty())?;
        if let Some(encoding) = text.guessed {
            let example = text.text.lines().find(|line| !line.is_ascii()).unwrap_or_default();
            let cause = format!(
                "it is not Unicode, and is read as {encoding}, which gives {}",
                quote(example)
            );
            notes.push(
                Note::new(Place::File(source.name.clone()), cause).with(Remedy::StateEncoding),
            );
        }
        foreign::refusal(&text.text).map_or(Ok(text.text), |cause| Err(source.refusal(cause)))
    }
}

fn is_json(source: &Source<'_>, text: &str) -> bool {
    let mut signs = text.chars().filter(|c| !c.is_whitespace());
    matches!((signs.next(), signs.next()), (Some('{'), _) | (Some('['), Some('{')))
        || source.extension == "json"
}

/// A benchmark file can look like a plain column of lengths. That has no stock, so the two only
/// compete when the request gives some.
fn detect(source: &Source<'_>, text: &str, has_stock: bool, notes: &mut Vec<Note>) -> InputFormat {
    let named = InputFormat::from_name(&source.extension);
    if let Some(format @ (InputFormat::Vbp | InputFormat::Mvp)) = named {
        return format;
    }
    if is_json(source, text) {
        return InputFormat::Json;
    }
    if named == Some(InputFormat::Dstv) || dstv::detect(text) {
        return InputFormat::Dstv;
    }
    let Some(format) = benchmark::detect(text) else { return InputFormat::Csv };
    let is_complete = || benchmark::read(&source.name, text, format, &mut Draft::default()).is_ok();
    match (named, has_stock) {
        (None, false) => format,
        (_, false) if is_complete() => format,
        (None, true) if is_complete() => {
            let cause =
                "read as a benchmark file that has its own stock, not as a plain list of lengths";
            notes.push(
                Note::new(Place::File(source.name.clone()), cause)
                    .with(Remedy::StateFormat(InputFormat::Csv)),
            );
            format
        }
        _ => InputFormat::Csv,
    }
}
