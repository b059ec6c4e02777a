//! Reads a request's files and typed entries into one draft.

use std::borrow::Cow;

use onecut_runtime::Number;

use super::draft::{Draft, Located};
use super::file::{Encoding, Source};
use super::format;
use super::join::Files;
use super::json::Json;
use super::material::Choice;
use super::record::Record;
use super::stated::{FromFiles, Stated};
use super::survey::{Survey, TableSurvey};
use super::table::{self, Context, Outcome};
use super::text::{decode, dstv_page, is_dstv};
use super::tools::{benchmark, dstv};
use super::unit::UnitsByTotals;
use super::{audit, material, typed};
use crate::note::{Note, Place, Remedy, Result};
use crate::option::{Field, File, InputFormat, List, TableOptions};

/// Fills `draft`, and adds the options of JSON files to `stated`.
pub fn all(stated: &mut Stated<'_>, draft: &mut Draft, survey: &mut Survey) -> Result<()> {
    let request = stated.request;
    let files = request.files(List::Parts);
    // JSON comes first, as its options say how the other files are read.
    let mut drafts = read_json(stated, &files, &mut draft.notes)?;
    // The stock comes next, as it helps to tell the columns of a table without a header. Its faults
    // wait, so that the survey shows the parts all the same.
    let added = read_added(stated, draft, survey);
    if stated.part_file_count == 0 && request.items.is_empty() {
        added?;
        let fault = match files.first() {
            Some(file) => Note::new(
                Place::File(file.name.as_str().into()),
                "the key \"items\" is missing, so there are no parts",
            ),
            None => Note::new(Place::Job, "there are no parts"),
        };
        return Err(fault.with(Remedy::AddParts).into());
    }
    let stock = KnownStock::of(drafts.iter().flatten().chain(&added));
    let mut steel = Steel { page: dstv_page(stated, &files, &mut draft.notes), ..Steel::default() };
    let mut joined = Files::default();
    let parts = files.iter().enumerate().try_for_each(|(at, file)| {
        let mut table = TableSurvey::default();
        let mut outcome = Ok(());
        let own = drafts[at].take().unwrap_or_else(|| {
            let mut own = Draft::default();
            outcome = read_parts(stated, at, file, stock, &mut steel, &mut own, &mut table);
            own
        });
        if at == 0 {
            survey.parts = table
        } else {
            survey.more_parts.push(table)
        }
        joined.join(file, own, draft);
        outcome
    });
    joined.finish(draft, stated.unit());
    let added = added.map(|added| draft.extend(added));
    let choice = Choice { kept: &stated.materials(), skipped: &stated.skipped_materials() };
    let parts = parts.and_then(|()| steel.batch.finish(draft, choice));
    if parts.is_ok() {
        take_off_done(draft);
        survey.materials = material::pieces(&draft.items);
        let of_parts = || draft.part_lengths().filter_map(|length| length.value.unit).min();
        survey.unit = stated.unit().or(draft.header_unit).or_else(of_parts);
    }
    added.and(parts)
}

/// Leaves each part the pieces that are still to be cut, and says how many are not.
fn take_off_done(draft: &mut Draft) {
    let mut total: u128 = 0;
    for item in draft.items.iter_mut().filter(|item| item.done > 0) {
        total += u128::from(item.done);
        let one = || Located { value: 1, place: item.length.place.clone() };
        item.quantity.get_or_insert_with(one).value -= item.done;
        if let Some(most) = &mut item.max_quantity {
            most.value = most.value.saturating_sub(item.done);
        }
    }
    let cause = match total {
        0 => return,
        1 => "1 piece is made already, and is not cut again".into(),
        _ => format!("{total} pieces are made already, and are not cut again"),
    };
    draft.notes.push(Note::new(Place::Job, cause).into_aside());
}

