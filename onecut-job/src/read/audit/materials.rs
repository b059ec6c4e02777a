//! Whether a column that is no part of the material should be: pieces of two materials must never
//! share a bar. To add a sign of that, add it to `SIGNS`.

use std::collections::{HashMap, HashSet};

use super::cell::{is_date, mentions, substances};
use super::column::Column;
use crate::note::{Note, quote_some};
use crate::option::Role;
use crate::read::file::Row;
use crate::value::material::designation::{self, Strength};
use crate::value::material::name::key;
use crate::vocabulary::{self, LABELS, Term, Terms};

/// Columns that are known to be no material.
const BYSTANDERS: [Term; 18] = [
    Term::Group,
    Term::Product,
    Term::Remark,
    Term::Weight,
    Term::Other,
    Term::Page,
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
/// A column with this many different values has shown what it holds, so its later rows are not read.
const MAX_VALUES: usize = 1000;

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
    (names_substances, Finding::Likely),
    (holds_qualities, Finding::Likely),
    (holds_sections, Finding::Likely),
    (holds_stock_codes, Finding::Likely),
    (|it| it.column.caption.has(Term::Article) && !it.has_section, Finding::Possible),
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
    column: &'a Column<'a>,
    /// The different values, each with the first row that has it.
    first_rows: Vec<&'a Row<'a>>,
    values: Vec<&'a str>,
    /// Whether it has few values, which come again.
    repeats: bool,
    /// Whether some value stands beside two different lengths.
    comes_in_lengths: bool,
    is_label: bool,
    /// Whether the materials that were read have sizes.
    has_section: bool,
}

pub fn check(column: &Column<'_>) -> Option<Note> {
    let record = column.record;
    if record.is_stated(Role::Material) || is_bystander(column) {
        return None;
    }
    let candidate = Candidate::new(column)?;
    let &(_, finding) = SIGNS.iter().find(|(shows, _)| shows(&candidate))?;
    let values = quote_some(candidate.values);
    let cause = format!("could be a material, but the plan does not tell {values} apart");
    let note = column.remark(cause).with(column.also_material());
    let as_read = match record.column(Role::Material) {
        None => record.places.choose_none(Role::Material),
        Some(_) => record.places.choose_all(Role::Material, record.columns(Role::Material)),
    };
    match finding {
        Finding::NoMaterial => None,
        Finding::Possible => Some(note.into_aside()),
        Finding::Likely => Some(note.with(as_read).into_doubt()),
    }
}

impl<'a> Candidate<'a> {
    /// `None` unless the column tells apart two rows that were given the same material.
    fn new(column: &'a Column<'a>) -> Option<Self> {
        let record = column.record;
        let text = |row: &'a Row<'a>| &*row.cell(column.index).text;
        let length = |row: &'a Row<'a>| &*row.cell(record.length_column()).text;
        let mut first_by_text: HashMap<&str, &Row<'_>> = HashMap::new();
        let mut first_by_material: HashMap<Vec<&str>, &str> = HashMap::new();
        let mut first_rows: Vec<&'a Row<'a>> = Vec::new();
        let mut material: Vec<&str> = Vec::new();
        let mut splits = false;
        let mut comes_in_lengths = false;
        for line in record.lines.iter().filter(|line| line.is_entry() && !text(line.row).is_empty())
        {
            let row = line.row;
            let first = *first_by_text.entry(text(row)).or_insert(row);
            first_rows.extend(std::ptr::eq(first, row).then_some(row));
            comes_in_lengths |= length(first) != length(row);
            if !splits {
                material.clear();
                match line.parts().first() {
                    Some(part) => material.extend(part.material.as_deref()),
                    None => material
                        .extend(record.columns(Role::Material).map(|at| &*row.cell(at).text)),
                }
                match first_by_material.get(&material) {
                    Some(&other) => splits = other != text(row) && key(other) != key(text(row)),
                    None => drop(first_by_material.insert(material.clone(), text(row))),
                }
            }
            if splits && first_rows.len() >= MAX_VALUES {
                break;
            }
        }
        if !splits {
            return None;
        }
        let mut keys: HashSet<String> = HashSet::new();
        first_rows.truncate(MAX_VALUES);
        first_rows.retain(|&row| keys.insert(key(text(row))));
        let rows = column.rows.len();
        Some(Self {
            column,
            repeats: keys.len() < rows.min(MAX_VALUES) && keys.len() <= FEW_VALUES.max(rows / 4),
            values: first_rows.iter().map(|&row| text(row)).collect(),
            first_rows,
            comes_in_lengths,
            is_label: column.is_label() || column.caption.has_any(&LABELS),
            has_section: has_section(column),
        })
    }
}

