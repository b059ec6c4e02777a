//! Whether the names that the materials were given join rows that differ, or split rows that agree.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::cell::mentions;
use super::column::Column;
use crate::note::{Note, Place, Remedy, quote, quote_some};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::record::Record;
use crate::value::material::designation::{self, LONGEST_NAME, Strength};
use crate::value::material::name::key;
use crate::value::words::words;
use crate::vocabulary::{self, Term};

/// Words that make a difference to a material, wherever they stand.
const QUALITIES: [Term; 4] = [Term::Substance, Term::Grade, Term::Finish, Term::Shade];
/// A whole number up to this is no size of a section, unless its caption says so.
const MAX_SMALL_NUMBER: f64 = 20.0;
/// Taking cells apart is slow, so only this many different ones of a column are compared.
const MAX_CELLS: usize = 5000;

pub fn check(record: &Record<'_>, unread: &[Column<'_>]) -> Vec<Note> {
    if !record.is_guessed(Role::Material) {
        return Vec::new();
    }
    let of_column = |column: usize| {
        dropped_words(record, column, unread)
            .or_else(|| small_numbers(record, column))
            .or_else(|| split_by_width(record, column, unread))
    };
    record.columns(Role::Material).filter_map(of_column).chain(numbered_names(record)).collect()
}

/// The choice that takes the columns of the material as they are written.
fn as_written(record: &Record<'_>) -> Remedy {
    match record.column(Role::Material) {
        Some(_) => record.places.choose_all(Role::Material, record.columns(Role::Material)),
        None => Remedy::UseHeadingRows(record.places.list),
    }
}

/// Two rows of one material whose cells differ in the words that its name leaves out.
fn dropped_words(record: &Record<'_>, column: usize, unread: &[Column<'_>]) -> Option<Note> {
    let names_parts = names_parts(record, column, unread);
    let mut seen: HashSet<&str> = HashSet::new();
    let mut first: HashMap<&str, (BTreeSet<String>, &str)> = HashMap::new();
    for (row, part) in record.parts() {
        let text = &*row.cell(column).text;
        let Some(material) = part.material.as_deref() else { continue };
        if text.is_empty() || text.len() > LONGEST_NAME || !seen.insert(text) {
            continue;
        }
        if seen.len() > MAX_CELLS {
            break;
        }
        let kept = vocabulary::fold(material);
        let counts = |word: &String| {
            let terms = vocabulary::of_folded(word);
            let is_about_length = terms.has_any(&[
                Term::Length,
                Term::ShortLength,
                Term::Mm,
                Term::Cm,
                Term::M,
                Term::In,
                Term::Ft,
            ]);
            word.len() > 2
                && word.contains(char::is_alphabetic)
                && !kept.contains(word)
                && if names_parts { terms.has_any(&QUALITIES) } else { !is_about_length }
        };
        let dropped: BTreeSet<String> = words(text).into_iter().filter(counts).collect();
        let (others, other_text) = first.entry(material).or_insert_with(|| (dropped.clone(), text));
        if *others != dropped {
            let cause = format!(
                "has both {} and {}, but they are cut from the same bars, as {}",
                quote(other_text),
                quote(text),
                quote(material)
            );
            let doubt = record.places.remark(column, cause).into_doubt();
            return Some(doubt.with(as_written(record)));
        }
    }
    None
}

/// Whether the words beside a size in `column` are the names of the parts, as in `Leg SHS 50x50x3`.
fn names_parts(record: &Record<'_>, column: usize, unread: &[Column<'_>]) -> bool {
    let caption = record.caption(column);
    let holds_names = |other: &Column<'_>| {
        let mut cells = other.cells().map(|cell| &*cell.text);
        let first = cells.next().unwrap_or_default();
        other.cells().all(|cell| !cell.text.contains(char::is_numeric))
            && cells.any(|text| text != first)
    };
    record.column(Role::Label) == Some(column)
        || caption.has_any(&[Term::Description, Term::Name, Term::Label, Term::Member, Term::Mark])
        || !caption.has_any(&[Term::Material, Term::Profile, Term::Stock])
            && !unread.iter().any(holds_names)
}

/// A column of the material that holds nothing but numbers such as 1, 2 and 4.
fn small_numbers(record: &Record<'_>, column: usize) -> Option<Note> {
    let caption = record.caption(column);
    let cells = record.entries().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    let numbers = cells.map(|cell| cell.text.parse::<u16>().ok().map(f64::from));
    let numbers: Vec<f64> = numbers.collect::<Option<Vec<f64>>>()?;
    let is_uncounted = record.column(Role::Quantity).is_none() && !record.is_stated(Role::Quantity);
    let is_sized = !caption.is_letter
        && caption.has_any(&[
            Term::Diameter,
            Term::Size,
            Term::Width,
            Term::Height,
            Term::Thickness,
            Term::Bar,
            Term::Grade,
        ])
        || caption.is_letter && !is_uncounted
        || caption.has(Term::Diameter);
    let is_small = numbers.iter().all(|&number| number <= MAX_SMALL_NUMBER)
        && !numbers.iter().all(|&number| designation::is_bar_size(number));
    let is_named =
        !caption.is_letter && caption.has_any(&[Term::Material, Term::Profile, Term::Finish]);
    if is_sized || !(is_small || is_uncounted && !is_named) || numbers.is_empty() {
        return None;
    }
    let role = if is_uncounted { Role::Quantity } else { Role::Sets };
    let cause = "is read as the material, but it holds only numbers that could count pieces";
    let doubt = record.places.remark(column, cause).into_doubt();
    Some(doubt.with(record.places.choose(role, column)).with(as_written(record)))
}

