//! Which rows of words name the material of the rows below them.

use super::line::Line;
use crate::note::{Note, Place, Remedy, quote_some};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::table::caption::Caption;
use crate::read::table::columns::{HeadingRows, Roles};
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::value::material::designation::{self, LONGEST_NAME, Strength};
use crate::value::material::name::JOINT;
use crate::vocabulary::{self, Term};

/// A heading of more words is a remark.
const MOST_WORDS: usize = 3;

/// A material that a heading names, and the position in the body from which it holds.
pub struct Section {
    pub start: usize,
    pub name: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Material,
    /// A section in a sentence, which is a heading only in a list that has others.
    Wordy,
    /// `Gate`, `Iroko`: only the other headings can tell.
    Unknown,
    /// A room, a phase, a remark.
    Other,
}

struct Candidate {
    /// `None` is at or above the header.
    row: Option<usize>,
    name: String,
    look: Look,
}

impl Candidate {
    fn is_above(&self, other: &Self) -> bool {
        self.row.is_some_and(|row| other.row == Some(row + 1))
    }
}

/// The sections, from the top.
pub fn find(table: &Table<'_>, roles: &Roles, lines: &[Line], notes: &mut Notes) -> Vec<Section> {
    if roles.heading_rows == HeadingRows::Never {
        return Vec::new();
    }
    let mut candidates = candidates(table, roles, lines);
    settle_by_place(&mut candidates, lines.iter().position(|&line| line == Line::Entry));
    // Where a heading stands right above a material, the two are of different kinds.
    let has_levels = candidates
        .windows(2)
        .any(|pair| pair[0].is_above(&pair[1]) && is_material(&pair[0]) != is_material(&pair[1]));
    let has_materials =
        candidates.iter().any(|candidate| is_material(candidate) && candidate.row.is_some());
    let is_told = roles.heading_rows == HeadingRows::Always;
    let takes_unknown = is_told || has_materials && !has_levels;

    let unknown = candidates
        .iter()
        .filter(|candidate| candidate.look == Look::Unknown && candidate.row.is_some());
    let names = quote_some(unknown.map(|candidate| &*candidate.name));
    let (place, list) = (Place::File(table.places.file.clone()), table.context.list);
    if !names.is_empty() && !is_told && takes_unknown {
        notes.push(Note::new(
            place,
            format!("like the other headings, {names} is read as a material"),
        ));
    } else if !names.is_empty() && !is_told && roles.material.is_empty() {
        let cause =
            format!("the headings could be materials, but the plan does not tell {names} apart");
        notes.push(Note::new(place, cause).with(Remedy::UseHeadingRows(list)));
    }
    // A title is a heading only if the list goes on with others.
    let follows_titles = candidates.iter().any(|candidate| {
        candidate.row.is_some_and(|row| {
            lines[row] == Line::Header || lines.get(row + 1) == Some(&Line::Header)
        })
    });
    candidates.retain(|candidate| match (candidate.look, candidate.row) {
        (Look::Material, None) => has_materials || takes_unknown || follows_titles,
        (Look::Material, _) => true,
        (Look::Unknown, None) => takes_unknown && follows_titles,
        (Look::Unknown, _) => takes_unknown,
        (Look::Other | Look::Wordy, row) => is_told && !has_levels && row.is_some(),
    });
    nested(&candidates)
}

fn is_material(candidate: &Candidate) -> bool {
    candidate.look == Look::Material
}

/// Headings start above the first entry. If none does, `primed` is a remark on the part above it.
fn settle_by_place(candidates: &mut [Candidate], first_entry: Option<usize>) {
    let is_wordy = |candidate: &Candidate| candidate.look == Look::Wordy;
    let starts_wordy =
        candidates.iter().any(|it| is_wordy(it) && it.row.is_some() && it.row < first_entry);
    let are_headings = candidates.iter().any(|it| {
        is_material(it) && (it.row < first_entry || designation::find(&it.name).is_some())
    });
    for candidate in candidates {
        candidate.look = match candidate.look {
            Look::Wordy if starts_wordy || are_headings && candidate.row.is_some() => {
                Look::Material
            }
            Look::Material if !are_headings && !starts_wordy => Look::Unknown,
            look => look,
        };
    }
}

