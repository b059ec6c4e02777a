//! What a column that was not read could mean for the cut. To add a check, add it to `CHECKS`.

use std::collections::BTreeSet;

use super::materials::{self, substances};
use super::totals::Verdict;
use crate::note::{Note, Remedy, quote_some};
use crate::option::{List, Role};
use crate::read::file::Cell;
use crate::read::table::cells::{mentions, says};
use crate::read::table::{Caption, LengthRank, Reading, Table};
use crate::value::material::designation::{self, Strength};
use crate::vocabulary::{self, Term};

/// No more columns than this get a note.
const MOST_NOTES: usize = 20;
/// A column of unknown meaning multiplies the quantities only if its numbers are at most this.
const MOST_SETS: f64 = 50.0;

/// The first check that has something to say about a column says it.
const CHECKS: [fn(&Unread<'_>) -> Option<Note>; 11] = [
    pieces_already_made,
    order_by_weight,
    second_length,
    setting,
    other_diameter,
    possible_quantity,
    possible_multiplier,
    other_length,
    ticks,
    telling_words,
    |it| materials::check(it.reading, it.column),
];

/// A column that was not read.
struct Unread<'a> {
    reading: &'a Reading<'a>,
    table: &'a Table<'a>,
    column: usize,
    caption: &'a Caption,
    /// The column of the quantities, if there is one.
    quantity: Option<usize>,
    /// Whether neither the user nor the list's totals vouch for the quantities.
    is_count_open: bool,
}

pub fn check(reading: &Reading<'_>, totals: &Verdict) -> Vec<Note> {
    let table = reading.table;
    let unread = |column: usize| Unread {
        reading,
        table,
        column,
        caption: &table.captions[column],
        quantity: reading.column(Role::Quantity),
        is_count_open: !reading.is_stated(Role::Quantity) && !totals.is_confirmed,
    };
    let columns = reading.unread().filter(|column| !totals.explained.contains(column));
    let found = columns.map(unread).filter_map(|it| CHECKS.iter().find_map(|check| check(&it)));
    let label = reading.column(Role::Label);
    let label = label.filter(|&label| reading.columns(Role::Material).all(|other| other != label));
    let mut notes: Vec<Note> = found.take(MOST_NOTES).collect();
    notes.extend(label.and_then(|label| materials::check(reading, label)));
    notes.extend(reading.columns(Role::Material).find_map(|at| count_as_material(&unread(at))));
    notes
}

impl Unread<'_> {
    fn doubt(&self, cause: impl std::fmt::Display) -> Note {
        self.table.places.remark(self.column, cause).into_doubt()
    }

    fn choose(&self, role: Role) -> Remedy {
        self.table.places.choose(role, self.column)
    }

    fn holds_counts(&self) -> bool {
        let profile = self.table.profile(self.column);
        profile.holds_counts && !profile.is_numbering
    }

    /// Whether some row has a number here that is neither 0 nor that of the column `other`.
    fn differs_from(&self, other: usize) -> bool {
        self.table.sample_rows().any(|row| {
            let own = self.reading.number(row, self.column).filter(|&own| own > 0.0);
            own.is_some() && own != self.reading.number(row, other)
        })
    }

    fn length_rank(&self) -> Option<LengthRank> {
        let is_rival = self.table.profile(self.column).holds_numbers
            && !self.reading.is_stated(Role::Length)
            && !self.table.context.is_stock()
            && self.differs_from(self.reading.length_column());
        self.caption.length_rank(List::Parts).filter(|_| is_rival)
    }
}

fn pieces_already_made(it: &Unread<'_>) -> Option<Note> {
    let quantity = it.quantity.filter(|_| !it.reading.is_stated(Role::Quantity))?;
    if !(it.caption.mentions(Term::Progress) && it.holds_counts() && it.differs_from(quantity)) {
        return None;
    }
    let is_rest = |&rest: &usize| {
        it.table.sample_rows().all(|row| {
            let [all, made, rest] =
                [quantity, it.column, rest].map(|at| it.reading.number(row, at).unwrap_or(0.0));
            all == made + rest
        })
    };
    let rest =
        it.reading.unread().filter(|&other| other != it.column).take(MOST_NOTES).find(is_rest);
    // Of a pair such as `Made` and `Remaining`, the first speaks for both.
    if rest.is_some_and(|rest| rest < it.column && it.table.captions[rest].mentions(Term::Progress))
    {
        return None;
    }
    let name = it.table.places.name(quantity);
    let doubt = it.doubt(format_args!(
        "says that some pieces may exist already, but all those of column {name} are cut"
    ));
    let other = rest
        .map_or(Remedy::NameColumn { list: it.table.context.list, role: Role::Quantity }, |rest| {
            it.table.places.choose(Role::Quantity, rest)
        });
    Some(doubt.with(other).with(it.table.places.choose(Role::Quantity, quantity)))
}

