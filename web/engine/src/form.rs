//! The page's form, and the request that it stands for.

use std::collections::BTreeMap;

use onecut_job::{ColumnChoice, DecimalMark, Entry, Field, File, InputFormat};
use onecut_job::{Request, Role, Rows, Rule, TableOptions, Value};
use serde::Deserialize;

/// What messages call the text box.
const PASTED: &str = "pasted list";

/// Each rule with its control, and what messages call that.
pub const RULES: [(Field, &str, &str); 12] = [
    (Field::Kerf, "kerf", "Kerf"),
    (Field::Trim, "trim", "Trim"),
    (Field::EndTrim, "endTrim", "End trim"),
    (Field::MaxPieces, "maxPieces", "Most pieces"),
    (Field::MinOffcut, "minOffcut", "Shortest offcut"),
    (Field::ForbiddenLeftover, "forbiddenLeftover", "Forbidden leftover"),
    (Field::Weight, "weight", "Weight"),
    (Field::Splice, "splice", "Splice lap"),
    (Field::MinSegment, "minSegment", "Shortest segment"),
    (Field::NestMitres, "nestMitres", "Nest mitres"),
    (Field::Square, "square", "Square end"),
    (Field::Round, "round", "Round to"),
];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Form {
    /// Whether the text box holds anything.
    text: bool,
    parts: List,
    stock: List,
    skipped_materials: Vec<String>,
    pub settings: Settings,
}

#[derive(Deserialize)]
struct List {
    file: Option<String>,
    sheet: String,
    columns: BTreeMap<String, Vec<usize>>,
    rows: Vec<Row>,
}

#[derive(Deserialize)]
struct Row {
    material: String,
    length: String,
    count: String,
    price: String,
    label: String,
}

/// Single values as typed, by the name of their control.
#[derive(Deserialize)]
pub struct Settings(BTreeMap<String, String>);

impl Settings {
    /// `None` if it is blank.
    pub fn get(&self, control: &str) -> Option<&str> {
        filled(self.0.get(control)?)
    }
}

fn filled(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

impl Form {
    /// It fails with a control and what is wrong with it.
    pub fn request(
        &self,
        parts_file: Vec<u8>,
        stock_file: Vec<u8>,
    ) -> Result<Request, (&'static str, String)> {
        let get = |control: &str| self.settings.get(control);
        let rows = |control: &'static str| match get(control) {
            Some(text) => {
                text.parse::<Rows>().map_err(|cause| (control, format!("`{text}`: {cause}")))
            }
            None => Ok(Rows::default()),
        };
        let mut request = Request::default();
        request.file = self.parts_file().map(|name| File::new(name, parts_file));
        request.stock_files.extend(self.stock_file().map(|name| File::new(name, stock_file)));
        request.items = self.parts.entries("part");
        request.stock = self.stock.entries("stock");
        request.parts_table = self.parts.table();
        if let Some(source) = get("materials") {
            request.parts_table.columns.push(self.parts.materials_from(source));
        }
        request.stock_table = self.stock.table();
        request.skipped_materials.clone_from(&self.skipped_materials);

        request.parts_table.header_row = get("headerRow").and_then(|row| row.parse().ok());
        request.parts_table.skip_rows = rows("skipRows")?;
        request.parts_table.keep_rows = rows("keepRows")?;
        request.parts_table.unit = get("partsUnit").and_then(|name| name.parse().ok());
        for (field, control, name) in RULES {
            // `3; Alu=1` is a general value, and one for a material.
            let values =
                get(control).into_iter().flat_map(|text| text.split(';')).filter_map(filled);
            request.rules.extend(values.map(|text| (field, Rule::from_text(name, text))));
        }
        request.partial = get("partial").map(|_| true);

        request.unit = get("unit").and_then(|name| name.parse().ok());
        request.decimal = get("decimal")
            .map(|name| if name == "comma" { DecimalMark::Comma } else { DecimalMark::Point });
        request.encoding = get("encoding").map(String::from);
        request.format = get("format").and_then(InputFormat::from_name);
        Ok(request)
    }

    pub fn parts_file(&self) -> Option<&str> {
        self.parts.file.as_deref().or(self.text.then_some(PASTED))
    }

    pub fn stock_file(&self) -> Option<&str> {
        self.stock.file.as_deref()
    }

    /// The row, from 0, that the request's entry at `index` comes from.
    pub fn row_of(&self, list: onecut_job::List, index: usize) -> usize {
        let list = if list == onecut_job::List::Stock { &self.stock } else { &self.parts };
        list.filled_rows().nth(index).map_or(0, |(at, _)| at)
    }
}

impl List {
    fn filled_rows(&self) -> impl Iterator<Item = (usize, &Row)> {
        self.rows.iter().enumerate().filter(|(_, row)| {
            let fields = [&row.material, &row.length, &row.count, &row.price, &row.label];
            fields.into_iter().any(|text| filled(text).is_some())
        })
    }

    fn entries(&self, noun: &str) -> Vec<Entry> {
        let entry = |(at, row): (usize, &Row)| {
            let mut entry = Entry::new(format!("{noun} row {}", at + 1), row.length.trim());
            entry.material = row.material.trim().into();
            entry.count = filled(&row.count).map(Value::from);
            entry.price = filled(&row.price).map(Value::from);
            entry.label = row.label.trim().into();
            entry
        };
        self.filled_rows().map(entry).collect()
    }

    /// `source` is `none`, or `headings`, which joins any columns that are chosen as the material.
    fn materials_from(&self, source: &str) -> ColumnChoice {
        let chosen = self.columns.get(&Role::Material.to_string()).filter(|_| source != "none");
        let numbers = chosen.into_iter().flatten().map(|column| format!(",{}", column + 1));
        ColumnChoice::new(Role::Material, &numbers.fold(source.to_owned(), |all, one| all + &one))
    }

    fn table(&self) -> TableOptions {
        let choice = |&role: &Role| {
            let columns = self.columns.get(&role.to_string())?;
            // A table cannot do without lengths, so the reader looks for another column.
            (role != Role::Length || !columns.is_empty()).then(|| ColumnChoice::at(role, columns))
        };
        let mut table = TableOptions::default();
        table.sheet = Some(self.sheet.clone()).filter(|name| !name.is_empty());
        table.columns = Role::ALL.iter().filter_map(choice).collect();
        table
    }
}