/// A substance can head several sizes, or a size several grades. It holds until the next of its kind.
fn nested(headings: &[Candidate]) -> Vec<Section> {
    let is_size = |heading: &Candidate| designation::find(&heading.name).is_some();
    let mut outer: Option<&Candidate> = None;
    let sections = headings.iter().enumerate().map(|(at, heading)| {
        outer = outer.filter(|outer| is_size(outer) != is_size(heading));
        let name = outer.map_or_else(
            || heading.name.clone(),
            |outer| [&*outer.name, &heading.name].join(JOINT),
        );
        let heads = |next: &Candidate| heading.is_above(next) && is_size(next) != is_size(heading);
        outer = outer.or(headings.get(at + 1).is_some_and(heads).then_some(heading));
        Section { start: heading.row.unwrap_or(0), name }
    });
    sections.collect()
}

/// The rows of words that have entries somewhere below them.
fn candidates(table: &Table<'_>, roles: &Roles, lines: &[Line]) -> Vec<Candidate> {
    let is_cell_of_heading = |column: usize, text: &str| {
        roles.of(column) != Some(Role::Material) && text != table.places.caption(column)
    };
    let words = |row: &Row<'_>, is_wanted: &dyn Fn(usize, &str) -> bool| {
        let cells = row.filled().filter(|(column, cell)| {
            !cell.is_continued && !cell.is_numeric() && is_wanted(*column, &cell.text)
        });
        cells.map(|(_, cell)| &*cell.text).collect::<Vec<&str>>().join(JOINT)
    };
    let last_entry = lines.iter().rposition(|&line| line == Line::Entry).unwrap_or(0);
    let in_header =
        table.header.iter().filter(|_| !roles.is_quantity_by_material).map(|header| {
            words(header, &|column, text| column == 0 && !Caption::new(text).is_known())
        });
    let above = table
        .title()
        .into_iter()
        .map(|title| words(title, &|_, _| true))
        .chain(in_header)
        .map(|text| (None, text));
    let below = (0..last_entry).filter(|&at| matches!(lines[at], Line::Words | Line::Header));
    let below = below.map(|at| (Some(at), words(&table.body[at], &is_cell_of_heading)));
    let texts =
        above.chain(below).filter(|(_, text)| !text.is_empty() && text.len() <= LONGEST_NAME);
    texts
        .map(|(row, text)| {
            let (name, look) = judge(&text);
            Candidate { row, name, look }
        })
        .collect()
}

/// The name that a heading gives, and whether it looks like a material's.
fn judge(text: &str) -> (String, Look) {
    let text = text.trim_start_matches('#').strip_prefix(' ').unwrap_or(text);
    let text = text.trim_matches(|c: char| c.is_whitespace() || "*=_-:".contains(c));
    let is_number = |word: &str| {
        word.strip_suffix(['.', ')']).is_some_and(|number| number.parse::<u8>().is_ok())
    };
    let text =
        text.split_once(' ').filter(|(first, _)| is_number(first)).map_or(text, |(_, rest)| rest);
    if let Some((head, name)) = text.split_once([':', '：']).or_else(|| text.split_once(JOINT)) {
        let name = name.trim_start_matches([',', ' ']);
        if Caption::new(head).material_term().is_some()
            && !vocabulary::of(head).has(Term::Substance)
            && !name.is_empty()
        {
            return (name.into(), Look::Material);
        }
    }
    let first = vocabulary::of_each(text).next().unwrap_or_default();
    if first.has_any(&[Term::Remark, Term::Legend]) {
        return (text.into(), Look::Other);
    }
    let is_group =
        vocabulary::of_each(text).any(|terms| terms.has_any(&[Term::Group, Term::Product]));
    let is_short = text.split_whitespace().count() <= MOST_WORDS;
    let look = match designation::find(text) {
        Some(found) if found.rest.is_empty() && !is_group => return (found.name, Look::Material),
        Some(found) if found.strength > Strength::Doubtful && found.rest.len() <= MOST_WORDS => {
            return (found.name, Look::Material);
        }
        Some(found) if found.strength == Strength::Sure => return (found.name, Look::Wordy),
        _ if designation::is_in_words(text) => Look::Material,
        _ if is_group || !is_short => Look::Other,
        _ => Look::Unknown,
    };
    (text.into(), look)
}
