//! Finds the columns that tell one material from another, by their captions and by their values.

use std::cmp::Reverse;

use super::evidence::{Evidence, comes_in_lengths, designation_key, splits_further};
use super::roles::{Roles, Share};
use crate::option::Role;
use crate::read::file::Cell;
use crate::read::table::caption::{DIMENSIONS, LengthRank};
use crate::read::table::cells::{amount, mentions, says};
use crate::read::table::layout::Table;
use crate::value::material::designation::{self, Strength};
use crate::value::material::name::key;
use crate::vocabulary::Term;

/// The order of the parts of a name.
const ORDER: [Term; 11] = [
    Term::Kind,
    Term::Profile,
    Term::Size,
    Term::Material,
    Term::Diameter,
    Term::Width,
    Term::Height,
    Term::Thickness,
    Term::Letter,
    Term::Grade,
    Term::Finish,
];

/// A column of the material, and which part of the name it holds.
#[derive(Clone, Copy)]
struct Found {
    column: usize,
    term: Term,
    share: Share,
}

impl Found {
    fn new(column: usize, term: Term) -> Self {
        let share = match term {
            Term::Kind | Term::Grade | Term::Finish => Share::Quality,
            _ if DIMENSIONS.contains(&term) => Share::Dimension,
            _ => Share::Name,
        };
        Self { column, term, share }
    }
}

pub fn classify(table: &Table<'_>, roles: &mut Roles) {
    if roles.is_chosen(Role::Material) {
        let term = |column: usize| table.captions[column].material_term().unwrap_or(Term::Material);
        let columns = roles
            .all(Role::Material)
            .map(|column| (column, Found::new(column, term(column)).share));
        roles.material = columns.collect();
        return;
    }
    let mut found = by_heading(table, roles);
    roles.has_section = roles.is_quantity_by_material
        || found.iter().any(|found| gives_section(table, roles, *found));
    if !table.is_own {
        let mut open = unexplained(table, roles, &found);
        let known: Vec<usize> = found.iter().map(|found| found.column).collect();
        let section = by_designations(table, roles, &open, &known)
            .or_else(|| by_bar_sizes(table, roles, &open));
        if let Some(section) = section.or_else(|| by_articles(table, roles, &open)) {
            open.retain(|&column| column != section.column);
            found.push(section);
            roles.has_section = true;
        }
        let known: Vec<usize> = found.iter().map(|found| found.column).collect();
        let kind = |column: usize| {
            by_words(table, roles, column).or_else(|| by_letters(table, column, &known))
        };
        found.extend(open.into_iter().filter_map(kind));
    }
    found.sort_by_key(|found| (ORDER.iter().position(|&term| term == found.term), found.column));
    for Found { column, share, .. } in found {
        roles.set(Role::Material, column);
        roles.material.push((column, share));
    }
}

/// Whether a width is what is cut, as in slitting. A height is then another part's length.
fn cuts_across(table: &Table<'_>, roles: &Roles) -> bool {
    table.captions[roles.length()].length_rank(table.context.list) == Some(LengthRank::Across)
}

