//! Finds the header among a grid's first rows, and joins one that takes two rows.

use std::cmp::Reverse;

use crate::read::file::{Cell, Kind, Row};
use crate::read::table::caption::{Caption, LengthRank, lone_unit};
use crate::read::table::cells::{is_words, mentions};
use crate::read::table::context::Context;

use crate::option::{List, Role, Target};
use crate::value::Unit;
use crate::vocabulary::{self, Term, Terms};

/// How many rows may stand above the header.
const SEARCHED_ROWS: usize = 50;
/// How many cells of a row are looked at to judge it as a header.
const SEARCHED_CELLS: usize = 200;

pub fn captions(row: &Row<'_>) -> Vec<Caption> {
    row.filled().take(SEARCHED_CELLS).map(|(_, cell)| Caption::new(&cell.text)).collect()
}

/// The text of a row that has just one cell.
pub fn lone_text<'a>(row: &'a Row<'_>) -> Option<&'a str> {
    let mut cells = row.filled().filter(|(_, cell)| !cell.is_continued);
    cells.next().filter(|_| cells.next().is_none()).map(|(_, cell)| &*cell.text)
}

/// Whether a row is the title of the job's other list: `Stock` above the stock.
pub fn is_other_title(row: &Row<'_>, list: List) -> bool {
    let other = if list == List::Parts { Term::StockSheet } else { Term::Countable };
    lone_text(row).is_some_and(|text| vocabulary::of(text).has(other))
}

/// The unit in a title such as `All dimensions in cm` or `Units: mm`.
pub fn stated_unit(row: &Row<'_>) -> Option<Unit> {
    let words: Vec<Terms> =
        row.filled().take(3).flat_map(|(_, cell)| vocabulary::of_each(&cell.text)).collect();
    let (last, others) = words.split_last()?;
    let is_subject = |word: &Terms| {
        word.has_any(&[Term::Length, Term::Measure, Term::Size, Term::Unit]) && !word.has(Term::End)
    };
    let is_other =
        |word: &Terms| word.has_any(&[Term::Stock, Term::Total, Term::Kerf, Term::Weight]);
    let has_digits = row.filled().any(|(_, cell)| cell.text.contains(char::is_numeric));
    Unit::among(*last)
        .filter(|_| others.iter().any(is_subject) && !others.iter().any(is_other) && !has_digits)
}

/// How much a row is like a header. The greatest is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    is_own_list: bool,
    /// The first header that names a length and a quantity beats a fuller one further down.
    complete_at: Option<Reverse<usize>>,
    roles: usize,
    length: Reverse<LengthRank>,
    cells: usize,
}

/// The position of the header among `rows`: a row that names a length and the most other columns.
pub fn find(rows: &[Row<'_>], context: &Context<'_>) -> Option<usize> {
    match context.options.header_row {
        Some(number) => rows.iter().position(|row| row.number == number),
        None => best(rows, context).map(|(at, _)| at),
    }
}

/// If the first column makes a better header than any row: the position of the table's first row,
/// and its columns as rows.
pub fn across<'a>(rows: &[Row<'a>], context: &Context<'_>) -> Option<(usize, Vec<Row<'a>>)> {
    let first = rows.iter().position(|row| row.filled().count() > 1).filter(|first| {
        rows.len() - first <= SEARCHED_ROWS && context.options.header_row.is_none()
    })?;
    let down = best(rows, context);
    if down.is_some_and(|(_, score)| score.roles > 1) {
        return None;
    }
    let rows = &rows[first..];
    let mut turned: Vec<Row<'a>> = (1..=rows.iter().map(Row::width).max()?).map(Row::new).collect();
    for (at, row) in rows.iter().enumerate() {
        row.filled().for_each(|(column, cell)| turned[column].set(at, cell.clone()));
    }
    turned.retain(|row| row.filled().next().is_some());
    let score = score(&turned, 0, context).filter(|_| !turned[0].has_numbers())?;
    // The first column may as well hold the names of parts, such as `Rod, 240mm length`.
    let is_name = |(_, cell): (usize, &Cell<'_>)| {
        cell.text.matches(char::is_numeric).count() > 1 && mentions(cell, &[Term::Length])
    };
    if score.length.0 >= LengthRank::Mentioned && turned[0].filled().any(is_name) {
        return None;
    }
    // One row `Length, 1200, 800` is a list; above other rows it is a title.
    (score.roles > 1 || rows.len() == 1 && down.is_none() && turned.len() > 2)
        .then_some((first, turned))
}