/// A width that splits a stock whose name has its whole section, as a part that is ripped narrower does.
fn split_by_width(record: &Record<'_>, column: usize, unread: &[Column<'_>]) -> Option<Note> {
    if !record.caption(column).has_any(&[Term::Width, Term::Height]) {
        return None;
    }
    let others: Vec<usize> = record.columns(Role::Material).filter(|&at| at != column).collect();
    let has_section = |text: &str| {
        designation::find(text).is_some_and(|it| it.size.len() > 1 && it.strength == Strength::Sure)
    };
    let find_split = |named: usize| {
        let mut first: HashMap<&str, Option<&Row<'_>>> = HashMap::new();
        record.entries().find_map(|row| {
            let name = &*row.cell(named).text;
            let is_new = first.len() < MAX_CELLS;
            let one = (*first
                .entry(name)
                .or_insert_with(|| (is_new && has_section(name)).then_some(row)))?;
            let differs = |at: usize| one.cell(at).text != row.cell(at).text;
            (differs(column) && !others.iter().any(|&at| differs(at))).then_some((named, one, row))
        })
    };
    let texts = unread.iter().filter(|it| !it.holds_numbers()).map(|it| it.index);
    let (named, one, other) = others.iter().copied().chain(texts).find_map(find_split)?;
    let cause = format!(
        "splits {} into materials, such as {} and {}, though they may be cut from the same bars",
        quote(&one.cell(named).text),
        quote(&one.cell(column).text),
        quote(&other.cell(column).text)
    );
    let rest = others.iter().copied().filter(|&at| at != named);
    let by_name = record.places.choose_all(Role::Material, [named].into_iter().chain(rest));
    Some(record.places.remark(column, cause).into_doubt().with(by_name).with(as_written(record)))
}

/// What sets a name apart from others of the same stem.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Suffix {
    None,
    Number(u16),
    Remark,
}

/// A name without the running number or the remark at its end. A remark stands in brackets, or
/// follows another of the `names`, as in `RHS 100x50x4 laid flat`.
fn stem<'a>(name: &'a str, names: &HashSet<&str>) -> (&'a str, Suffix) {
    let is_remark = |rest: &str| !rest.contains(char::is_numeric) && !mentions(rest, &QUALITIES);
    let bracketed = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let (stem, rest) = bracketed.or_else(|| name.rsplit_once([' ', '#'])).unwrap_or((name, ""));
    let stem = stem.trim_end_matches([' ', '#', '-', ',']);
    if stem.is_empty() || name.len() > LONGEST_NAME || name[stem.len()..].starts_with(',') {
        return (name, Suffix::None);
    }
    // One word after a size is more often a grade or a species than a remark.
    let is_phrase =
        |rest: &str| rest.trim().contains(' ') && !rest.contains(',') && is_remark(rest);
    let mut splits = name.match_indices(' ').map(|(at, _)| name.split_at(at));
    match rest.trim_start_matches('#').parse() {
        Ok(number) if !stem.ends_with(['x', '×']) => (stem, Suffix::Number(number)),
        Err(_) if bracketed.is_some() && is_remark(rest) => (stem, Suffix::Remark),
        _ => match splits.find(|(stem, rest)| names.contains(stem) && is_phrase(rest)) {
            Some((stem, _)) => (stem, Suffix::Remark),
            None => (name, Suffix::None),
        },
    }
}

/// Names such as `tube #1` and `tube #2`, which number the bars of one material.
fn numbered_names(record: &Record<'_>) -> Option<Note> {
    let mut seen: HashSet<&str> = HashSet::new();
    let parts = record.lines.iter().flat_map(|line| line.parts());
    let mut names: Vec<&str> = parts.filter_map(|part| part.material.as_deref()).collect();
    names.dedup();
    names.retain(|name| seen.insert(name));
    let mut groups: HashMap<String, Vec<(&str, Suffix)>> = HashMap::new();
    for name in &names {
        let (stem, suffix) = stem(name, &seen);
        groups.entry(key(stem)).or_default().push((name, suffix));
    }
    let is_one_material = |group: &&Vec<(&str, Suffix)>| {
        let has = |suffix: Suffix| group.iter().any(|member| member.1 == suffix);
        let counts_up = has(Suffix::Number(2)) && (has(Suffix::Number(1)) || has(Suffix::None));
        (counts_up || has(Suffix::Remark)) && group.iter().any(|it| key(it.0) != key(group[0].0))
    };
    let group =
        names.iter().map(|name| &groups[&key(stem(name, &seen).0)]).find(is_one_material)?;
    let cause = format!(
        "{} differ only by a number or a remark, but are planned as different materials; give them \
         one name if they are the same",
        quote_some(group.iter().map(|member| member.0))
    );
    Some(Note::doubt(Place::File(record.places.file.clone()), cause).with(as_written(record)))
}
