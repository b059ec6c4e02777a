//! Flags and remedies, worded as keywords.

use onecut_cli::message::rule_argument;
use onecut_job::{List, Note, Remedy};

/// `--min-offcut 5` as `min_offcut='5'`.
pub fn keyword(flag: &str, value: &str) -> String {
    let name = flag.trim_start_matches('-').replace('-', "_");
    match value.parse::<f64>() {
        Ok(number) if number.is_finite() => format!("{name}={value}"),
        _ => format!("{name}={value:?}"),
    }
}

pub fn lines<'a>(notes: impl IntoIterator<Item = &'a Note>) -> Vec<String> {
    notes.into_iter().map(|note| note.worded(&remedy)).collect()
}

pub fn remedy(remedy: &Remedy) -> String {
    let column = |list: &List, choice: String| {
        keyword(if *list == List::Stock { "stock_column" } else { "column" }, &choice)
    };
    let argument = match remedy {
        Remedy::AddParts => "a file, a data frame or a list of parts".into(),
        Remedy::AddStock(None) => "stock=6000 or stock_file=\"rack.csv\"".into(),
        Remedy::AddStock(Some(name)) => keyword("stock", &format!("{name}=LENGTH")),
        Remedy::NameStockMaterial(name) => keyword("stock", &format!("{name}=LENGTH:COUNT")),
        Remedy::ChooseMaterial(name) => format!("material={name:?}"),
        Remedy::SkipMaterial(name) => format!("skip_material={name:?}"),
        Remedy::ChooseColumn { list, role, column: letters } => {
            column(list, format!("{role}={letters}"))
        }
        Remedy::NameColumn { list, role } => column(list, format!("{role}=COLUMN")),
        Remedy::NoColumn { list, role } => column(list, format!("{role}=none")),
        Remedy::UseHeadingRows(list) => column(list, "material=headings".into()),
        Remedy::ChooseHeaderRow(row) => format!("header_row={row}"),
        Remedy::SkipRows(rows) => keyword("skip_rows", &rows.to_string()),
        Remedy::KeepRows(rows) => keyword("keep_rows", &rows.to_string()),
        Remedy::StatePartsUnit(unit) => keyword("parts_unit", unit.symbol()),
        Remedy::ChooseSheet(List::Stock) => keyword("stock_sheet", "NAME"),
        Remedy::ChooseSheet(List::Parts) => keyword("sheet", "NAME"),
        Remedy::StateUnit(unit) => keyword("unit", unit.symbol()),
        Remedy::StateDecimalMark => "decimal=\"point\" or decimal=\"comma\"".into(),
        Remedy::StateEncoding => keyword("encoding", "NAME"),
        Remedy::StateFormat(format) => keyword("input_format", format.name()),
        Remedy::AllowPartial => "partial=True".into(),
        Remedy::SetRule { field, material, value } => {
            let (flag, value) = rule_argument(*field, material.as_deref(), value);
            keyword(flag, &value)
        }
        Remedy::SearchLonger => "a higher time_limit or work_limit".into(),
        other => return other.to_string(),
    };
    format!("pass {argument}")
}
