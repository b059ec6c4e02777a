//! Notes in the page's terms: a remedy as the control to use, and a fault beside its control.

use onecut_job::{Field, List, Note, Place, Remedy, Role};
use serde::Serialize;

use crate::form::{Form, RULES};

/// One cause of a refusal.
#[derive(Serialize)]
pub struct Fault {
    section: &'static str,
    control: String,
    text: String,
}

impl Fault {
    pub fn of_setting(control: &str, text: String) -> Self {
        Self { section: "settings", control: control.into(), text }
    }

    /// The fault of a control under "How it was read".
    pub fn of_control((control, text): (&str, String)) -> Vec<Self> {
        vec![Self { section: "parts", control: control.into(), text }]
    }

    pub fn of(note: &Note, form: &Form) -> Self {
        let text = note.worded(&remedy);
        let wants_stock =
            |remedy: &Remedy| matches!(remedy, Remedy::AddStock(_) | Remedy::NameStockMaterial(_));
        let is_in_stock_file =
            |name: &str| form.parts_file() != Some(name) && is_in(note.place(), name);
        match *note.place() {
            Place::Rule { field, .. } => Self::of_setting(control(field), text),
            Place::Entry { list, index, field, .. } => {
                let section = if list == List::Stock { "stock" } else { "parts" };
                let control = format!("{section}.{}.{}", form.row_of(list, index), control(field));
                Self { section, control, text }
            }
            _ => {
                let is_of_stock = note.remedies().iter().any(wants_stock)
                    || form.stock_file().is_some_and(is_in_stock_file);
                let section = if is_of_stock { "stock" } else { "parts" };
                Self { section, control: String::new(), text }
            }
        }
    }
}

/// Whether `place` lies in the file of this name.
pub fn is_in(place: &Place, file: &str) -> bool {
    let place = place.to_string();
    place.strip_prefix(file).is_some_and(|rest| rest.is_empty() || rest.starts_with(", "))
}

fn control(field: Field) -> &'static str {
    match field {
        Field::Length => "length",
        Field::Count => "count",
        Field::Price => "price",
        _ => RULES.iter().find(|rule| rule.0 == field).map_or("", |rule| rule.1),
    }
}

pub fn remedy(remedy: &Remedy) -> String {
    match remedy {
        Remedy::AddParts => "paste a list, or choose a parts file".into(),
        Remedy::AddStock(None) => "enter the length of your bars under Stock".into(),
        Remedy::AddStock(_) | Remedy::NameStockMaterial(_) => format!("{remedy} under Stock"),
        Remedy::ChooseMaterial(name) => format!("give a part the material `{name}`"),
        Remedy::SkipMaterial(name) => format!("untick `{name}` under Materials"),
        Remedy::ChooseColumn { list: List::Stock, .. }
        | Remedy::NoColumn { list: List::Stock, .. }
        | Remedy::ChooseSheet(List::Stock) => format!("{remedy} under Stock"),
        Remedy::UseHeadingRows(_) => "set “Split by” to heading rows".into(),
        Remedy::NoColumn { role: Role::Material, .. } => "set “Split by” to nothing".into(),
        Remedy::SetRule { field, material, value } => {
            let name = RULES.iter().find(|rule| rule.0 == *field).map_or("", |rule| rule.2);
            let of = material.as_ref().map(|name| format!("{name}=")).unwrap_or_default();
            format!("enter {of}{value} as “{name}” under Saw")
        }
        Remedy::StatePartsUnit(unit) => format!("set “List is in” to {}", unit.symbol()),
        Remedy::AllowPartial => "set “If stock runs out” under More rules".into(),
        Remedy::SearchLonger => "raise the time limit under More rules".into(),
        _ => format!("{remedy} under “How it was read”"),
    }
}
