//! Remedies, as the sections that a call can add.

use onecut_job::{List, Remedy};

use super::request::SECTIONS;

/// An order that names the section, such as "add `unit: mm`".
pub(super) fn remedy(remedy: &Remedy) -> String {
    let prefix = |list: &List| if *list == List::Stock { "stock_" } else { "" };
    let section = match remedy {
        Remedy::AddParts => "items: <1250: 4>` or `file: \"parts.csv\"".into(),
        Remedy::AddStock(_) => "containers: <6000: inf>` or `stock_file: \"stock.csv\"".into(),
        Remedy::ChooseMaterial(name) | Remedy::NameStockMaterial(name) => {
            format!("material: {name:?}")
        }
        Remedy::SkipMaterial(_) => return "choose another with `material`".into(),
        Remedy::ChooseColumn { list, role, column } => {
            format!("{}column: \"{role}={column}\"", prefix(list))
        }
        Remedy::NameColumn { list, role } => format!("{}column: \"{role}=COLUMN\"", prefix(list)),
        Remedy::UseHeadingRows(list) => format!("{}column: \"material=headings\"", prefix(list)),
        Remedy::NoColumn { list, role } => format!("{}column: \"{role}=none\"", prefix(list)),
        Remedy::ChooseSheet(list) => format!("{}sheet: \"NAME\"", prefix(list)),
        Remedy::StateUnit(unit) => format!("unit: {}", unit.symbol()),
        Remedy::StateDecimalMark => "decimal: point` or `decimal: comma".into(),
        Remedy::StateEncoding => "encoding: \"NAME\"".into(),
        Remedy::StateFormat(format) => format!("input_format: {}", format.name()),
        Remedy::AllowPartial => "partial: true".into(),
        Remedy::SetRule { field, value, .. } => {
            let Some((_, section)) = SECTIONS.iter().find(|known| known.0 == *field) else {
                return remedy.to_string();
            };
            // A value with a unit is no Rust literal.
            let is_plain = !value.contains(char::is_lowercase);
            if is_plain { format!("{section}: {value}") } else { format!("{section}: {value:?}") }
        }
        other => return other.to_string(),
    };
    format!("add `{section}`")
}
