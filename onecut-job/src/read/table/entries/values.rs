//! Reads the values in a row's cells, each with its place.

use std::sync::Arc;

use crate::job::profile::Profile;
use crate::note::{Note, Place, Result, quote};
use crate::option::Role;
use crate::read::draft::{Located, flawed};
use crate::read::file::{Kind, Row};
use crate::read::table::caption::{Basis, lone_unit};
use crate::read::table::cells::is_void;
use crate::read::table::columns::Roles;
use crate::read::table::layout::Table;
use crate::read::table::notes::Notes;
use crate::value::angle::parse_square;
use crate::value::{
    Convention, Flaw, Length, Parser, Per, Price, Weight, parse_cost, parse_length,
    parse_price_per, parse_weight, remark, typed_value, without_approximation,
};
use crate::vocabulary::Term;

/// How the numbers in a table are written, as far as they show it.
pub fn convention(table: &Table<'_>, roles: &Roles) -> Convention {
    if let Some(mark) = table.context.decimal {
        return mark.into();
    }
    let default = match table.separator {
        Some(b',') => Convention::AssumePoint,
        Some(b';') => Convention::Unknown,
        _ => Convention::FavourPoint,
    };
    let texts = |column: usize| {
        let cells = table.body.iter().map(move |row| row.cell(column));
        let texts = cells.filter(|cell| cell.kind == Kind::Text).map(|cell| &*cell.text);
        texts.map(|text| remark::split(text).map_or(text, |(value, _)| value))
    };
    let weights =
        (0..table.width()).filter(|&column| table.captions[column].mentions(Term::Weight)).take(2);
    let default = if default == Convention::Unknown {
        default.learn(weights.flat_map(texts))
    } else {
        default
    };
    // The lengths have the last word, as the other columns may have been filled elsewhere.
    let others = roles.all(Role::Quantity).chain(roles.get(Role::Cost));
    default.learn(others.flat_map(texts)).learn(texts(roles.length()))
}

pub struct Values<'a> {
    table: &'a Table<'a>,
    roles: &'a Roles,
    convention: Convention,
    /// Of each column, for the places of its cells.
    names: Vec<Arc<str>>,
}

impl<'a> Values<'a> {
    pub fn new(table: &'a Table<'a>, roles: &'a Roles, convention: Convention) -> Self {
        let names = (0..table.width()).map(|column| table.places.name(column).into()).collect();
        Self { table, roles, convention, names }
    }

    pub fn place(&self, row: &Row<'_>, column: usize) -> Place {
        self.table.places.cell(row, column, &self.names[column])
    }

    /// Refuses a cell whose value the spreadsheet has lost.
    pub fn check(&self, row: &Row<'_>, column: usize) -> Result<()> {
        let cell = row.cell(column);
        let cause = match cell.kind {
            Kind::Text | Kind::Number => return Ok(()),
            Kind::Date => {
                "is a date, which spreadsheets make of values like 3/8; format the column as text \
                 and type the value again"
            }
            Kind::Formula => {
                "has no saved value; open the workbook in a spreadsheet, and save it with its formulas recalculated"
            }
            Kind::Error => "is a spreadsheet's error; mend the formula",
        };
        Err(flawed(self.place(row, column), &cell.text, cause).into())
    }

    pub fn get<T>(
        &self,
        row: &Row<'_>,
        column: usize,
        parser: impl Fn(&str, Convention) -> std::result::Result<T, Flaw>,
    ) -> Result<Located<T>> {
        self.check(row, column)?;
        let cell = row.cell(column);
        Located::parsed(self.place(row, column), &cell.text, cell.parse(parser, self.convention))
    }

    /// The value of `role`, if it has a column and the cell is filled.
    pub fn optional<T>(
        &self,
        row: &Row<'_>,
        role: Role,
        parser: Parser<T>,
    ) -> Result<Option<Located<T>>> {
        let column = self.roles.get(role).filter(|&column| !row.cell(column).is_empty());
        // A dash among the counts of stock may mean none as well as no limit.
        let column = column.filter(|&column| role == Role::Quantity || !is_void(row.cell(column)));
        column.map(|column| self.get(row, column, parser)).transpose()
    }

