//! What the user has said about a job: the fields of its request, the options that were set in it,
//! and below those the options of its JSON files.

use super::json;
use crate::note::{Error, Note, Place, Result, quote, quote_some};
use crate::option::{self, File, InputFormat, List, Options, Request, Scope, Spec, TableOptions};
use crate::value::{DecimalMark, Unit};

pub struct Stated<'a> {
    pub request: &'a Request,
    pub options: Options,
    /// How many files hold parts, which a shop's JSON file does not.
    pub part_file_count: usize,
}

/// The options that JSON files have given so far.
#[derive(Default)]
pub struct FromFiles<'a> {
    options: Options,
    earlier: Vec<&'a json::Stated>,
}

impl<'a> FromFiles<'a> {
    /// Adds the options of the parts file at position `at`. One that has parts keeps to itself what
    /// it says about reading them, while one without speaks for the other files.
    pub fn add(
        &mut self,
        request: &Request,
        at: usize,
        file: &'a json::Json<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        for stated in &file.options {
            let (option, value) = (stated.value.0, &stated.value.1);
            let is_own = option.scope == Scope::PartsFile && file.has_parts();
            if option.may_name_file(value) {
                let set = set_for_named_file(&mut self.options, request, option, value);
                set.map_err(|cause| Error::at(stated.place.clone(), cause))?;
                continue;
            }
            let set = self.options.set(option, value, is_own.then_some(at));
            set.map_err(|cause| Error::at(stated.place.clone(), cause))?;
            if is_own || option.repeats {
                continue;
            }
            if self.earlier.iter().any(|other| other.value.0 == option && other.value.1 != *value) {
                let cause =
                    "an earlier file has another value for this, and this one holds for both";
                notes.push(Note::doubt(stated.place.clone(), cause));
            }
            self.earlier.push(stated);
        }
        Ok(())
    }

    pub fn under(mut self, request: &Request, part_file_count: usize) -> Result<Stated<'_>> {
        self.options.extend(&request.options);
        for (option, text) in &request.for_files {
            let set = set_for_named_file(&mut self.options, request, option, text);
            set.map_err(|cause| Error::at(Place::Job, cause))?;
        }
        Ok(Stated { request, options: self.options, part_file_count })
    }
}

/// Sets an option from `VALUE@FILE`. If the job has no such file, the `@` belongs to the value, as
/// it may in the name of a sheet or a column.
fn set_for_named_file(
    options: &mut Options,
    request: &Request,
    option: &'static Spec,
    text: &str,
) -> std::result::Result<(), String> {
    let (value, name) = text.split_once('@').unwrap_or((text, ""));
    let files = request.files(option.file_list().unwrap_or(List::Parts));
    let with_name = |own: &dyn Fn(&File) -> Option<&str>| -> Vec<usize> {
        (0..files.len()).filter(|&at| own(files[at]) == Some(name)).collect()
    };
    let found = match with_name(&|file| Some(&file.name)) {
        found if found.is_empty() => with_name(&|file| file.name.rsplit(['/', '\\']).next()),
        found => found,
    };
    if !found.is_empty() {
        return found.into_iter().try_for_each(|at| options.set(option, value, Some(at)));
    }
    options.set(option, text, None).map_err(|_| {
        let names = quote_some(files.iter().map(|file| &*file.name));
        let others = if names.is_empty() { String::new() } else { format!("; it has {names}") };
        format!("{} is for the file {}, which this list lacks{others}", quote(text), quote(name))
    })
}

impl Stated<'_> {
    /// Confines the remedies of a note to its own file, if its list has others.
    pub fn confine(&self, note: &mut Note) {
        let Some(place) = note.place().file().filter(|_| !note.remedies().is_empty()) else {
            return;
        };
        let is_own = |file: &&File| {
            place
                .strip_prefix(&*file.name)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with(", "))
        };
        let counts =
            [(List::Parts, self.part_file_count), (List::Stock, self.request.stock_files.len())];
        let files =
            counts.into_iter().filter(|it| it.1 > 1).flat_map(|it| self.request.files(it.0));
        note.file = files.into_iter().find(is_own).map(|file| file.name.as_str().into());
    }

    pub fn unit(&self) -> Option<Unit> {
        self.request.unit.or(self.options.get(option::UNIT))
    }

    pub fn partial(&self) -> bool {
        self.request.partial.or(self.options.get(option::PARTIAL)) == Some(true)
    }

    pub fn is_strict(&self) -> bool {
        self.request.strict || self.options.get(option::STRICT) == Some(true)
    }

    pub fn decimal(&self) -> Option<DecimalMark> {
        self.request.decimal.or(decimal_mark(&self.options))
    }

    /// The decimal mark of a table, if it is known.
    pub fn decimal_of(&self, file: &File) -> Option<DecimalMark> {
        match file.is_generated {
            true => decimal_mark(&self.request.options).or(Some(DecimalMark::Point)),
            false => self.decimal(),
        }
    }

    pub fn encoding(&self) -> Option<&str> {
        self.request.encoding.as_deref().or(self.options.texts(option::ENCODING).last())
    }

    pub fn materials(&self) -> Vec<String> {
        self.options.all(option::MATERIAL).chain(self.request.materials.clone()).collect()
    }

    pub fn skipped_materials(&self) -> Vec<String> {
        let fields = self.request.skipped_materials.clone();
        self.options.all(option::SKIP_MATERIAL).chain(fields).collect()
    }

    /// The format of the parts file at position `at`.
    pub fn format(&self, at: usize) -> Option<InputFormat> {
        let options = self.options.for_file(at);
        let named = options.texts(option::INPUT_FORMAT).last().and_then(InputFormat::from_name);
        self.request.format.or(named)
    }

    /// How to read the parts file at position `at`.
    pub fn parts_table(&self, at: usize) -> TableOptions {
        let options = self.options.for_file(at);
        let fields = self.request.parts_table.clone();
        TableOptions {
            sheet: fields.sheet.or(options.get(option::SHEET)),
            columns: options.all(option::COLUMN).chain(fields.columns).collect(),
            header_row: fields.header_row.or(options.get(option::HEADER_ROW)),
            skip_rows: options.all(option::SKIP_ROWS).chain([fields.skip_rows]).collect(),
            keep_rows: options.all(option::KEEP_ROWS).chain([fields.keep_rows]).collect(),
            unit: fields.unit.or(options.get(option::PARTS_UNIT)),
        }
    }

    /// The unit of the parts in the JSON file at position `at`. Where tables stand beside it, a
    /// unit that is given for all files is taken to be theirs alone.
    pub fn json_parts_unit(&self, at: usize, has_tables: bool) -> Option<Unit> {
        match has_tables {
            true => self.options.only_for_file(at).get(option::PARTS_UNIT),
            false => self.parts_table(at).unit,
        }
    }

    /// How to read the stock file at position `at`.
    pub fn stock_table(&self, at: usize) -> TableOptions {
        let options = self.options.for_file(at);
        let fields = self.request.stock_table.clone();
        TableOptions {
            sheet: fields.sheet.or(options.get(option::STOCK_SHEET)),
            columns: options.all(option::STOCK_COLUMN).chain(fields.columns).collect(),
            skip_rows: options.all(option::STOCK_SKIP_ROWS).chain([fields.skip_rows]).collect(),
            ..fields
        }
    }
}

fn decimal_mark(options: &Options) -> Option<DecimalMark> {
    let word = options.texts(option::DECIMAL).last()?;
    Some(if word == "comma" { DecimalMark::Comma } else { DecimalMark::Point })
}
