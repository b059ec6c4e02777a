//! Whether a column that is no part of the material should be: pieces of two materials must never
//! share a bar. To add a sign of that, add it to `SIGNS`.

use std::collections::HashSet;

use crate::note::{Note, quote_some};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::cells::mentions;
use crate::read::table::{Caption, Evidence, Reading, comes_in_lengths, splits_further};
use crate::value::material::name::key;
use crate::vocabulary::{self, Term};

/// Columns that are known to be no material.
const BYSTANDERS: [Term; 17] = [
    Term::Group,
    Term::Product,
    Term::Remark,
    Term::Weight,
    Term::Other,
    Term::Total,
    Term::Length,
    Term::Quantity,
    Term::Sets,
    Term::Cost,
    Term::Value,
    Term::Angle,
    Term::Status,
    Term::Enabled,
    Term::Setting,
    Term::Kerf,
    Term::Progress,
];
const FEW_VALUES: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finding {
    NoMaterial,
    /// It gets a note.
    Possible,
    /// It gets a doubt.
    Likely,
}

type Sign = fn(&Candidate<'_>) -> bool;

/// The first sign that a column shows decides.
const SIGNS: [(Sign, Finding); 10] = [
    (is_bystander, Finding::NoMaterial),
    (names_substances, Finding::Likely),
    (holds_sections, Finding::Likely),
    (holds_stock_codes, Finding::Likely),
    (|it| it.caption.is(Term::Article) && !it.has_section, Finding::Possible),
    (|it| it.is_label, Finding::NoMaterial),
    (
        |it| is_called_material(it) && it.values.iter().any(|it| it.contains(char::is_numeric)),
        Finding::Likely,
    ),
    (is_called_material, Finding::Possible),
    (|it| it.has_section, Finding::NoMaterial),
    (|it| it.repeats, Finding::Possible),
];

struct Candidate<'a> {
    reading: &'a Reading<'a>,
    column: usize,
    caption: &'a Caption,
    /// The distinct ones.
    values: Vec<&'a str>,
    /// Whether it has few values, which come again.
    repeats: bool,
    is_label: bool,
    /// Whether the materials that were read have sizes.
    has_section: bool,
}

pub fn check(reading: &Reading<'_>, column: usize) -> Option<Note> {
    let table = reading.table;
    let known: Vec<usize> = reading.columns(Role::Material).collect();
    let value = |row: &Row<'_>| Some(key(&row.cell(column).text)).filter(|key| !key.is_empty());
    if reading.is_stated(Role::Material) || !splits_further(table, &known, value) {
        return None;
    }
    let mut of_parts = reading.parts().map(|(row, _)| &row.cell(column).text);
    if of_parts.next().is_some_and(|first| of_parts.all(|text| text == first)) {
        return None;
    }
    let mut seen: HashSet<String> = HashSet::new();
    let texts = table.sample(column).map(|cell| &*cell.text);
    let values: Vec<&str> = texts.filter(|text| seen.insert(key(text))).collect();
    let (caption, rows) = (&table.captions[column], table.profile(column).filled);
    let has_size = |at: &usize| {
        !table.captions[*at].is(Term::Grade)
            && table.mostly(*at, |cell| cell.text.contains(char::is_numeric))
    };
    let candidate = Candidate {
        reading,
        column,
        caption,
        repeats: values.len() < rows && values.len() <= FEW_VALUES.max(rows / 4),
        values,
        is_label: caption.label_rank().is_some() || reading.column(Role::Label) == Some(column),
        has_section: known.iter().any(|at| has_size(at) || table.captions[*at].is(Term::Profile)),
    };
    let &(_, finding) = SIGNS.iter().find(|(shows, _)| shows(&candidate))?;
    let values = quote_some(candidate.values);
    let cause = format!("could be a material, but the plan does not tell {values} apart");
    let note = table.places.remark(column, cause).with(reading.also_material(column));
    let as_read = match known.is_empty() {
        true => table.places.choose_none(Role::Material),
        false => reading.choose_all(Role::Material, known),
    };
    match finding {
        Finding::NoMaterial => None,
        Finding::Possible => Some(note.into_aside()),
        Finding::Likely => Some(note.with(as_read).into_doubt()),
    }
}

fn is_bystander(it: &Candidate<'_>) -> bool {
    let (table, caption) = (it.reading.table, it.caption);
    let profile = table.profile(it.column);
    let is_leg_of_bent_bar = caption.key.len() == 1 && profile.holds_numbers;
    caption.mentions_any(&BYSTANDERS)
        && !caption.mentions_any(&[Term::Material, Term::Profile, Term::Grade])
        || caption.is_any(&[Term::Unit, Term::ShortLength])
        || caption.is_only_qualifiers()
        || caption.is(Term::Number)
            && !caption.mentions_any(&[Term::Bar, Term::Code, Term::Article])
        || ["№", "#"].contains(&table.places.caption(it.column))
        || profile.holds_classes
        || profile.holds_answers
        || profile.is_numbering
        || is_leg_of_bent_bar
}

/// Labels such as `Oak rail` and `Pine stud`.
fn names_substances(it: &Candidate<'_>) -> bool {
    let words = it.values.iter().flat_map(|text| substances(text));
    let is_known =
        |at: usize| it.reading.table.sample(at).any(|cell| mentions(cell, &[Term::Substance]));
    words.map(vocabulary::fold).collect::<HashSet<String>>().len() > 1
        && !it.reading.columns(Role::Material).any(is_known)
}

/// Designations such as `RHS 80x40x3`. A mark such as `T12` only looks like one.
fn holds_sections(it: &Candidate<'_>) -> bool {
    let evidence = || Evidence::of(it.reading.table, it.column, it.reading.length_column());
    !it.has_section && evidence().raises_doubt(it.is_label && !it.repeats)
}

/// A code that comes in several lengths names no part.
fn holds_stock_codes(it: &Candidate<'_>) -> bool {
    let is_code = |text: &&str| text.matches(char::is_numeric).count() > 2;
    let holds_codes = it.caption.is_any(&[Term::Code, Term::Article])
        || it.values.iter().all(is_code)
            && (it.is_label || !it.reading.table.profile(it.column).holds_numbers);
    holds_codes
        && !it.has_section
        && !it.caption.is_any(&[Term::Mark, Term::Id])
        && comes_in_lengths(it.reading.table, it.column, it.reading.length_column())
}

fn is_called_material(it: &Candidate<'_>) -> bool {
    it.caption.mentions_any(&[Term::Material, Term::Profile, Term::Grade, Term::Diameter])
        && !it.caption.mentions_any(&BYSTANDERS)
        && !it.has_section
}

pub fn substances(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphabetic());
    words.filter(|word| word.len() > 2 && vocabulary::of(word).has(Term::Substance))
}
