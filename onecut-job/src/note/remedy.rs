//! What the user can do about a note.

use std::fmt;
use std::sync::Arc;

use super::quote::quote;
use crate::option::{self, Field, InputFormat, List, Role, Rows, Spec};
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
    /// Leave out these rows of the stock file.
    #[doc(hidden)]
    SkipStockRows(Rows),
    /// Say that a comma starts the decimals.
    #[doc(hidden)]
    StateDecimalComma,
    /// Another remedy, for the one of several files that has this name.
    #[doc(hidden)]
    ForFile(Box<Self>, Arc<str>),
}

impl Remedy {
    /// Leave out these rows of the table of `list`.
    pub(crate) fn skip_rows(list: List, rows: Rows) -> Self {
        if list == List::Stock { Self::SkipStockRows(rows) } else { Self::SkipRows(rows) }
    }

    pub(super) fn skips_rows(&self) -> bool {
        matches!(self, Self::SkipRows(_) | Self::SkipStockRows(_))
    }
}

#[doc(hidden)]
impl Remedy {
    /// The options that it would set, each with its value. Any one will do. A word in capitals
    /// stands for a value that the user supplies.
    pub fn options(&self) -> Vec<(&'static Spec, String)> {
        let one =
            |option: &'static Spec, value: &dyn fmt::Display| vec![(option, value.to_string())];
        let open = |option: &'static Spec| (option, option.value_name.to_owned());
        let column = |list: &List, role: &Role, column: &str| {
            let option = if *list == List::Stock { option::STOCK_COLUMN } else { option::COLUMN };
            one(option, &format_args!("{role}={column}"))
        };
        match self {
            Self::AddParts => one(option::ITEM, &option::ITEM.example),
            Self::AddStock(None) => {
                vec![(option::STOCK, option::STOCK.example.into()), open(option::STOCK_FILE)]
            }
            Self::AddStock(Some(name)) => one(option::STOCK, &format_args!("{name}=LENGTH")),
            Self::NameStockMaterial(name) => {
                one(option::STOCK, &format_args!("{name}=LENGTH:COUNT"))
            }
            Self::ChooseMaterial(name) => one(option::MATERIAL, name),
            Self::SkipMaterial(name) => one(option::SKIP_MATERIAL, name),
            Self::ChooseColumn { list, role, column: letters } => column(list, role, letters),
            Self::NameColumn { list, role } => column(list, role, "COLUMN"),
            Self::UseHeadingRows(list) => column(list, &Role::Material, "headings"),
            Self::NoColumn { list, role } => column(list, role, "none"),
            Self::ChooseHeaderRow(row) => one(option::HEADER_ROW, row),
            Self::SkipRows(rows) => one(option::SKIP_ROWS, rows),
            Self::SkipStockRows(rows) => one(option::STOCK_SKIP_ROWS, rows),
            Self::KeepRows(rows) => one(option::KEEP_ROWS, rows),
            Self::StatePartsUnit(unit) => one(option::PARTS_UNIT, &unit.symbol()),
            Self::ChooseSheet(List::Parts) => vec![open(option::SHEET)],
            Self::ChooseSheet(List::Stock) => vec![open(option::STOCK_SHEET)],
            Self::StateUnit(unit) => one(option::UNIT, &unit.symbol()),
            Self::StateDecimalMark => {
                let marks = option::DECIMAL.kind.choices().into_iter();
                marks.map(|mark| (option::DECIMAL, mark.into())).collect()
            }
            Self::StateDecimalComma => one(option::DECIMAL, &"comma"),
            Self::ForFile(remedy, file) => {
                let options = remedy.options().into_iter();
                options.map(|(option, value)| (option, format!("{value}@{file}"))).collect()
            }
            Self::StateEncoding => vec![open(option::ENCODING)],
            Self::StateFormat(format) => one(option::INPUT_FORMAT, &format.name()),
            Self::AllowPartial => one(option::PARTIAL, &true),
            Self::SetRule { field, material, value } => {
                let value =
                    material.as_ref().map_or(value.clone(), |name| format!("{name}={value}"));
                option::of_rule(*field).map(|option| (option, value)).into_iter().collect()
            }
            Self::SearchLonger => vec![open(option::TIME_LIMIT), open(option::WORK_LIMIT)],
        }
    }

    /// The remedy as an order, such as `add --skip-rows 4`. `verb` is the front end's word for
    /// setting an option, and `spell` writes one with its value, unless the front end lacks it. The
    /// order is empty if it lacks them all.
    pub fn worded(
        &self,
        verb: &str,
        spell: &dyn Fn(&'static Spec, &str) -> Option<String>,
    ) -> String {
        let options = self.options();
        let spelt: Vec<String> =
            options.iter().filter_map(|(option, value)| spell(option, value)).collect();
        // Where the value is an example, or the option does not show its effect, a few words lead.
        let lead = match self {
            _ if spelt.is_empty() => return String::new(),
            Self::AddParts => &format!("give a list of them, or {verb}"),
            Self::NameStockMaterial(_) => "name its material, as in",
            Self::ChooseMaterial(_) => "choose one, as in",
            Self::StateUnit(_) => "state the unit, as in",
            Self::StateEncoding => "name the code page with",
            Self::AllowPartial => "cut what the stock allows with",
            Self::SearchLonger => "search longer with",
            _ => verb,
        };
        format!("{lead} {}", spelt.join(" or "))
    }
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
            Self::SkipStockRows(rows) => write!(f, "leave out {} of the stock", rows.worded()),
            Self::KeepRows(rows) => write!(f, "read {} as parts", rows.worded()),
            Self::StatePartsUnit(unit) => write!(f, "say that the list is in {}", unit.symbol()),
            Self::ChooseColumn { role: Role::Ignored, column, .. } => {
                write!(f, "ignore column {column}")
            }
            Self::ChooseColumn { role: Role::Enabled, column, .. } => {
                write!(f, "let column {column} say which rows count")
            }
            Self::ChooseColumn { role: Role::Done, column, .. } => {
                write!(f, "let column {column} say how many pieces are made already")
            }
            Self::ChooseColumn { role, column, .. } => {
                write!(f, "choose column {column} as the {role}")
            }
            Self::NoColumn { role, .. } => write!(f, "say that no column is the {role}"),
            Self::ChooseSheet(_) => f.write_str("choose the sheet"),
            Self::StateUnit(unit) => write!(f, "state the unit, such as {}", unit.symbol()),
            Self::StateDecimalMark => f.write_str("state the decimal mark"),
            Self::StateDecimalComma => f.write_str("say that a comma starts the decimals"),
            Self::ForFile(remedy, _) => remedy.fmt(f),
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
