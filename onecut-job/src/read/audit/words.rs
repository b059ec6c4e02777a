//! Words that were not read, in titles, headings, labels and remarks, and that could change the plan.

use std::collections::HashMap;

use super::cell::{mentions, row_doubt, row_mentions};
use super::column::Column;
use crate::note::{Note, Remedy};
use crate::option::Role;
use crate::read::file::Row;
use crate::read::record::{Caption, Fate, Line, Record};
use crate::value::material::designation::LONGEST_NAME;
use crate::value::{Mass, Unit};
use crate::vocabulary::{self, Term};

/// A larger number in a text is a size or a reference, and no multiplier.
const MAX_MULTIPLE: u64 = 500;
/// Taking cells apart is slow, so only this many different ones of a column are looked at, and only
/// this many of the rows that were left out.
const MAX_CELLS: usize = 5000;

pub fn check(record: &Record<'_>, columns: &[Column<'_>]) -> Vec<Note> {
    // The rows of a table that runs across are the file's columns, which no option can name.
    if record.places.across.is_some() {
        return Vec::new();
    }
    let of_whole = if record.is_stock() { basis_of_prices(record) } else { count_of_sets(record) };
    of_whole.into_iter().chain(remarks(record, columns)).collect()
}

/// Whether a line outside the list gives a kerf, as `Kerf, 3` does.
pub fn states_kerf(record: &Record<'_>) -> bool {
    let has_figure =
        |row: &Row<'_>| row.filled().any(|it| it.1.text.contains(|c| ('1'..='9').contains(&c)));
    outside(record).take(MAX_CELLS).any(|row| has_figure(row) && row_mentions(row, &[Term::Kerf]))
}

/// The rows that the reader has left out.
fn outside<'a>(record: &Record<'a>) -> impl Iterator<Item = &'a Row<'a>> {
    let lines = record.lines.iter().filter(|line| matches!(line.fate, Fate::Above | Fate::LeftOut));
    lines.map(|line| line.row)
}

/// The words and the numbers of `text`. A size such as `2x4` and a mark such as `P4` stay whole.
fn tokens(text: &str) -> Vec<&str> {
    let is_han = |c: char| c >= '\u{2e80}';
    let words = text.split(|c: char| c.is_whitespace() || ":(),;：（）".contains(c));
    let mut tokens: Vec<&str> = Vec::new();
    for mut word in words.map(|word| word.trim_end_matches(['.', '!'])) {
        // Chinese has no spaces, so each of its signs is a word.
        while let Some((at, sign)) = word.char_indices().find(|it| is_han(it.1)) {
            let end = at + sign.len_utf8();
            tokens.extend([&word[..at], &word[at..end]]);
            word = &word[end..];
        }
        match word.split_once('-').filter(|(count, _)| count.parse::<u64>().is_ok()) {
            Some((count, rest)) if rest.starts_with(char::is_alphabetic) => {
                tokens.extend([count, rest])
            }
            _ => tokens.push(word),
        }
    }
    tokens.retain(|token| !token.is_empty());
    tokens
}

/// Whether the token at `last`, alone or with up to two before it, means one of `terms`.
fn ends_phrase(tokens: &[&str], last: usize, terms: &[Term]) -> bool {
    (last.saturating_sub(2)..=last)
        .any(|first| vocabulary::of(&tokens[first..=last].concat()).has_any(terms))
}

