//! Which column has which role: what the user chose, and what the stages of classifying add.

use crate::note::{Error, Result, quote};
use crate::option::{Role, Target};
use crate::read::table::layout::Table;
use crate::value::Per;

/// How a column adds to the name of a row's material.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Share {
    /// Its text is a part of the name.
    Name,
    /// The same, but a blank means that there is none: a grade, a finish.
    Quality,
    /// With other such columns it makes one size: `70 x 45`.
    Dimension,
    /// Its text holds the material among other words.
    Described,
}

/// Whether heading rows name materials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HeadingRows {
    #[default]
    IfTheyLookSo,
    Always,
    Never,
}

#[derive(Debug, Default)]
pub struct Roles {
    /// Every column that is used, with its role. The label can be a material too.
    used: Vec<(Role, usize)>,
    /// The roles that the user settled, with a column or with none.
    chosen: Vec<Role>,
    /// The columns of the material, in the order of its name.
    pub material: Vec<(usize, Share)>,
    /// Whether each column of quantities is headed by its material, as in a bar schedule.
    pub is_quantity_by_material: bool,
    pub heading_rows: HeadingRows,
    /// What the prices are for, unless a row says otherwise.
    pub price_per: Per,
    /// Whether their caption names a measure that onecut lacks, so that each row must name another.
    pub is_price_foreign: bool,
    /// In a list that onecut wrote, the column that gives the angle of a square end.
    pub square: Option<usize>,
    /// In such a list, the column that gives the section of a part from a DSTV file.
    pub dstv: Option<usize>,
    /// Whether some column tells sections apart, and not just what they are made of.
    pub has_section: bool,
}

impl Roles {
    /// Takes the user's choices.
    pub fn choose(&mut self, table: &Table<'_>) -> Result<()> {
        for &role in Role::ALL {
            let choices = table.context.options.columns.iter().filter(|choice| choice.role == role);
            let kept = if role == Role::Ignored { usize::MAX } else { 1 };
            for choice in choices.rev().take(kept) {
                self.chosen.push(role);
                let mut columns = match &choice.target {
                    Target::At(columns) => columns.clone(),
                    Target::Named(names) => self.named(table, role, names)?,
                };
                if let Some(missing) = columns.iter().find(|&&column| column >= table.width()) {
                    return Err(not_there(table, role, &(missing + 1).to_string()));
                }
                columns.truncate(if role.is_shared() { usize::MAX } else { 1 });
                columns.into_iter().for_each(|column| self.set(role, column));
            }
        }
        if self.is_chosen(Role::Material) && self.heading_rows != HeadingRows::Always {
            self.heading_rows = HeadingRows::Never;
        }
        let [lengths, counts] = [Role::Length, Role::Quantity].map(|role| self.all(role).count());
        let has_done = self.get(Role::Done).is_some();
        let cause = match (lengths, counts) {
            _ if has_done && table.context.is_stock() => "only parts can be made already",
            (..=1, ..=1) => return Ok(()),
            _ if table.context.is_stock() => "stock takes one column of lengths, and one of counts",
            (lengths, counts) if counts <= 1 || counts == lengths => return Ok(()),
            _ => "name one column of quantities, or one for each column of lengths",
        };
        Err(table.fault(cause).into())
    }

    fn named(&mut self, table: &Table<'_>, role: Role, names: &str) -> Result<Vec<usize>> {
        let find = |name: &str| {
            let mut columns = 0..table.width();
            let by_header = columns
                .clone()
                .find(|&at| !name.is_empty() && table.places.caption(at).to_lowercase() == name);
            let by_letter = columns.find(|&at| table.places.letter(at).eq_ignore_ascii_case(name));
            let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            by_header.or(by_letter).or(by_number)
        };
        if let Some(column) = find(names) {
            return Ok(vec![column]);
        }
        let mut columns = Vec::new();
        for name in names.split(|c| c == ',' && role.is_shared()).map(str::trim) {
            match (find(name), name) {
                (Some(column), _) => columns.push(column),
                (None, "none") => {}
                (None, "headings") if role == Role::Material => {
                    self.heading_rows = HeadingRows::Always
                }
                (None, _) => return Err(not_there(table, role, name)),
            }
        }
        Ok(columns)
    }

    pub fn is_chosen(&self, role: Role) -> bool {
        self.chosen.contains(&role)
    }

    pub fn set(&mut self, role: Role, column: usize) {
        self.used.push((role, column));
    }

    /// The first column that has `role`.
    pub fn get(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        self.used.iter().filter(move |used| used.0 == role).map(|used| used.1)
    }

    /// Every column that is used, with its role.
    pub fn used(&self) -> &[(Role, usize)] {
        &self.used
    }

    /// The first role that `column` was given.
    pub fn of(&self, column: usize) -> Option<Role> {
        self.used.iter().find(|used| used.1 == column).map(|used| used.0)
    }

    /// The columns without a role, from the left.
    pub fn free(&self, table: &Table<'_>) -> Vec<usize> {
        let mut is_free = vec![true; table.width()];
        self.used.iter().for_each(|used| is_free[used.1] = false);
        (0..table.width()).filter(|&column| is_free[column]).collect()
    }

    /// The column of the length. Classifying the columns fails if there is none.
    pub fn length(&self) -> usize {
        self.get(Role::Length).unwrap_or_default()
    }
}

fn not_there(table: &Table<'_>, role: Role, name: &str) -> Error {
    table
        .fault(format_args!(
            "the {role} is said to be in the column {}, which is not there",
            quote(name)
        ))
        .into()
}
