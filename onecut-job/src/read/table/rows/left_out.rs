//! Rows that have figures, and yet are not to be cut: disabled parts, hardware and sheets.

use std::cell::OnceCell;
use std::collections::HashSet;

use crate::option::Role;
use crate::read::file::{Cell, Row};
use crate::read::table::cells::{amount, is_void, is_words, mentions, names, says};
use crate::read::table::columns::{Roles, Share};
use crate::read::table::layout::Table;
use crate::read::table::notes::Skip;
use crate::value::material::designation;
use crate::value::material::name::key;
use crate::value::{Convention, parse_length, without_approximation};
use crate::vocabulary::{self, Term};

/// A longer bolt may be cut from threaded rod.
const LONGEST_BOLT: f64 = 300.0;

pub struct Filter<'a> {
    table: &'a Table<'a>,
    roles: &'a Roles,
    /// The column that tells bars from sheets and hardware.
    classes: Option<usize>,
    /// A column of units, whether of the length or of the quantity.
    units: Option<usize>,
    /// Whether rows are enabled by a tick, so that a blank says no.
    is_ticked: bool,
    /// The materials of the rows that have a length.
    cut_materials: OnceCell<HashSet<String>>,
}

impl<'a> Filter<'a> {
    pub fn new(table: &'a Table<'a>, roles: &'a Roles) -> Self {
        let says_no = |column: usize| table.sample(column).any(|cell| says(cell, &[Term::No]));
        Self {
            table,
            roles,
            classes: (0..table.width()).find(|&column| table.profile(column).holds_classes),
            units: (0..table.width()).find(|&at| {
                table.captions[at].is(Term::Unit) && roles.of(at) != Some(Role::PriceUnit)
            }),
            is_ticked: roles.get(Role::Enabled).is_some_and(|column| !says_no(column)),
            cut_materials: OnceCell::new(),
        }
    }

    /// Why the row is left out, if it is.
    pub fn reason(&self, row: &Row<'_>) -> Option<Skip> {
        if self.is_disabled(row) {
            Some(Skip::Disabled)
        } else if self.has_other_unit(row) || self.is_hardware(row) || self.needs_no_length(row) {
            Some(Skip::NotCut)
        } else if self.states_rule(row) {
            Some(Skip::Setting)
        } else {
            self.as_sheet(row).or_else(|| self.is_other_goods(row).then_some(Skip::NoLength))
        }
    }

    /// A row that has the two sides of a sheet where its length should be. `Top plate` and `2x96`
    /// may be two boards, so only a word that is never used of bars leaves no doubt.
    fn as_sheet(&self, row: &Row<'_>) -> Option<Skip> {
        let length = row.cell(self.roles.length());
        if length.text.parse::<f64>().is_ok() {
            return None;
        }
        let (one, rest) = length.text.split_once(['x', 'X', '×', '*', 'х'])?;
        let is_side = parse_length(without_approximation(one), Convention::Mark('.')).is_ok();
        if !is_side || !rest.trim_start().starts_with(char::is_numeric) {
            return None;
        }
        let has = |term: Term| row.filled().any(|(_, cell)| names(cell, &[term]));
        if has(Term::Panel) || names(length, &[Term::Sheet]) {
            return Some(Skip::NotCut);
        }
        let is_sheet = has(Term::Sheet) && self.table.places.across.is_none();
        (is_sheet || self.has_own_material(row)).then_some(Skip::NoLength)
    }

    /// Whether a row without a length is more likely a bought item than a slip.
    fn is_other_goods(&self, row: &Row<'_>) -> bool {
        row.cell(self.roles.length()).is_empty() && self.has_own_material(row)
    }