/// The number in `Frame x4`, `4 off`, `4 frames required`, `Make 4` or `No. of sets: 4`.
fn multiple(tokens: &[&str]) -> Option<u64> {
    const SIGNS: [char; 3] = ['x', 'X', '×'];
    let token = |at: Option<usize>| at.and_then(|at| tokens.get(at)).copied().unwrap_or_default();
    let means = |at: Option<usize>, term: Term| vocabulary::of(token(at)).has(term);
    let is_sign = |text: &str| !text.is_empty() && text.trim_matches(SIGNS).is_empty();
    (0..tokens.len()).find_map(|at| {
        let digits = tokens[at].trim_matches(SIGNS);
        let count = digits.parse().ok().filter(|count| (2..=MAX_MULTIPLE).contains(count))?;
        let before = at.checked_sub(1 + usize::from(is_sign(token(at.checked_sub(1)))));
        let after = Some(at + 1 + usize::from(is_sign(token(Some(at + 1)))));
        let has_sign = digits != tokens[at]
            || is_sign(token(at.checked_sub(1)))
            || is_sign(token(Some(at + 1)));
        // Beside another number, the sign belongs to a size: `40 x 40`, `M8 x 20`.
        let is_size = [before, after].into_iter().any(|at| token(at).contains(char::is_numeric));
        let is_measure = vocabulary::of(token(after));
        let is_measure = Unit::among(is_measure).is_some() || Mass::among(is_measure).is_some();
        let is_multiple = has_sign && !is_size
            || means(after, Term::Sets)
            || means(after, Term::Times)
            || token(after).starts_with(char::is_alphabetic) && means(Some(at + 2), Term::Wanted)
            || before.is_some_and(|last| ends_phrase(tokens, last, &[Term::Sets, Term::Make]));
        (is_multiple && !is_measure).then_some(count)
    })
}

/// The number beside a cell such as `Quantity:` or `Number of units`, in a title block.
fn field_count(row: &Row<'_>) -> Option<u64> {
    const OTHER_THINGS: [Term; 6] =
        [Term::Total, Term::Length, Term::Weight, Term::Stock, Term::Bar, Term::Other];
    let cells: Vec<&str> = row
        .filled()
        .flat_map(|(_, cell)| cell.text.split([':', '：', '=']))
        .map(str::trim)
        .filter(|text| !text.is_empty())
        .collect();
    cells.windows(2).find_map(|pair| {
        let count = pair[1].parse().ok().filter(|count| (2..=MAX_MULTIPLE).contains(count))?;
        let caption = Caption::new(pair[0]);
        let is_number_of = matches!(caption.words[..], [first, second, _, ..] if first.has(Term::Number) && second.has(Term::Filler));
        let is_count = caption.has_any(&[Term::Quantity, Term::Sets]) || is_number_of;
        (is_count && !caption.has_any(&OTHER_THINGS)).then_some(count)
    })
}

/// Titles, headings and footers that say how often the parts are made.
fn count_of_sets(record: &Record<'_>) -> Option<Note> {
    let parts = record.lines.iter().flat_map(Line::parts);
    let pieces = parts.clone().map(|part| part.count()).fold(0, u64::saturating_add);
    let totals = [pieces, parts.count() as u64];
    let states_sets = |row: &&Row<'_>| {
        let texts =
            row.filled().map(|(_, cell)| &*cell.text).filter(|text| text.len() <= LONGEST_NAME);
        let words: Vec<&str> = texts.flat_map(tokens).collect();
        // A row with its own quantity is goods that are not cut, and its words count only those.
        let is_goods = record.column(Role::Quantity).is_some_and(|at| row.cell(at).is_numeric());
        let count = field_count(row).filter(|count| !totals.contains(count));
        (count.is_some() || !is_goods && multiple(&words).is_some())
            && !row_mentions(
                row,
                &[Term::Total, Term::Stock, Term::Hardware, Term::Sheet, Term::Panel],
            )
    };
    let open = outside(record).filter(|_| record.column(Role::Sets).is_none());
    let rows: Vec<&Row<'_>> = open.take(MAX_CELLS).filter(states_sets).collect();
    let cause = "may say how often some parts are made, but their quantities are cut once; if so, add a column of sets";
    row_doubt(record, &rows, cause).map(|(doubt, rows)| doubt.with(Remedy::SkipRows(rows)))
}

