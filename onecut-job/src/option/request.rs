//! All that a front end knows about a job: files, typed entries, rules and choices.

use std::collections::HashMap;
use std::ops::Range;

use super::choices::{File, InputFormat, List, TableOptions};
use super::entry::{Entry, Rule, Value};
use super::field::Field;
use super::kind::Kind;
use super::spec::Spec;
use super::values::Options;
use crate::value::{DecimalMark, Unit};

/// What to read. Start from [`Request::default`], set fields, and call [`read`](Self::read).
///
/// The stock is that of `file`, then of `stock_files`, then `stock`; the parts are those of `file`,
/// then of `more_files`, then `items`. A rule that is set here overrides that of a file, and the
/// rule of a material goes before the general one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// The parts, or a whole problem.
    pub file: Option<File>,
    /// More files of parts, which are read like `file` and join the same job.
    pub more_files: Vec<File>,
    /// Tables or JSON lists of stock.
    pub stock_files: Vec<File>,
    /// More stock.
    pub stock: Vec<Entry>,
    /// More parts.
    pub items: Vec<Entry>,

    /// The length that each cut destroys.
    pub kerf: Option<Rule>,
    /// The length removed from each bar before it is cut.
    pub trim: Option<Rule>,
    /// The length lost at the far end of each bar.
    pub end_trim: Option<Rule>,
    /// The most pieces in one bar.
    pub max_pieces: Option<Rule>,
    /// The shortest leftover worth keeping.
    pub min_offcut: Option<Rule>,
    /// The range of leftovers that no bar may have: `50..500` or `50..`.
    pub forbidden_leftover: Option<Rule>,
    /// Any rules, also those that have no field here. Of two for one material, the later holds.
    pub rules: Vec<(Field, Rule)>,
    /// Whether a plan may leave pieces uncut.
    pub partial: Option<bool>,

    /// The materials to plan. If it is empty, all are. A `*` at the end stands for any ending.
    pub materials: Vec<String>,
    /// The materials to leave out.
    pub skipped_materials: Vec<String>,

    /// Whether a doubt about the reading is an error.
    pub strict: bool,
    /// The unit of the plan, and of lengths that state none.
    pub unit: Option<Unit>,
    /// The decimal mark of numbers that do not show it.
    pub decimal: Option<DecimalMark>,
    /// The code page of text files that are not Unicode, such as `windows-1250`.
    pub encoding: Option<String>,
    /// The format of `file`, if it is text.
    pub format: Option<InputFormat>,
    /// The sheet and columns of `file`.
    pub parts_table: TableOptions,
    /// The sheet and columns of each of `stock_files`.
    pub stock_table: TableOptions,

    /// The rows of each table that the survey shows, by their positions among those that are not empty.
    #[doc(hidden)]
    pub shown_rows: Range<usize>,
    /// Doubts that the front end has about its own reading of the user's values.
    #[doc(hidden)]
    pub doubts: Vec<String>,
    /// What [`set`](Self::set) was given, apart from entries and rules. A field above goes before it.
    pub(crate) options: Options,
    /// The values that [may name a file](Spec::may_name_file), which may not have been added yet.
    pub(crate) for_files: Vec<(&'static Spec, String)>,
}

/// How the project's own front ends set the options of [the table](crate::option). Each fails with
/// what is wrong with the value, and the front end says where that was written.
#[doc(hidden)]
impl Request {
    /// Sets an option. `name` is what later messages call the value.
    pub fn set(
        &mut self,
        option: &'static Spec,
        name: &str,
        value: impl Into<Value>,
    ) -> Result<(), String> {
        let value = value.into();
        match (option.kind, value) {
            (Kind::StockFile, _) => return Err("a front end loads a file itself".into()),
            (Kind::Entry(list), value) => {
                let entry = Entry::from_text(name, &value.to_string());
                if list == List::Stock { &mut self.stock } else { &mut self.items }.push(entry);
            }
            (Kind::Rule(field, _), Value::Text(text)) => {
                self.rules.push((field, Rule::from_text(name, &text)));
            }
            (Kind::Rule(field, _), value) => self.rules.push((field, Rule::new(name, value))),
            (_, Value::Text(text)) if option.may_name_file(&text) => {
                self.for_files.push((option, text))
            }
            (_, value) => self.options.set(option, &value.to_string(), None)?,
        }
        Ok(())
    }

    /// Sets an option from a list of names and values. It refuses a list in which one value would
    /// override another, since the writer cannot have meant both.
    pub fn set_all<N: AsRef<str>, V: Into<Value>>(
        &mut self,
        option: &'static Spec,
        values: impl IntoIterator<Item = (N, V)>,
    ) -> Result<(), String> {
        let first_rule = self.rules.len();
        for (count, (name, value)) in values.into_iter().enumerate() {
            let value: Value = value.into();
            if count > 0 && !option.takes_several() && !option.may_name_file(&value.to_string()) {
                return Err("it takes one value".into());
            }
            self.set(option, name.as_ref(), value)?;
        }
        let mut by_material = HashMap::new();
        for (_, rule) in &self.rules[first_rule..] {
            let material = rule.material.trim();
            if let Some(other) = by_material.insert(material.to_lowercase(), &rule.value)
                && *other != rule.value
            {
                let whom = if material.is_empty() { "every material" } else { material };
                return Err(format!(
                    "both {other} and {} are for {whom}; keep one, or name a material, as in Alu={}",
                    rule.value, option.example
                ));
            }
        }
        Ok(())
    }

    /// Sets an option for one file alone. `file` is its position among the files of parts, or among
    /// those of stock, as the option's scope says.
    pub fn set_for_file(
        &mut self,
        option: &'static Spec,
        file: usize,
        text: &str,
    ) -> Result<(), String> {
        self.options.set(option, text, Some(file))
    }

    /// The files of one list, in their order.
    pub(crate) fn files(&self, list: List) -> Vec<&File> {
        match list {
            List::Parts => self.file.iter().chain(&self.more_files).collect(),
            List::Stock => self.stock_files.iter().collect(),
        }
    }

    /// Adds a file of parts after those that are there.
    pub fn add_parts_file(&mut self, file: File) {
        match self.file {
            None => self.file = Some(file),
            Some(_) => self.more_files.push(file),
        }
    }
}