fn has_section(column: &Column<'_>) -> bool {
    let record = column.record;
    record.columns(Role::Material).any(|at| {
        let caption = record.caption(at);
        let cells = record.entries().map(|row| row.cell(at)).filter(|cell| !cell.is_empty());
        let sized = cells.clone().filter(|cell| cell.text.contains(char::is_numeric));
        caption.has(Term::Profile) || !caption.has(Term::Grade) && 2 * sized.count() > cells.count()
    })
}

fn is_bystander(column: &Column<'_>) -> bool {
    let caption = &column.caption;
    let all_say = |terms: &[Term]| column.cells().all(|it| vocabulary::of(&it.text).has_any(terms));
    let all_words = |terms: &[Term]| caption.words.iter().all(|word| word.has_any(terms));
    let counts_up = column.values().zip(1..).all(|(value, nth)| value == f64::from(nth));
    let is_leg_of_bent_bar = caption.is_letter && column.holds_numbers();
    let names_only_substances = || {
        let is_substance = |word: Terms| word.has_any(&[Term::Substance, Term::Shade]);
        column.cells().all(|cell| vocabulary::of_each(&cell.text).all(is_substance))
    };
    if caption.has(Term::Remark) && !column.holds_numbers() && names_only_substances() {
        return false;
    }
    caption.has_word(&BYSTANDERS, &[Term::Material, Term::Profile, Term::Grade, Term::Thickness])
        && !caption.has_any(&[Term::Material, Term::Profile, Term::Grade])
        || !column.record.places.caption(column.index).is_empty()
            && all_words(&[
                Term::Unit,
                Term::ShortLength,
                Term::Number,
                Term::First,
                Term::Second,
                Term::End,
            ])
        || all_say(&[Term::Linear, Term::NotLinear])
        || all_say(&[Term::Yes, Term::No])
        || column.numbers.len() > 2 && counts_up
        || column.cells().all(is_date)
        || is_leg_of_bent_bar
}

/// Labels such as `Oak rail` and `Pine stud`.
fn names_substances(it: &Candidate<'_>) -> bool {
    let record = it.column.record;
    let words = it.values.iter().flat_map(|text| substances(text));
    let is_known = |at: usize| {
        it.first_rows.iter().any(|row| mentions(&row.cell(at).text, &[Term::Substance]))
    };
    words.map(vocabulary::fold).collect::<HashSet<String>>().len() > 1
        && !record.columns(Role::Material).any(is_known)
}

/// A colour or a grade, which tells bars apart whatever their section. A surface with decimals is an
/// area, and `Finish width` is a size.
fn holds_qualities(it: &Candidate<'_>) -> bool {
    let column = it.column;
    column.caption.has_any(&[Term::Finish, Term::Grade])
        && !column.caption.has_any(&BYSTANDERS)
        && !column.caption.has_any(&[Term::Width, Term::Height, Term::Thickness, Term::Size])
        && column.caption.unit.is_none()
        && (column.holds_counts() || !column.holds_numbers())
}

/// Designations such as `RHS 80x40x3`. Among marks, `T12` only looks like one.
fn holds_sections(it: &Candidate<'_>) -> bool {
    if it.has_section {
        return false;
    }
    let record = it.column.record;
    let mut names: HashSet<String> = HashSet::new();
    let mut found_count = 0;
    let mut is_sure = false;
    for (&row, text) in it.first_rows.iter().zip(&it.values) {
        let length = record.number(row, record.length_column()).unwrap_or(0.0);
        let text = designation::without_length(text, length);
        let found = designation::find(&text).filter(|_| !row.cell(it.column.index).is_lost());
        let Some(found) = found else { continue };
        // In `Spacer 120x40`, which is 120 long, the size is the part's own.
        let is_own_size = found.strength == Strength::Likely
            && found.size.len() == 2
            && found.size.contains(&length);
        is_sure |= found.strength > Strength::Doubtful && !is_own_size;
        found_count += 1;
        names.insert(key(&found.name));
    }
    let may_be_marks = it.is_label && !it.repeats;
    (names.len() > 1 || is_sure && found_count < it.values.len()) && (is_sure || !may_be_marks)
}

/// A code that comes in several lengths names no part.
fn holds_stock_codes(it: &Candidate<'_>) -> bool {
    let caption = &it.column.caption;
    let is_code = |text: &&str| text.matches(char::is_numeric).count() > 2;
    let holds_codes = caption.has_any(&[Term::Code, Term::Article])
        || it.values.iter().all(is_code) && (it.is_label || !it.column.holds_numbers());
    let names_parts = caption.words.iter().all(|word| word.has_any(&[Term::Mark, Term::Id]));
    holds_codes
        && it.comes_in_lengths
        && !it.has_section
        && (!names_parts || caption.words.is_empty())
}

fn is_called_material(it: &Candidate<'_>) -> bool {
    let caption = &it.column.caption;
    caption.has_any(&[Term::Material, Term::Profile, Term::Grade, Term::Diameter])
        && !caption.has_any(&BYSTANDERS)
        && !it.has_section
}