/// A line such as `All prices per metre`, where the prices are read as those of whole bars.
fn basis_of_prices(record: &Record<'_>) -> Option<Note> {
    let caption = record.caption(record.column(Role::Cost)?);
    let names_measure = |caption: &Caption| {
        caption.unit.is_some() || caption.has_any(&[Term::Kg, Term::Tonne, Term::Lb, Term::Cwt])
    };
    if names_measure(&caption) || record.column(Role::PriceUnit).is_some() {
        return None;
    }
    let states_basis = |text: &str| {
        let caption = Caption::new(text);
        caption.has(Term::Cost)
            && (caption.has(Term::Each) || text.contains('/'))
            && names_measure(&caption)
    };
    let rows: Vec<&Row<'_>> = outside(record)
        .filter(|row| row.filled().any(|(_, cell)| states_basis(&cell.text)))
        .collect();
    let cause = "is not used, so each price is that of a whole bar; otherwise say so in the header, as in `Price/m`";
    let (doubt, rows) = row_doubt(record, &rows, cause)?;
    Some(doubt.with(Remedy::skip_rows(record.places.list, rows)))
}

/// What a label or a remark says of its row.
#[derive(Clone, Copy)]
enum Says {
    Nothing,
    Multiple(u64),
    /// The row is struck out, or is not to be cut as it stands.
    Exception,
}

fn says(text: &str, caption: &Caption, is_label: bool) -> Says {
    if text.starts_with("~~") {
        return Says::Exception;
    }
    if text.len() > LONGEST_NAME || is_label && !text.contains(|c: char| c == ' ' || !c.is_ascii())
    {
        return Says::Nothing;
    }
    let tokens = tokens(text);
    let whole = vocabulary::of(text);
    // Under `Source`, `made` is the opposite of `bought`.
    let is_about_work = caption.has_any(&[Term::Remark, Term::Status]);
    let is_exception = !is_label
        && (whole.has(Term::Bought)
            || is_about_work && whole.has(Term::Made) && whole.has(Term::Progress)
            || mentions(text, &[Term::Cancelled])
            || (0..tokens.len()).any(|last| ends_phrase(&tokens, last, &[Term::Exception])));
    match multiple(&tokens) {
        _ if is_exception => Says::Exception,
        Some(count) => Says::Multiple(count),
        None => Says::Nothing,
    }
}

/// Entries whose label or remark says more than was read: `Leg x4`, `already cut`, `reserved`.
fn remarks(record: &Record<'_>, columns: &[Column<'_>]) -> Option<Note> {
    const NAMES: [Term; 4] = [Term::Label, Term::Name, Term::Description, Term::Member];
    let quantity = record.column(Role::Quantity);
    let mut rows: Vec<&Row<'_>> = record
        .entries()
        .filter(|row| row.cell(0).text.starts_with("# ") && !record.is_own)
        .collect();
    for column in
        columns.iter().filter(|it| !(it.holds_numbers() || it.is_label() && record.is_own))
    {
        let is_label = column.is_label() || column.caption.has_any(&NAMES);
        // A remark counts holes or bolts as often as pieces, so only a bare multiple counts there.
        let counts_pieces = |text: &str| is_label || tokens(text).len() <= 2;
        let mut known: HashMap<&str, Says> = HashMap::new();
        for &row in &column.rows {
            let text = &*row.cell(column.index).text;
            let is_open =
                match *known.entry(text).or_insert_with(|| says(text, &column.caption, is_label)) {
                    Says::Nothing => false,
                    Says::Exception => !column.caption.has_any(&[Term::Other, Term::Group]),
                    Says::Multiple(count) => {
                        let pieces = quantity.and_then(|at| record.number(row, at)).unwrap_or(1.0);
                        !record.is_stock()
                            && pieces % count as f64 != 0.0
                            && counts_pieces(text)
                            && !column.caption.has(Term::Other)
                    }
                };
            rows.extend(is_open.then_some(row));
            if known.len() >= MAX_CELLS {
                break;
            }
        }
    }
    rows.retain(|row| !record.options.keep_rows.contains(row.number));
    rows.sort_by_key(|row| row.number);
    rows.dedup_by_key(|row| row.number);
    let cause = "is read by its figures alone, though its words could change it; if they do, correct the row";
    let (doubt, rows) = row_doubt(record, &rows, cause)?;
    let doubt = doubt.with(Remedy::skip_rows(record.places.list, rows.clone()));
    Some(if record.is_stock() { doubt } else { doubt.with(Remedy::KeepRows(rows)) })
}
