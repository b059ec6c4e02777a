//! Chooses the sheet of a workbook that holds the list.

use super::header;
use crate::note::{Note, Place, Remedy, Result, quote, quote_some};
use crate::read::file::{Grid, Kind, Row, Source, Workbook};
use crate::read::survey::TableSurvey;
use crate::read::table::context::Context;
use crate::read::tools::foreign::IS_A_PLAN;
use crate::value::material::designation;
use crate::vocabulary::{self, Term};

/// How likely a sheet is to hold the list: whether it has values, a header, and a fitting name.
type Rank = [bool; 3];

pub struct Sheet<'a> {
    pub grid: Grid<'a>,
    /// Its name if that is a material, or nothing.
    pub material: &'a str,
}

pub struct Choice<'a> {
    /// One sheet, or one for each material if they are so named.
    pub chosen: Vec<Sheet<'a>>,
    /// The other visible sheets that hold values, with their names.
    pub others: Vec<(&'a str, Grid<'a>)>,
}

pub fn choose<'a>(
    book: &'a Workbook<'_>,
    source: &Source<'_>,
    context: &Context<'_>,
    survey: &mut TableSurvey,
    notes: &mut Vec<Note>,
) -> Result<Choice<'a>> {
    let all = book.sheets();
    let names = |sheets: &[usize]| quote_some(sheets.iter().map(|&at| &*all[at].name));
    survey.sheets =
        all.iter().filter(|sheet| !sheet.is_hidden).map(|sheet| sheet.name.clone()).collect();
    let wanted = context.options.sheet.as_deref();
    let is_candidate = |&at: &usize| {
        wanted.map_or(!all[at].is_hidden, |name| name.to_lowercase() == all[at].name.to_lowercase())
    };
    let candidates: Vec<usize> = (0..all.len()).filter(is_candidate).collect();
    if let (Some(wanted), []) = (wanted, &candidates[..]) {
        let known = quote_some(all.iter().map(|sheet| &*sheet.name));
        return Err(
            source.refusal(format_args!("no sheet is named {}; it has {known}", quote(wanted)))
        );
    }

    let mut sheets: Vec<(Rank, usize, Grid<'a>)> = Vec::new();
    for at in candidates {
        let grid = book.read(at)?;
        if !grid.rows.is_empty() {
            sheets.push((rank(&all[at].name, &grid, context), at, grid));
        }
    }
    let best =
        sheets.iter().map(|sheet| sheet.0).max().ok_or_else(|| source.refusal("it is empty"))?;
    sheets.retain(|sheet| sheet.0 == best || sheet.0[0]);
    let (sheets, unread): (Vec<_>, Vec<_>) = sheets.into_iter().partition(|sheet| sheet.0 == best);
    let others: Vec<usize> = unread.iter().map(|sheet| sheet.1).collect();
    let chosen: Vec<usize> = sheets.iter().map(|sheet| sheet.1).collect();

    let (file, remedy) = (Place::File(source.name.clone()), Remedy::ChooseSheet(context.list));
    let are_materials = chosen.iter().all(|&at| designation::is_whole_name(&all[at].name));
    match chosen[..] {
        [only] => survey.sheet = Some(all[only].name.clone()),
        _ if are_materials => {
            let cause = format!("the sheets {} are each read as a material", names(&chosen));
            notes.push(Note::new(file.clone(), cause).with(remedy.clone()));
        }
        [first, second] if (&*all[first].name, &*all[second].name) == ("Patterns", "Pieces") => {
            return Err(Note::new(file, IS_A_PLAN).into());
        }
        _ => {
            let cause = format!("the sheets {} could each be the list", names(&chosen));
            return Err(Note::new(file, cause).with(remedy).into());
        }
    }
    if !others.is_empty() {
        let cause = format!("only {} is read, and not {}", names(&chosen), names(&others));
        notes.push(Note::new(file.clone(), cause).with(remedy.clone()));
    }
    let hidden: Vec<usize> = (0..all.len()).filter(|&at| all[at].is_hidden).collect();
    if wanted.is_none() && !hidden.is_empty() {
        let cause = format!("it hides {}, which is not read", names(&hidden));
        notes.push(Note::new(file, cause).with(remedy).into_aside());
    }
    let material = |at: usize| if are_materials { &*all[at].name } else { "" };
    let chosen = sheets.into_iter().map(|(_, at, grid)| Sheet { grid, material: material(at) });
    let others = unread.into_iter().map(|(_, at, grid)| (&*all[at].name, grid));
    Ok(Choice { chosen: chosen.collect(), others: others.collect() })
}

fn rank(name: &str, grid: &Grid<'_>, context: &Context<'_>) -> Rank {
    let has_values =
        |row: &Row<'_>| row.has_numbers() || row.filled().any(|(_, cell)| cell.kind != Kind::Text);
    let has_header = header::find(&grid.rows, context).is_some()
        || header::across(&grid.rows, context).is_some();
    let name = vocabulary::of(name);
    let is_stock = name.has(Term::StockSheet);
    [
        grid.rows.iter().any(has_values),
        has_header,
        is_stock == context.is_stock() && !name.has(Term::Summary),
    ]
}
