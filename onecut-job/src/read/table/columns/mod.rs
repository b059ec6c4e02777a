//! The second stage: gives each column its role. Where one is ambiguous, the error names the choice
//! that settles it.

mod angles;
mod evidence;
mod headerless;
mod label;
mod length;
mod material;
mod one_line;
mod prices;
mod quantity;
mod ranking;
mod refusals;
mod roles;

use super::caption::Caption;
use super::cells::says;
use super::layout::{CLEAN_LIST, SOURCE, Table};
use super::notes::Notes;
use crate::job::profile::Profile;
use crate::note::Result;
use crate::option::{self, Role};
use crate::read::file::Cell;
use crate::vocabulary::Term;
use ranking::find_first;

pub use roles::{HeadingRows, Roles, Share};

/// Fills in `roles`, as far as it gets. Each step takes its columns from those that are still free.
pub fn classify(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) -> Result<()> {
    roles.choose(table)?;
    if table.is_own && table.places.caption(1) == CLEAN_LIST[1].0 {
        for (column, (_, role)) in CLEAN_LIST.into_iter().enumerate() {
            if !roles.is_chosen(role) {
                roles.set(role, column);
            }
        }
        roles.square = roles
            .free(table)
            .into_iter()
            .find(|&at| table.places.caption(at) == option::SQUARE.key);
        if let Some(column) = roles.square {
            roles.set(Role::Ignored, column);
        }
        roles.dstv =
            roles.free(table).into_iter().find(|&at| table.places.caption(at) == Profile::KEY);
        if let Some(column) = roles.dstv {
            roles.set(Role::Ignored, column);
        }
        let source = roles.free(table).into_iter().find(|&at| table.places.caption(at) == SOURCE);
        source.into_iter().for_each(|column| roles.set(Role::Ignored, column));
        roles.material = roles.all(Role::Material).map(|column| (column, Share::Name)).collect();
        return Ok(());
    }
    if table.header.is_some() {
        by_captions(table, roles, notes)?;
    } else {
        headerless::classify(table, roles, notes)?;
        length::find_unit(table, roles);
        material::classify(table, roles);
        headerless::find_label(table, roles, notes);
    }
    refusals::check(table, roles)
}

fn by_captions(table: &Table<'_>, roles: &mut Roles, notes: &mut Notes) -> Result<()> {
    length::find(table, roles)?;
    if table.context.is_stock() {
        prices::find_cost(table, roles, notes)?;
    }
    length::find_unit(table, roles);
    quantity::find(table, roles, notes)?;
    if !table.context.is_stock() {
        quantity::find_sets(table, roles, notes)?;
        angles::find(table, roles);
        find_first(table, roles, Role::MaxQuantity, |column| {
            is_max_quantity(&table.captions[column]) && table.profile(column).holds_counts
        });
        // Outside a partial plan, a column of this name can be anything.
        find_first(table, roles, Role::Value, |column| {
            table.context.is_partial && table.captions[column].is(Term::Value)
        });
    }
    find_first(table, roles, Role::Enabled, |column| enables_rows(table, column));
    material::classify(table, roles);
    label::find(table, roles);
    prices::find_weight(table, roles);
    Ok(())
}

fn is_max_quantity(caption: &Caption) -> bool {
    caption.mentions(Term::Max)
        && (caption.is(Term::Max) || caption.mentions_any(&[Term::Quantity, Term::Amount]))
}

fn enables_rows(table: &Table<'_>, column: usize) -> bool {
    let has = |terms: &[Term]| table.sample(column).any(|cell| says(cell, terms));
    match &table.captions[column] {
        caption if caption.is_any(&[Term::Enabled, Term::Disabled]) => {
            has(&[Term::Yes, Term::No]) || table.sample(column).any(Cell::is_lost)
        }
        caption => caption.is_any(&[Term::Status, Term::Remark]) && has(&[Term::Cancelled]),
    }
}