    /// Whether a row's material is no section, and nothing else in the list is cut from it.
    fn has_own_material(&self, row: &Row<'_>) -> bool {
        let cells = |row: &Row<'_>| -> String {
            let texts = self.roles.all(Role::Material).map(|column| &*row.cell(column).text);
            texts.collect::<Vec<&str>>().join(" ")
        };
        let cut_materials = || {
            let rows = self.table.body.iter();
            let names: HashSet<String> =
                rows.filter(|row| row.cell(self.roles.length()).is_numeric()).map(cells).collect();
            names.iter().map(|name| key(name)).collect()
        };
        let name = cells(row);
        let is_section = designation::find(&name)
            .is_some_and(|it| it.strength > designation::Strength::Doubtful);
        // No option names the entries of a table that runs across, so a doubt could not be settled.
        self.table.places.across.is_none()
            && !name.trim().is_empty()
            && (self.roles.material.iter())
                .all(|&(column, share)| share == Share::Quality || !row.cell(column).is_empty())
            && !is_section
            && !self.cut_materials.get_or_init(cut_materials).contains(&key(&name))
    }

    fn is_disabled(&self, row: &Row<'_>) -> bool {
        let Some(column) = self.roles.get(Role::Enabled) else { return false };
        let cell = row.cell(column);
        match &self.table.captions[column] {
            _ if says(cell, &[Term::Cancelled]) => true,
            caption if caption.is(Term::Disabled) => says(cell, &[Term::Yes]),
            caption if caption.is_any(&[Term::Status, Term::Remark]) => false,
            _ => says(cell, &[Term::No]) || self.is_ticked && cell.is_empty(),
        }
    }

    fn has_other_unit(&self, row: &Row<'_>) -> bool {
        let has = |column: Option<usize>, terms: &[Term]| {
            column.is_some_and(|at| says(row.cell(at), terms))
        };
        let length = row.cell(self.roles.length());
        let in_length =
            length.text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        has(self.roles.get(Role::Unit), &[Term::Pieces, Term::Area, Term::OtherUnit])
            || has(self.units, &[Term::Area])
            || has(self.classes, &[Term::NotLinear])
            || length.starts_with_digit()
                && in_length.len() > 1
                && vocabulary::of(in_length).has(Term::Area)
    }

    /// A part's name may mention a bolt that it takes, so there the thread must go with it.
    fn is_hardware(&self, row: &Row<'_>) -> bool {
        let names_hardware = |cell: &Cell<'_>, has: fn(&Cell<'_>, &[Term]) -> bool| {
            has(cell, &[Term::Hardware])
                && (!mentions(cell, &[Term::Shape, Term::Series, Term::Other])
                    || vocabulary::of_each(&cell.text)
                        .last()
                        .is_some_and(|it| it.has(Term::Hardware)))
                && designation::find(&cell.text).is_none_or(|found| {
                    found.name.len() < cell.text.len()
                        && found.strength < designation::Strength::Sure
                })
        };
        let has_thread = |cell: &Cell<'_>| {
            let words = cell.text.split(|c: char| c == ' ' || c >= '\u{2e80}');
            let mut words = words.filter_map(|word| word.strip_prefix(['M', 'М']));
            words.any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        let is_short =
            || amount(row.cell(self.roles.length())).is_none_or(|length| length <= LONGEST_BOLT);
        let label = self.roles.get(Role::Label);
        let columns = self.roles.all(Role::Material).chain(label);
        let is_material = |column: usize| {
            self.roles.material.contains(&(column, Share::Name)) && label != Some(column)
        };
        let mut texts = row.filled().map(|(_, cell)| cell);
        columns
            .clone()
            .any(|column| is_material(column) && names_hardware(row.cell(column), mentions))
            || columns.into_iter().any(|column| has_thread(row.cell(column)))
                && is_short()
                && texts.any(|cell| names_hardware(cell, names))
    }

    /// Whether a row lacks its length with good reason, and not by a slip.
    fn needs_no_length(&self, row: &Row<'_>) -> bool {
        let length = row.cell(self.roles.length());
        const GOODS: [Term; 4] = [Term::Hardware, Term::Bought, Term::Sheet, Term::Panel];
        if !is_void(length) && length.text != "0" {
            return is_words(length) && !length.is_lost() && names(length, &GOODS);
        }
        let mut sections =
            self.roles.material.iter().filter(|material| material.1 != Share::Quality);
        let is_nameless = self
            .roles
            .get(Role::Label)
            .is_none_or(|label| amount(row.cell(label)).is_some() || row.cell(label).is_empty());
        let lacks_section =
            || {
                let mut cells = self.roles.material.iter().map(|material| row.cell(material.0));
                // At the top, such a row is more likely an assembly of the rows below it.
                let is_below_a_part = || {
                    let mut rows = self.table.sample_rows();
                    let first = rows.find(|row| row.cell(self.roles.length()).is_numeric());
                    first.is_some_and(|first| first.number < row.number)
                };
                self.roles.has_section
                    && is_below_a_part()
                    && cells.all(|cell| !cell.text.contains(char::is_numeric))
                    && self.roles.material.iter().all(|&(column, share)| {
                        share == Share::Quality || !row.cell(column).is_empty()
                    })
            };
        let is_bar = |column: usize| {
            let cell = row.cell(column);
            mentions(cell, &[Term::Shape, Term::Series]) && designation::find(&cell.text).is_some()
        };
        is_void(length) && !length.is_empty() && !self.roles.all(Role::Material).any(is_bar)
            || self.units.is_some_and(|column| says(row.cell(column), &[Term::OtherUnit]))
            || lacks_section()
            || is_nameless && sections.any(|&(column, _)| is_void(row.cell(column)))
            || row.filled().any(|(_, cell)| names(cell, &GOODS))
    }

    /// `Kerf, 3` or `Stock length, 6000` below the parts.
    fn states_rule(&self, row: &Row<'_>) -> bool {
        let mut cells = row.filled().map(|(_, cell)| cell);
        let (Some(name), Some(_), None) = (cells.next(), cells.next(), cells.next()) else {
            return false;
        };
        let is_stock = || {
            !self.table.context.is_stock()
                && mentions(name, &[Term::Stock])
                && mentions(name, &[Term::Length])
        };
        !name.starts_with_digit() && (says(name, &[Term::Kerf]) || is_stock())
    }
}
