//! Tells the page how its form was read.

use onecut_job::{Job, Note, Role, RowKind, ShownRow, Stock, Survey, TableSurvey};
use serde_json::{Value, json};

use crate::form::Form;
use crate::host;
use crate::wording::{self, Fault};

/// The page lists this many notes, faults, columns or materials. A longer list would hold it up.
const SHOWN: usize = 250;

pub fn send_survey(survey: &Survey, job: Option<&Job>, form: &Form) {
    let is_own =
        |stock: &Stock| form.parts_file().is_some_and(|name| wording::is_in(stock.place(), name));
    let materials = survey.materials.iter().take(SHOWN);
    let skipped = &survey.parts.skipped;
    let (doubts, others): (Vec<&Note>, Vec<&Note>) = survey
        .notes
        .iter()
        .filter(|note| !skipped.contains(note))
        .partition(|note| note.is_doubt());
    let for_stock = [
        Role::Length,
        Role::Quantity,
        Role::Cost,
        Role::Label,
        Role::Material,
        Role::Unit,
        Role::Weight,
        Role::PriceUnit,
        Role::Ignored,
    ];
    let for_parts =
        Role::ALL.iter().copied().filter(|&role| ![Role::Cost, Role::PriceUnit].contains(&role));
    let event = json!({
        "kind": "survey",
        "parts": table(&survey.parts, for_parts),
        "stock": table(survey.stock.first().unwrap_or(&TableSurvey::default()), for_stock),
        "unit": survey.unit.map(|unit| unit.symbol()),
        "hasOwnStock": job.is_some_and(|job| job.stock().iter().any(is_own)),
        "materials": Value::from_iter(
            materials.map(|(name, pieces)| json!({ "name": name, "pieces": pieces }))
        ),
        "intake": job.map(Job::intake),
        "rows": Value::from_iter(survey.parts.rows.iter().map(row)),
        "rowCount": survey.parts.row_count,
        "doubts": lines(doubts.into_iter()),
        "skipped": lines(skipped.iter()),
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
        RowKind::Header => "header",
        RowKind::Entry => "part",
        RowKind::LeftOut => "left out",
    };
    json!({ "number": row.number, "kind": kind, "cells": row.cells })
}

fn table(table: &TableSurvey, roles: impl IntoIterator<Item = Role>) -> Value {
    let columns = table.columns.iter().take(SHOWN).map(|column| {
        json!({
            "index": column.index,
            "letter": column.letter,
            "header": column.header,
            "role": column.role.map(|role| role.to_string()).unwrap_or_default(),
            "example": column.example,
        })
    });
    let roles = roles.into_iter().map(|role| {
        json!({ "name": role.to_string(), "isShared": matches!(role, Role::Material | Role::Angle | Role::Ignored) })
    });
    json!({
        "sheets": table.sheets,
        "sheet": table.sheet,
        "columns": Value::from_iter(columns),
        "roles": Value::from_iter(roles),
    })
}