/// The draft of each file that is JSON.
fn read_json(
    stated: &mut Stated<'_>,
    files: &[&File],
    notes: &mut Vec<Note>,
) -> Result<Vec<Option<Draft>>> {
    let mut texts: Vec<(usize, Cow<'_, str>)> = Vec::new();
    for (at, file) in files.iter().enumerate() {
        // The fault of a file is told when its turn comes.
        let Ok(source) = Source::new(&file.name, &file.bytes) else { continue };
        // Among several files, another stated format is meant for those that are not JSON.
        let is_stated = match stated.format(at) {
            Some(InputFormat::Json) => !source.is_workbook(),
            Some(_) if files.len() == 1 => continue,
            _ => false,
        };
        if !is_stated && !format::may_be_json(&source) {
            continue;
        }
        let mut own = Vec::new();
        let text = decode(stated, &source, None, &mut own)?;
        if is_stated || format::is_json(&source, &text) {
            notes.append(&mut own);
            texts.push((at, text));
        }
    }
    let opened: Result<Vec<(usize, Json<'_>)>> =
        texts.iter().map(|(at, text)| Ok((*at, Json::open(files[*at], text)?))).collect();
    let opened = opened?;
    let mut from_files = FromFiles::default();
    opened.iter().try_for_each(|(at, json)| from_files.add(stated.request, *at, json, notes))?;
    let without_parts = opened.iter().filter(|(_, json)| !json.has_parts()).count();
    *stated = from_files.under(stated.request, files.len() - without_parts)?;

    let has_tables = opened.len() < files.len();
    let mut drafts: Vec<Option<Draft>> = files.iter().map(|_| None).collect();
    for (at, json) in &opened {
        let unit = stated.json_parts_unit(*at, has_tables);
        let own = drafts[*at].insert(Draft::default());
        json.read_job(unit, own)?;
        own.items.iter_mut().for_each(|item| item.is_unit_stated = unit.is_some());
    }
    Ok(drafts)
}

/// What the stock files and the typed entries add to the files of parts.
fn read_added(stated: &Stated<'_>, draft: &mut Draft, survey: &mut Survey) -> Result<Draft> {
    let mut stock = Draft::default();
    for (at, file) in stated.request.stock_files.iter().enumerate() {
        let mut table = TableSurvey::default();
        let outcome = read_stock(stated, at, file, &mut stock, &mut table);
        survey.stock.push(table);
        draft.notes.append(&mut stock.notes);
        outcome?;
    }
    let mut added = typed::read(stated.request, stated.decimal())?;
    added.containers.splice(..0, stock.containers);
    added.tables = stock.tables;
    added.unused_rules = stock.unused_rules;
    Ok(added)
}

/// What the DSTV files of a job have in common.
#[derive(Default)]
struct Steel {
    /// The code page that was guessed for them all.
    page: Option<Encoding>,
    batch: dstv::Batch,
}

/// What the stock tells about a file of parts.
#[derive(Clone, Copy)]
struct KnownStock {
    exists: bool,
    /// It is known only if no stock has a unit.
    longest: Option<Number>,
}

impl KnownStock {
    fn of<'a>(drafts: impl Iterator<Item = &'a Draft> + Clone) -> Self {
        let mut lengths = drafts.flat_map(Draft::stock_lengths).map(|length| length.value);
        let longest = lengths.clone().map(|length| length.value).max();
        let are_bare = lengths.all(|length| length.unit.is_none());
        Self { exists: longest.is_some(), longest: longest.filter(|_| are_bare) }
    }
}

fn context<'a>(
    stated: &'a Stated<'_>,
    file: &File,
    list: List,
    options: &'a TableOptions,
) -> Context<'a> {
    Context {
        list,
        options,
        decimal: stated.decimal_of(file),
        longest_stock: None,
        material: "",
        is_partial: stated.partial(),
        shown_rows: &stated.request.shown_rows,
    }
}

/// Reads a file of parts that is not JSON.
fn read_parts(
    stated: &Stated<'_>,
    at: usize,
    file: &File,
    stock: KnownStock,
    steel: &mut Steel,
    draft: &mut Draft,
    survey: &mut TableSurvey,
) -> Result<()> {
    let source = Source::new(&file.name, &file.bytes)?;
    let options = stated.parts_table(at);
    let context =
        Context { longest_stock: stock.longest, ..context(stated, file, List::Parts, &options) };
    if source.is_workbook() {
        return read_table(&source, None, context, draft, survey);
    }
    let page = steel.page.filter(|_| is_dstv(stated, at, &source));
    let text = decode(stated, &source, page, &mut draft.notes)?;
    match stated
        .format(at)
        .unwrap_or_else(|| format::detect(&source, &text, stock.exists, &mut draft.notes))
    {
        InputFormat::Csv => read_table(&source, Some(&text), context, draft, survey),
        InputFormat::Dstv => steel.batch.read(&source.name, &text, stated.decimal(), draft),
        format => benchmark::read(&source.name, &text, format, draft),
    }
}

fn read_stock(
    stated: &Stated<'_>,
    at: usize,
    file: &File,
    draft: &mut Draft,
    survey: &mut TableSurvey,
) -> Result<()> {
    let source = Source::new(&file.name, &file.bytes)?;
    let options = stated.stock_table(at);
    let context = context(stated, file, List::Stock, &options);
    if source.is_workbook() {
        return read_table(&source, None, context, draft, survey);
    }
    let text = decode(stated, &source, None, &mut draft.notes)?;
    if format::is_json(&source, &text) {
        Json::open(file, &text)?.read_stock(draft)
    } else {
        read_table(&source, Some(&text), context, draft, survey)
    }
}

/// Reads the tables of `text`, or else of a workbook. Their totals may give the parts a unit, and
/// each is audited.
fn read_table(
    source: &Source<'_>,
    text: Option<&str>,
    context: Context<'_>,
    draft: &mut Draft,
    survey: &mut TableSurvey,
) -> Result<()> {
    let mut units = UnitsByTotals::default();
    let mut states_kerf = false;
    let inspect = &mut |record: &Record<'_>| {
        states_kerf |= audit::states_kerf(record);
        units.add(record);
        audit::table(record)
    };
    let outcome = &mut Outcome { draft, survey, inspect };
    match text {
        Some(text) => table::read_text(source, text, context, outcome)?,
        None => table::read_workbook(source, context, outcome)?,
    }
    units.apply(draft);
    draft.unused_rules.extend(states_kerf.then(|| (Field::Kerf, source.name.clone())));
    Ok(())
}
