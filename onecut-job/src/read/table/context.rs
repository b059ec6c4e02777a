//! What is known about a table before it is read.

use std::ops::Range;

use onecut_runtime::Number;

use crate::option::{List, Role, TableOptions, Target};
use crate::value::DecimalMark;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub list: List,
    pub options: &'a TableOptions,
    pub decimal: Option<DecimalMark>,
    /// Known for parts, if there is stock and none of it has a unit.
    pub longest_stock: Option<Number>,
    pub is_partial: bool,
    /// The material that the sheet is named after, or nothing.
    pub material: &'a str,
    /// The positions of the rows that the survey shows.
    pub shown_rows: &'a Range<usize>,
}

impl Context<'_> {
    pub fn is_stock(&self) -> bool {
        self.list == List::Stock
    }

    /// What the user said about `role`.
    pub fn target(&self, role: Role) -> Option<&Target> {
        self.options.columns.iter().rfind(|choice| choice.role == role).map(|choice| &choice.target)
    }
}