/// Slit coil is ordered by weight. The weight of one piece would grow with its length.
fn order_by_weight(it: &Unread<'_>) -> Option<Note> {
    let is_weight = it.caption.mentions(Term::Weight) && it.table.profile(it.column).holds_numbers;
    if !is_weight || it.quantity.is_some() || !it.is_count_open || it.table.context.is_stock() {
        return None;
    }
    let rates: Vec<(Option<&str>, f64)> = (it.reading.parts().take(200))
        .filter_map(|(row, part)| {
            let weight = it.reading.number(row, it.column).filter(|&weight| weight >= 1.0)?;
            Some((part.material.as_deref(), weight / part.length.value.value.to_f64()))
        })
        .collect();
    let varies = rates.iter().any(|a| rates.iter().any(|b| a.0 == b.0 && a.1 > 1.3 * b.1));
    let is_slit = it.table.captions[it.reading.length_column()].is(Term::Width);
    let cause = "may give the order by weight, but each row is read as one piece; for an order by \
                 weight, add a column with the number of pieces";
    (varies || is_slit).then(|| it.doubt(cause).with(it.table.places.choose_none(Role::Quantity)))
}

/// A length with its own quantity, or a numbered one, is another part in the same row.
fn second_length(it: &Unread<'_>) -> Option<Note> {
    it.length_rank().filter(|&rank| rank <= LengthRank::Mentioned)?;
    let next = it.column + 1;
    let has_quantity = it.reading.unread().any(|column| column == next)
        && it.table.captions[next].quantity_rank().is_some()
        && !it.table.captions[next].is_total_quantity();
    let length = it.reading.length_column();
    let doubt = it.doubt(format_args!(
        "may hold the lengths of more parts, but only those of column {} are cut",
        it.table.places.name(length)
    ));
    let both = it.reading.choose_all(Role::Length, [length, it.column]);
    let doubt = if has_quantity {
        doubt.with(Remedy::NameColumn { list: List::Parts, role: Role::Length })
    } else {
        doubt.with(both)
    };
    let is_numbered = it.caption.has_index && it.table.captions[length].has_index;
    (has_quantity || is_numbered).then(|| doubt.with(it.table.places.choose(Role::Length, length)))
}

fn other_length(it: &Unread<'_>) -> Option<Note> {
    let chosen = it.reading.length_column();
    let is_converted =
        it.caption.unit.zip(it.table.captions[chosen].unit).is_some_and(|(a, b)| a != b);
    it.length_rank().filter(|&rank| {
        rank <= LengthRank::Qualified && !is_converted || rank == LengthRank::OfStock
    })?;
    let cause =
        format!("is not used, as the lengths are those of column {}", it.table.places.name(chosen));
    Some(it.table.places.remark(it.column, cause).with(it.choose(Role::Length)).into_aside())
}

/// A kerf, an allowance or spare pieces.
fn setting(it: &Unread<'_>) -> Option<Note> {
    let is_setting = it.caption.mentions_any(&[Term::Kerf, Term::Setting]);
    let is_set = it.table.profile(it.column).amounts.iter().any(|&amount| amount > 0.0);
    (is_setting && is_set)
        .then(|| it.table.places.remark(it.column, "is not used").with(it.choose(Role::Ignored)))
}

/// A bar schedule may have a column of quantities for each diameter, of which the user chose one.
fn other_diameter(it: &Unread<'_>) -> Option<Note> {
    let is_material = |column: usize| designation::find(it.table.places.caption(column)).is_some();
    (is_material(it.quantity?) && is_material(it.column))
        .then(|| it.table.places.remark(it.column, "is not used"))
}

