//! Remedies, as the sections that a call can add.

use onecut_job::option::{FrontEnd, Kind, Spec};
use onecut_job::{List, Remedy};

/// An order that names the section, such as "add `unit: mm`".
pub(super) fn remedy(remedy: &Remedy) -> String {
    remedy.worded("add", &|option, value| Some(format!("`{}`", section(option, value)?)))
}

fn section(option: &Spec, value: &str) -> Option<String> {
    let key = option.key;
    match option.kind {
        Kind::Entry(List::Parts) => Some("items: <1250: 4>".into()),
        // A call's own containers name no material, so they can only stand for unlimited stock.
        Kind::Entry(List::Stock) => {
            (!value.contains(':')).then(|| "containers: <6000: inf>".into())
        }
        _ if !option.is_in(FrontEnd::Macro) => None,
        Kind::Switch | Kind::Choice(_) | Kind::Unit => Some(format!("{key}: {value}")),
        Kind::StockFile | Kind::Text | Kind::Column | Kind::Rows => {
            Some(format!("{key}: {value:?}"))
        }
        // A value with a unit or a material is no Rust literal.
        _ if value.contains(|c: char| c.is_lowercase() || c == '=') => {
            Some(format!("{key}: {value:?}"))
        }
        _ => Some(format!("{key}: {value}")),
    }
}
