//! The parts as they were read, without a plan: for people to check, or as a clean list.

use std::io::{self, Write};

use onecut_runtime::OneLine;

use super::csv::write_rows;
use super::rack::stored_length;
use super::table::{ANGLES, Cell, Kind, LABEL, LENGTH, PIECES, Table};
use super::view::{angles_text, degrees};
use super::{phrases, text};
use crate::job::profile::Profile;
use crate::job::{Job, Part};
use crate::note::{Note, Place, Remedy};
use crate::option;
use crate::read::{CLEAN_LIST, SOURCE};
use crate::value::label::guard;
use crate::value::unambiguous;

/// The file and the row, without the column.
fn source(part: &Part) -> String {
    match &part.place {
        Place::Cell { file, row, .. } => format!("{file}, row {row}"),
        place => place.to_string(),
    }
}

pub fn write_text(
    out: &mut dyn Write,
    job: &Job,
    wording: &dyn Fn(&Remedy) -> String,
) -> io::Result<()> {
    writeln!(out, "{}", phrases::intake(job))?;
    let lines = |notes: &[Note]| -> Vec<String> {
        notes.iter().map(|note| OneLine(&note.worded(wording)).to_string()).collect()
    };
    text::write_list(out, "Doubts", &lines(job.doubts()))?;
    text::write_list(out, "Notes", &lines(&job.notes()[job.doubts().len()..]))?;
    for material in job.materials() {
        let mut positions = material.items().to_vec();
        positions.dedup();
        let parts = positions.iter().map(|&at| &job.parts()[at]);
        let row = |part: &Part| {
            let item = part.item();
            let most = (item.max_quantity() > item.quantity())
                .then(|| format!("..{}", item.max_quantity()));
            [
                Cell::text(&*format!("{}{}", item.quantity(), most.unwrap_or_default())),
                Cell::text(&*job.style.measure(item.length())),
                Cell::text(&*angles_text(part.angles())),
                Cell::text(item.label()),
                Cell::text(&*source(part)),
            ]
        };
        let name = Cell::text(material.name().unwrap_or("Parts")).text;
        let title = format!("{name}: {}", phrases::pieces(parts.clone(), job.style));
        let columns = [PIECES, LENGTH, ANGLES, LABEL, ("Source", Kind::Text)];
        text::write_table(out, &Table::new(&title, columns, parts.map(row)))?;
    }
    Ok(())
}

pub fn write_csv(out: &mut dyn Write, job: &Job) -> io::Result<()> {
    if job.parts().iter().any(|part| part.mitres.is_some()) {
        return Err(io::Error::other(
            "CSV has no column for stated mitres; write the list as JSON",
        ));
    }
    let unit = job.unit().map(|unit| format!(" ({})", unit.symbol())).unwrap_or_default();
    let squares = job.squares();
    // The last columns are written only if a part has something to say in them.
    let has_dstv = job.chosen_parts().iter().any(|(part, _)| part.dstv.is_some());
    let further = if has_dstv { 2 } else { usize::from(squares.iter().any(Option::is_some)) };
    let width = CLEAN_LIST.len() + 1 + further;
    let header: [String; CLEAN_LIST.len() + 3] =
        std::array::from_fn(|at| match CLEAN_LIST.get(at) {
            Some((name, _)) => format!("{name}{}", if at == 0 { &*unit } else { "" }),
            None if at == CLEAN_LIST.len() => SOURCE.into(),
            None if at == CLEAN_LIST.len() + 1 => option::SQUARE.key.into(),
            None => Profile::KEY.into(),
        });
    let row = |((part, material), square): ((&Part, Option<&str>), Option<u64>)| {
        let item = part.item();
        let angle = |angle: &str| degrees(angle).map_or_else(|| guard(angle), |_| angle.into());
        let [first, second] = part.angles().unwrap_or_default().map(angle);
        let most = (item.max_quantity() > item.quantity()).then(|| item.max_quantity().to_string());
        let value = (item.value() != item.length()).then(|| unambiguous(item.value().to_string()));
        [
            stored_length(item.length(), job.style),
            item.quantity().to_string(),
            guard(&part.label),
            guard(material.unwrap_or_default()),
            first,
            second,
            most.unwrap_or_default(),
            value.unwrap_or_default(),
            part.weight.as_ref().map(|weight| weight.to_string()).unwrap_or_default(),
            guard(&source(part)),
            square.map(|angle| angle.to_string()).unwrap_or_default(),
            part.dstv.as_ref().map(|profile| profile.to_string()).unwrap_or_default(),
        ]
    };
    write_rows(
        out,
        width,
        [header].into_iter().chain(job.chosen_parts().into_iter().zip(squares).map(row)),
    )
}