    /// A price is for what its cell says, or else its row, or else its column.
    pub fn price(&self, row: &Row<'_>) -> Result<Option<Located<Price>>> {
        let column = self.roles.get(Role::Cost).filter(|&column| !row.cell(column).is_empty());
        let Some(column) = column else { return Ok(None) };
        let of_row = self.optional(row, Role::PriceUnit, |text, _| {
            Per::from_text(text).ok_or(Flaw::NotABasis)
        })?;
        let per = match of_row {
            Some(per) => Some(per.value),
            _ if self.roles.is_price_foreign => None,
            _ => Some(self.roles.price_per),
        };
        self.get(row, column, |text, mark| parse_price_per(text, mark, per)).map(Some)
    }

    /// The angle that the row gives a square end, if it says.
    pub fn square(&self, row: &Row<'_>) -> Result<Option<u8>> {
        let column = self.roles.square.filter(|&column| !row.cell(column).is_empty());
        column.map(|column| Ok(self.get(row, column, parse_square)?.value)).transpose()
    }

    /// The section that the row's DSTV file gave, if it says.
    pub fn dstv(&self, row: &Row<'_>) -> Result<Option<Box<Profile>>> {
        let column = self.roles.dstv.filter(|&column| !row.cell(column).is_empty());
        column.map(|column| Ok(Box::new(self.get(row, column, Profile::parse)?.value))).transpose()
    }

    /// A weight changes no cut, so one that cannot be read is a fault only in a chosen column.
    pub fn weight(&self, row: &Row<'_>) -> Result<Option<Located<Weight>>> {
        let Some(column) = self.roles.get(Role::Weight) else { return Ok(None) };
        let caption = &self.table.captions[column];
        let per = match caption.basis {
            Basis::Stated(Per::Length(unit)) => Some(unit),
            _ => None,
        };
        let weight = match (self.optional(row, Role::Weight, parse_cost), caption.mass) {
            (Ok(amount), Some(mass)) => {
                Ok(amount.map(|it| it.map(|amount| Weight { amount, mass, per })))
            }
            _ => self.optional(row, Role::Weight, parse_weight),
        };
        let weight =
            if self.roles.is_chosen(Role::Weight) { weight? } else { weight.unwrap_or(None) };
        let in_column = |weight: Weight| Weight { per: weight.per.or(per), ..weight };
        Ok(weight
            .filter(|weight| !weight.value.amount.is_zero())
            .map(|weight| weight.map(in_column)))
    }

    pub fn length(
        &self,
        row: &Row<'_>,
        column: usize,
        notes: &mut Notes,
    ) -> Result<Located<Length>> {
        let text = &*row.cell(column).text;
        let mut length =
            self.get(row, column, |text, mark| parse_length(without_approximation(text), mark))?;
        if without_approximation(text) != text {
            let cause =
                || format!("{} is taken as exact, as is any other approximate length", quote(text));
            notes.once("approximate length", || Note::new(length.place.clone(), cause()));
        }
        let row_unit =
            self.optional(row, Role::Unit, |text, _| lone_unit(text).ok_or(Flaw::NotAUnit))?;
        length.value.unit =
            length.value.unit.or(row_unit.map(|unit| unit.value)).or(self.table.unit_of(column));

        // An export can spell out a binary float: 1250.4999999999998.
        let value = length.value.value;
        if text.len() > 16
            && let Ok(typed) = typed_value(value.to_f64())
            && typed != value
            && value.is_decimal()
            && typed.denominator() <= 1_000_000
            && value.denominator() > 1_000_000
        {
            let cause =
                || format!("{} is read as {typed}, and other such lengths likewise", quote(text));
            notes.once("binary float", || Note::new(length.place.clone(), cause()));
            length.value.value = typed;
        }
        Ok(length)
    }
}