fn best(rows: &[Row<'_>], context: &Context<'_>) -> Option<(usize, Score)> {
    let keep_rows = &context.options.keep_rows;
    let best_among = |is_candidate: &dyn Fn(usize) -> bool| {
        let candidates =
            (0..rows.len().min(SEARCHED_ROWS)).filter(|&at| is_candidate(rows[at].number));
        let scores = candidates.filter_map(|at| Some((score(rows, at, context)?, Reverse(at))));
        scores.max().map(|(score, at)| (at.0, score))
    };
    // The header stands above the rows that the user calls parts, unless a sort has moved it.
    match keep_rows.first() {
        Some(first) => best_among(&|number| number < first)
            .or_else(|| best_among(&|number| number > first && !keep_rows.contains(number))),
        None => best_among(&|_| true),
    }
}

fn score(rows: &[Row<'_>], at: usize, context: &Context<'_>) -> Option<Score> {
    let row = &rows[at];
    let cells = || row.filled().take(SEARCHED_CELLS);
    let numbers = cells().filter(|(_, cell)| cell.is_numeric()).count();
    if numbers > 0 && cells().count() < numbers + 2 {
        return None;
    }
    let captions = captions(row);
    let is_named = |role: Role| match context.target(role) {
        Some(Target::Named(name)) => {
            cells().any(|(_, cell)| cell.text.to_lowercase() == *name && !cell.is_numeric())
        }
        _ => false,
    };
    let has =
        |role: Role, suits: &dyn Fn(&Caption) -> bool| is_named(role) || captions.iter().any(suits);
    let has_quantity = has(Role::Quantity, &|caption| caption.quantity_rank().is_some());
    let others = [
        has_quantity,
        has(Role::Cost, &|caption| caption.cost_rank().is_some()),
        has(Role::Label, &|caption| caption.label_rank().is_some()),
        has(Role::Material, &|caption| {
            caption.is_any(&[Term::Material, Term::Profile, Term::Diameter])
        }),
    ];
    let others = others.into_iter().filter(|&has| has).count();

    let named = captions.iter().filter_map(|caption| caption.length_rank(context.list)).min();
    let length = match context.target(Role::Length) {
        Some(_) if is_named(Role::Length) => LengthRank::Sawn,
        Some(_) if others > 0 && captions.len() > 1 => named.unwrap_or(LengthRank::OfStock),
        _ => named?,
    };
    // A sentence with the word "length" in it is a title.
    let is_title = captions.len() == 1
        && !captions[0].is_known()
        && captions[0].unit.is_none()
        && !is_named(Role::Length);
    // A bar schedule has a column for each diameter, so a header can hold numbers, but not beside
    // each word as in `Stock length, 6000`.
    let is_valued = |(column, cell): (usize, &Cell<'_>)| {
        Caption::new(&cell.text).length_rank(context.list) == Some(length)
            && row.cell(column + 1).is_numeric()
    };
    if is_title
        || numbers > 0
            && (!has_quantity
                || length > LengthRank::Mentioned
                || others < 2 && cells().any(is_valued))
    {
        return None;
    }
    let has_data = rows[at + 1..].iter().take(3).any(Row::has_numbers);
    let is_complete = has_quantity && length <= LengthRank::Qualified && has_data && numbers == 0;
    Some(Score {
        is_own_list: at == 0 || !is_other_title(&rows[at - 1], context.list),
        complete_at: is_complete.then_some(Reverse(at)),
        roles: 1 + others,
        length: Reverse(length),
        cells: captions.len(),
    })
}

/// Whether the row above a header is a part of it, and not a title.
pub fn is_upper_half(upper: &Row<'_>, header: &Row<'_>) -> bool {
    let (cells, known) = (
        upper.filled().count(),
        upper.filled().filter(|(_, cell)| is_header_text(&cell.text)).count(),
    );
    let fills_gap = upper.filled().any(|(column, _)| header.cell(column).is_empty());
    let qualifies = upper.filled().any(|(_, cell)| {
        vocabulary::of(&cell.text).has_any(&[Term::Raw, Term::Finished, Term::Total])
    });
    upper.number + 1 == header.number
        && !upper.has_numbers()
        && 2 * known > cells
        && (fills_gap || qualifies || 2 * cells > header.filled().count())
}

/// Whether `row` just numbers the columns, as forms do under their header. `next` has words where
/// it has a number, or it would pass for a part.
pub fn numbers_columns(row: &Row<'_>, next: &Row<'_>) -> bool {
    let number = |cell: &Cell<'_>| cell.text.trim_matches(['(', ')']).parse::<usize>().ok();
    let count = row.filled().count();
    count > 2
        && row.filled().zip(1..).all(|((_, cell), nth)| number(cell) == Some(nth))
        && (count > 4
            || row
                .filled()
                .skip(1)
                .any(|(at, _)| !next.cell(at).is_empty() && is_words(next.cell(at))))
}

/// Whether every word is a known one.
fn is_header_text(text: &str) -> bool {
    lone_unit(text).is_some() || vocabulary::of_each(text).all(|terms| !terms.is_empty())
}

/// The header that two neighbouring rows make, if both are a part of it.
pub fn join<'a>(upper: &Row<'a>, lower: &Row<'a>, list: List) -> Option<Row<'a>> {
    let own = || lower.filled().filter(|(_, cell)| !cell.is_continued);
    let is_unit = |text: &str| lone_unit(text).is_some();
    let has_length_unit = own().any(|(column, cell)| {
        is_unit(&cell.text) && Caption::new(&upper.cell(column).text).length_rank(list).is_some()
    });
    let is_substance = |cell: &Cell<'_>| {
        mentions(cell, &[Term::Substance]) && !Caption::new(&cell.text).is_known()
    };
    let is_wordy = |cell: &Cell<'_>| cell.kind == Kind::Text && !cell.starts_with_digit();
    let known = own().filter(|(_, cell)| is_header_text(&cell.text)).count();
    if !own().all(|(_, cell)| is_wordy(cell) && !cell.is_numeric() && !is_substance(cell))
        || upper.filled().count() < 2 && !has_length_unit
        || !has_length_unit && (known < 2 || 2 * known <= own().count())
    {
        return None;
    }
    let mut joined = upper.clone();
    let mut group = "";
    for column in 0..lower.width() {
        let (top, bottom) = (&*upper.cell(column).text, lower.cell(column));
        // A caption that spans several columns stands in the first of them.
        group = if top.is_empty() && !bottom.is_empty() { group } else { top };
        if bottom.is_empty()
            || bottom.is_continued
            || vocabulary::of(&bottom.text).has(Term::Nothing)
        {
            continue;
        }
        let bottom = &*bottom.text;
        let both = format!("{group} {bottom}").trim_start().to_owned();
        let text = match () {
            () if is_unit(bottom) || Caption::new(&both).is_known() => both,
            () if top.is_empty() || Caption::new(bottom).is_known() && !is_pieces(bottom) => {
                bottom.into()
            }
            () if Caption::new(top).is_known() => continue,
            () => both,
        };
        joined.set(column, Cell::new(text, Kind::Text));
    }
    Some(joined)
}

/// Whether a lower cell is only the unit of its column.
fn is_pieces(text: &str) -> bool {
    vocabulary::of(text.trim_matches(['(', ')', '[', ']'])).has_any(&[
        Term::Pieces,
        Term::Area,
        Term::OtherUnit,
    ])
}
