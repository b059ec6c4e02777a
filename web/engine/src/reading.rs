//! Reads the form's job, and tells the page how it was read.

use std::collections::BTreeMap;

use onecut_job::{Error, Job, List, Note, Request, Role, ShownRow, Survey, TableSurvey};
use serde_json::{Value, json};

use crate::fault::{self, Fault};
use crate::form::{Form, RowKind};
use crate::{host, wording};

/// The page lists this many notes, faults, columns or materials. A longer list would hold it up.
const SHOWN: usize = 250;
/// The page shows this many rows of a source at a time.
const PAGE_SIZE: usize = 200;

/// By the name of a source of parts, the number of the first row to show.
pub type FirstRows = BTreeMap<String, usize>;

pub fn read(mut request: Request, form: &Form, first_rows: &FirstRows) -> Result<Job, Error> {
    // Empty rows have numbers too, so a row's position is never beyond its number.
    let furthest = first_rows.values().copied().max().unwrap_or(0);
    request.shown_rows = 0..furthest.saturating_add(PAGE_SIZE);
    let (mut survey, job) = request.examine();
    if let Ok(job) = &job {
        send_survey(&survey, Some(job), form, first_rows);
    } else {
        // The stock and the rules may just be unfinished, which must not hide what the parts are.
        request.stock.clear();
        request.stock_files.clear();
        request.rules.clear();
        let (of_parts, parts) = request.examine_parts();
        if parts.is_ok() {
            survey.materials = of_parts.materials;
        }
        send_survey(&survey, parts.as_ref().ok(), form, first_rows);
    }
    job
}

/// `job` holds at least the parts.
fn send_survey(survey: &Survey, job: Option<&Job>, form: &Form, first_rows: &FirstRows) {
    let parts: Vec<&TableSurvey> = [&survey.parts].into_iter().chain(&survey.more_parts).collect();
    let skipped: Vec<&Note> = parts.iter().flat_map(|table| &table.skipped).collect();
    // The page shows the saved doubts by themselves, each with its button.
    let is_saved = |note: &Note| {
        note.is_doubt() && form.doubts.iter().any(|doubt| note.cause().starts_with(doubt))
    };
    let notes = survey.notes.iter().filter(|note| !skipped.contains(note) && !is_saved(note));
    let (doubts, others): (Vec<&Note>, Vec<&Note>) = notes.partition(|note| note.is_doubt());
    let tables = |list: List, tables: Vec<&TableSurvey>| -> Value {
        let sources = form.section(list).sources.iter().map(|source| &source.name);
        let describe = |(name, survey): (&String, &TableSurvey)| {
            let stock = job.map_or(&[][..], Job::stock);
            let is_job = list == List::Parts
                && survey.columns.is_empty()
                && stock.iter().any(|stock| fault::is_in(stock.place(), name));
            table(list, name, survey, is_job, first_rows.get(name).copied().unwrap_or(0))
        };
        sources.zip(tables).map(describe).collect()
    };
    let materials = survey.materials.iter().take(SHOWN).map(|(name, pieces)| {
        let is_unticked = name.as_ref().is_some_and(|name| form.skipped_materials.contains(name));
        let is_absent =
            job.is_some_and(|job| job.materials().iter().all(|it| it.name() != name.as_deref()));
        let is_left_out_by_file = is_absent && *pieces > 0 && !is_unticked;
        json!({ "name": name, "pieces": pieces, "isLeftOutByFile": is_left_out_by_file })
    });
    let event = json!({
        "kind": "survey",
        "parts": tables(List::Parts, parts),
        "stock": tables(List::Stock, survey.stock.iter().collect()),
        "unit": survey.unit.map(|unit| unit.symbol()),
        "materials": Value::from_iter(materials),
        "intake": job.map(Job::intake),
        "doubts": lines(doubts.into_iter()),
        "skipped": lines(skipped.into_iter()),
        "notes": lines(others.into_iter()),
    });
    host::send(&event, &[]);
}

pub fn send_job(job: &Job) {
    let materials: Vec<Option<&str>> = job.materials().iter().map(|each| each.name()).collect();
    host::send(&json!({ "kind": "job", "materials": materials }), job.to_json().as_bytes());
}

pub fn send_refusal(faults: &[Fault]) {
    host::send(&json!({ "kind": "refusal", "faults": faults[..faults.len().min(SHOWN)] }), &[]);
}

/// The first of `notes`, and a count of the rest.
pub fn lines<'a>(notes: impl ExactSizeIterator<Item = &'a Note>) -> Vec<String> {
    let more = (notes.len() > SHOWN).then(|| format!("and {} more", notes.len() - SHOWN));
    notes.take(SHOWN).map(|note| note.worded(&wording::remedy)).chain(more).collect()
}

fn row(row: &ShownRow) -> Value {
    let kind = match row.kind {
        onecut_job::RowKind::Header => RowKind::Header,
        onecut_job::RowKind::Entry => RowKind::Part,
        onecut_job::RowKind::LeftOut => RowKind::LeftOut,
    };
    json!({ "number": row.number, "kind": kind, "cells": row.cells })
}

fn roles(list: List) -> impl Iterator<Item = Role> {
    use Role::{Angle, Cost, Done, Enabled, MaxQuantity, PriceUnit, Sets, Value};
    let foreign: &[Role] = match list {
        List::Parts => &[Cost, PriceUnit],
        List::Stock => &[Angle, MaxQuantity, Value, Enabled, Sets, Done],
    };
    Role::ALL.iter().copied().filter(move |role| !foreign.contains(role))
}

fn table(list: List, name: &str, table: &TableSurvey, is_job: bool, first_row: usize) -> Value {
    let columns = table.columns.iter().take(SHOWN).map(|column| {
        json!({
            "index": column.index,
            "letter": column.letter,
            "header": column.header,
            "role": column.role.map(|role| role.to_string()).unwrap_or_default(),
            "example": column.example,
        })
    });
    let roles = roles(list).map(|role| {
        let is_shared = matches!(role, Role::Material | Role::Angle | Role::Ignored);
        json!({ "name": role.to_string(), "isShared": is_shared })
    });
    // A list may have become shorter since its page was chosen, and then it is shown from its end.
    let before = match table.rows.iter().position(|row| row.number >= first_row) {
        Some(before) if table.row_count > PAGE_SIZE => before,
        _ => table.rows.len().saturating_sub(PAGE_SIZE),
    };
    json!({
        "name": name,
        "sheets": table.sheets,
        "sheet": table.sheet,
        "columns": Value::from_iter(columns),
        "roles": Value::from_iter(roles),
        "rows": Value::from_iter(table.rows.iter().skip(before).take(PAGE_SIZE).map(row)),
        "pageSize": PAGE_SIZE,
        "rowsBefore": before,
        "rowCount": table.row_count,
        "isJob": is_job,
    })
}