fn by_heading(table: &Table<'_>, roles: &Roles) -> Vec<Found> {
    let has_key = |key: &str| table.captions.iter().any(|caption| caption.key == key);
    let has_legs = has_key("a") && has_key("b");
    let named = roles.free(table).into_iter().filter_map(|column| {
        let caption = &table.captions[column];
        let is_numbers = || table.profile(column).holds_numbers;
        // `ID` is the inner diameter only after the outer one.
        let is_bore = caption.key == "id" && column > 0 && table.captions[column - 1].key == "od";
        let likely =
            || caption.likely_material_term().filter(|_| !table.profile(column).holds_answers);
        let term = caption.material_term().or(is_bore.then_some(Term::Diameter)).or_else(likely)?;
        let is_other = match term {
            _ if designation::find(table.places.caption(column)).is_some() => true,
            Term::Letter if has_legs => {
                caption.key != "d"
                    || !table
                        .sample_rows()
                        .all(|row| amount(row.cell(column)).is_some_and(designation::is_bar_size))
            }
            Term::Letter => !is_numbers(),
            Term::Width | Term::Height => cuts_across(table, roles),
            Term::Size => caption.mentions(Term::Stock) && is_numbers(),
            // The surface of a part is its area, and a section may be one of the building.
            Term::Finish => {
                table.mostly(column, |cell| amount(cell).is_some_and(|size| size.fract() != 0.0))
            }
            Term::Profile => table.mostly(column, |cell| {
                mentions(cell, &[Term::Group]) && designation::find(&cell.text).is_none()
            }),
            _ => table.profile(column).holds_classes,
        };
        (!is_other).then(|| Found::new(column, term))
    });
    let mut named: Vec<Found> = named.collect();

    // A wall is a tube's only beside its size.
    let is_sized = named
        .iter()
        .any(|found| [Term::Size, Term::Diameter, Term::Width, Term::Letter].contains(&found.term));
    named.retain(|found| is_sized || !table.captions[found.column].is(Term::Group));

    // Stock is bought by its raw size, whatever it is planed to.
    let rawness = |found: &Found| {
        let caption = &table.captions[found.column];
        i8::from(caption.mentions_any(&[Term::Raw, Term::Stock]))
            - i8::from(caption.mentions(Term::Finished))
    };
    for term in [Term::Size].into_iter().chain(DIMENSIONS) {
        let rawest = named.iter().filter(|found| found.term == term).map(rawness).max();
        named.retain(|found| found.term != term || Some(rawness(found)) == rawest);
    }
    named
}

/// Whether the column tells sections apart, and not just what they are made of.
fn gives_section(table: &Table<'_>, roles: &Roles, found: Found) -> bool {
    match found.term {
        Term::Grade | Term::Finish | Term::Material => {
            Evidence::of(table, found.column, roles.length()).is_mostly_good()
        }
        _ => table.mostly(found.column, |cell| cell.text.contains(char::is_numeric)),
    }
}

/// The columns whose values may yet show a material.
fn unexplained(table: &Table<'_>, roles: &Roles, found: &[Found]) -> Vec<usize> {
    let mut open = roles.free(table);
    open.extend(roles.get(Role::Label));
    open.retain(|&column| {
        let caption = &table.captions[column];
        let is_other = caption.mentions_any(&[Term::Other, Term::Weight, Term::Finished])
            || caption.is_any(&[Term::Group, Term::Product]);
        // A list can be grouped, or a drawing layered, by its sections.
        let is_section = |cell: &Cell<'_>| {
            mentions(cell, &[Term::Shape, Term::Series])
                && designation::find(&cell.text)
                    .is_some_and(|found| found.strength == Strength::Sure && found.rest.is_empty())
        };
        table.profile(column).filled > 0
            && found.iter().all(|found| found.column != column)
            && (!is_other || !roles.has_section && table.mostly(column, is_section))
            && !table.profile(column).holds_classes
    });
    open
}

/// Whether the column is meant for the parts' own names.
fn is_label(table: &Table<'_>, column: usize) -> bool {
    let caption = &table.captions[column];
    caption.label_rank().is_some() && !caption.is(Term::Article) || table.header.is_none()
}

/// The column that holds the most designations, if they are convincing. Beside a size it must add
/// to the `known` columns, as `SHS 50x50x5` and `L 50x50x5` do to `50x50x5`.
fn by_designations(
    table: &Table<'_>,
    roles: &Roles,
    open: &[usize],
    known: &[usize],
) -> Option<Found> {
    let adds = |&&column: &&usize| {
        !roles.has_section
            || splits_further(table, known, |row| designation_key(row, column, roles.length()))
    };
    let convincing = open.iter().filter(adds).filter_map(|&column| {
        let evidence = Evidence::of(table, column, roles.length());
        let is_prose = table.captions[column].is(Term::Remark) && !evidence.is_mostly_whole();
        (evidence.convinces(is_label(table, column)) && !is_prose).then_some((column, evidence))
    });
    let (column, evidence) =
        convincing.max_by_key(|(column, evidence)| (evidence.weight(), Reverse(*column)))?;
    let share = if evidence.is_mostly_whole() { Share::Name } else { Share::Described };
    Some(Found { column, term: Term::Profile, share })
}