/// Without quantities, `Order` or a column of 1, 2, 3 under no known caption could hold them.
fn possible_quantity(it: &Unread<'_>) -> Option<Note> {
    let word = vocabulary::of_folded(&it.caption.key);
    let is_order = word.has(Term::Group) && word.has(Term::Filler) && it.holds_counts();
    let is_unnamed = (it.caption.is_foreign() || it.caption.quantity_rank().is_some())
        && !["№", "#"].contains(&it.table.places.caption(it.column));
    let counts_up = it.table.profile(it.column).is_numbering && is_unnamed;
    let doubt = it.doubt("could be the quantity, but each row is read as one piece");
    (it.quantity.is_none() && it.is_count_open && (is_order || counts_up)).then(|| {
        doubt.with(it.choose(Role::Quantity)).with(it.table.places.choose_none(Role::Quantity))
    })
}

/// A second column of quantities, or small counts that neither run in order nor have a known caption.
fn possible_multiplier(it: &Unread<'_>) -> Option<Note> {
    let quantity = it.quantity.filter(|&at| !it.table.captions[at].is_total_quantity())?;
    let amounts = &it.table.profile(it.column).amounts;
    let is_open =
        it.is_count_open && !it.reading.is_stated(Role::Sets) && !it.table.context.is_stock();
    let belongs_to_length = it.column.checked_sub(1).is_some_and(|before| {
        before != it.reading.length_column()
            && it.table.captions[before].length_rank(List::Parts).is_some()
    });
    let is_named = it.caption.quantity_rank().is_some()
        && !it.caption.mentions(Term::Progress)
        && !belongs_to_length;
    let looks_so = it.caption.is_foreign()
        && !amounts.is_sorted()
        && amounts.iter().all(|amount| (1.0..=MOST_SETS).contains(amount))
        && amounts.iter().any(|&amount| amount < 4.0)
        && (1..amounts.len()).any(|at| amounts[..at].contains(&amounts[at]));
    let matters = it.holds_counts()
        && amounts.iter().any(|&amount| amount > 1.0)
        && it.differs_from(quantity);
    (is_open && matters && (is_named || looks_so)).then(|| {
        let name = it.table.places.name(quantity);
        let doubt = it
            .doubt(format_args!("is not used, but could multiply the quantities of column {name}"));
        doubt.with(it.choose(Role::Sets)).with(it.choose(Role::Ignored))
    })
}

/// A column that says yes in some rows, and no or nothing in the others.
fn ticks(it: &Unread<'_>) -> Option<Note> {
    let holds_ticks = it.table.profile(it.column).holds_answers
        && it.table.sample_rows().any(|row| !says(row.cell(it.column), &[Term::Yes]));
    let is_open = !it.reading.is_stated(Role::Enabled)
        && !it.caption.mentions_any(&[Term::Other, Term::Enabled, Term::Disabled]);
    (holds_ticks && is_open).then(|| {
        let note = it
            .table
            .places
            .remark(it.column, "says yes or no, but every row counts, and none is set apart");
        let note = note.with(it.choose(Role::Enabled)).with(it.reading.also_material(it.column));
        if it.caption.mentions(Term::Progress) {
            note.with(it.choose(Role::Ignored)).into_doubt()
        } else {
            note
        }
    })
}

/// Remarks that speak of a material or a mitre, and quantities that count no pieces.
fn telling_words(it: &Unread<'_>) -> Option<Note> {
    if !it.caption.is_any(&[Term::Remark, Term::Unit]) {
        return None;
    }
    let tells = |cell: &&Cell<'_>| match it.caption.is(Term::Unit) {
        true => says(cell, &[Term::OtherUnit]),
        false => {
            cell.text.contains('°')
                || mentions(cell, &[Term::Angle, Term::Cancelled])
                || substances(&cell.text).next().is_some()
                || designation::find(&cell.text).is_some_and(|it| it.strength == Strength::Sure)
        }
    };
    let texts: BTreeSet<&str> =
        it.table.sample(it.column).filter(tells).map(|cell| &*cell.text).collect();
    let cause = format!("is not used, though it says {}", quote_some(texts.iter().copied()));
    (!texts.is_empty()).then(|| it.table.places.remark(it.column, cause))
}

/// Here the column was read, as the material.
fn count_as_material(it: &Unread<'_>) -> Option<Note> {
    let is_named = it.caption.material_term().is_some_and(|term| term != Term::Letter);
    let is_open =
        it.quantity.is_none() && it.is_count_open && !it.reading.is_stated(Role::Material);
    (is_open && !is_named && it.holds_counts() && !it.table.context.is_stock()).then(|| {
        let doubt = it.doubt("is read as the material, but it could be the quantity");
        doubt.with(it.choose(Role::Quantity)).with(it.table.places.choose_none(Role::Quantity))
    })
}
