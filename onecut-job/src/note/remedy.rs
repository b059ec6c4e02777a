//! What the user can do about a note.

use std::fmt;

use super::place::Field;
use super::quote::quote;
use crate::option::{InputFormat, List, Role, Rows};
use crate::value::Unit;

/// What the user can do about a note. It displays as an order that names no flag and no control.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Give a list of parts.
    AddParts,
    /// Give stock, of this material if there is one.
    AddStock(Option<String>),
    /// Say which material a stock entry is of. This one is an example.
    NameStockMaterial(String),
    /// Plan one material alone. This one is an example.
    ChooseMaterial(String),
    /// Leave this material out.
    SkipMaterial(String),
    /// Give a role to a column.
    ChooseColumn {
        /// Whose table it is.
        list: List,
        /// What the column holds.
        role: Role,
        /// A letter, or several letters split by commas.
        column: String,
    },
    /// Say which column has a role, where there is none to suggest.
    NameColumn {
        /// Whose table it is.
        list: List,
        /// What the column holds.
        role: Role,
    },
    /// Take the heading rows between the entries as their materials.
    UseHeadingRows(List),
    /// Say that this row of the parts file is the header.
    ChooseHeaderRow(usize),
    /// Leave out these rows of the parts file.
    SkipRows(Rows),
    /// Read these rows of the parts file as parts.
    KeepRows(Rows),
    /// Say that the lengths of the parts file are in this unit, whatever its header says.
    StatePartsUnit(Unit),
    /// Say that no column has a role.
    NoColumn {
        /// Whose table it is.
        list: List,
        /// What no column holds.
        role: Role,
    },
    /// Name the sheet that holds the list.
    ChooseSheet(List),
    /// State the unit of plain numbers. This one is an example.
    StateUnit(Unit),
    /// State the decimal mark.
    StateDecimalMark,
    /// State the code page.
    StateEncoding,
    /// Have the parts file read in this format.
    StateFormat(InputFormat),
    /// Let the plan leave pieces uncut.
    AllowPartial,
    /// Set a rule, for this material if there is one.
    SetRule {
        /// Which rule it is.
        field: Field,
        /// The material that needs it.
        material: Option<String>,
        /// The value, or a word in capitals that stands for one.
        value: String,
    },
    /// Raise the limit on time or work.
    SearchLonger,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AddParts => f.write_str("add a list of parts"),
            Self::AddStock(None) => f.write_str("add stock"),
            Self::AddStock(Some(name)) => write!(f, "add stock of {}", quote(name)),
            Self::NameStockMaterial(name) => {
                write!(f, "give the stock a material, such as {}", quote(name))
            }
            Self::ChooseMaterial(name) => write!(f, "choose a material, such as {}", quote(name)),
            Self::SkipMaterial(name) => write!(f, "leave out {}", quote(name)),
            Self::NameColumn { role, .. } => write!(f, "choose the column of the {role}"),
            Self::UseHeadingRows(_) => f.write_str("take the heading rows as the material"),
            Self::ChooseHeaderRow(row) => write!(f, "take row {row} as the header"),
            Self::SkipRows(rows) => write!(f, "leave out {}", rows.worded()),
            Self::KeepRows(rows) => write!(f, "read {} as parts", rows.worded()),
            Self::StatePartsUnit(unit) => write!(f, "say that the list is in {}", unit.symbol()),
            Self::ChooseColumn { role: Role::Ignored, column, .. } => {
                write!(f, "ignore column {column}")
            }
            Self::ChooseColumn { role: Role::Enabled, column, .. } => {
                write!(f, "let column {column} say which rows count")
            }
            Self::ChooseColumn { role, column, .. } => {
                write!(f, "choose column {column} as the {role}")
            }
            Self::NoColumn { role, .. } => write!(f, "say that no column is the {role}"),
            Self::ChooseSheet(_) => f.write_str("choose the sheet"),
            Self::StateUnit(unit) => write!(f, "state the unit, such as {}", unit.symbol()),
            Self::StateDecimalMark => f.write_str("state the decimal mark"),
            Self::StateEncoding => f.write_str("state the encoding"),
            Self::StateFormat(format) => write!(f, "state the format {}", format.name()),
            Self::AllowPartial => f.write_str("allow a partial plan"),
            Self::SetRule { field, material, value } => {
                write!(f, "set the {field} to {value}")?;
                material.as_ref().map_or(Ok(()), |name| write!(f, " for {}", quote(name)))
            }
            Self::SearchLonger => f.write_str("let the search run longer"),
        }
    }
}