/// A column `Bar` or `Bar no.` in which every number is a size of rebar, where marks would start at 1.
fn by_bar_sizes(table: &Table<'_>, roles: &Roles, open: &[usize]) -> Option<Found> {
    let holds_sizes = |&column: &usize| {
        let caption = &table.captions[column];
        let all =
            |test: fn(f64) -> bool| table.sample(column).all(|cell| amount(cell).is_some_and(test));
        caption.mentions(Term::Bar)
            && (caption.is(Term::Bar) || caption.is(Term::Number))
            && !caption.is(Term::Member)
            && (all(designation::is_bar_size) || all(designation::is_bar_number))
    };
    let column = open
        .iter()
        .copied()
        .find(holds_sizes)
        .filter(|_| !roles.has_section && roles.get(Role::Quantity).is_some());
    column.map(|column| Found::new(column, Term::Size))
}

/// A type that a size needs: `W`, `L` and `HSS` beside `4 x 4 x 1/4`, or rebar's `H` and `R`.
/// Beside a diameter, `L` and `U` are the shapes that a bar is bent to.
fn by_letters(table: &Table<'_>, column: usize, known: &[usize]) -> Option<Found> {
    let is_chain =
        |cell: &Cell<'_>| designation::find(&cell.text).is_some_and(|found| found.size.len() > 1);

    let is_shape = |cell: &Cell<'_>| {
        designation::is_section_sign(&cell.text) || says(cell, &[Term::Series, Term::Shape])
    };
    let suits = table.captions[column].is(Term::Kind)
        && !known.is_empty()
        && (table.sample(column).all(|cell| ["H", "T", "R", "Y", "N"].contains(&&*cell.text))
            || table.mostly(column, is_shape)
                && known.iter().any(|&size| table.mostly(size, is_chain)));
    suits.then(|| Found::new(column, Term::Kind))
}

/// An article that comes in several lengths is no part, but what parts are cut from.
fn by_articles(table: &Table<'_>, roles: &Roles, open: &[usize]) -> Option<Found> {
    let mut articles =
        open.iter().copied().filter(|&column| table.captions[column].is(Term::Article));
    articles
        .find(|&column| comes_in_lengths(table, column, roles.length()))
        .filter(|_| !roles.has_section)
        .map(|column| Found::new(column, Term::Profile))
}

/// A column of shapes or of substances: `Angle`, `Flat bar`; `Oak`, `Ash`.
fn by_words(table: &Table<'_>, roles: &Roles, column: usize) -> Option<Found> {
    let is_worded = |cell: &Cell<'_>| designation::is_in_words(&cell.text);
    let is_substance = |cell: &Cell<'_>| mentions(cell, &[Term::Substance]);
    let mut keys = table.sample_rows().map(|row| key(&row.cell(column).text));
    let first = keys.next()?;
    let mut varies = || keys.any(|key| key != first);
    // `Tube` and `Rod` are parts' names, unless a size in another column waits for its shape.
    let suits = match is_label(table, column) {
        true => {
            table
                .sample_rows()
                .map(|row| row.cell(column))
                .all(|cell| is_worded(cell) && (roles.has_section || is_substance(cell)))
                && varies()
        }
        false => {
            table.mostly(column, is_worded)
                && !table.captions[column].is(Term::Remark)
                && (table.captions[column].is(Term::Kind) || varies())
        }
    };
    let term = || if table.sample(column).any(is_substance) { Term::Material } else { Term::Kind };
    suits.then(|| Found::new(column, term()))
}
