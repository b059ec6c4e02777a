//! Spells an option and its value as the page's controls have them, for the remedies of notes.

use onecut_job::option::{self, FrontEnd, Kind, Scope, Spec};
use onecut_job::{List, Remedy};

pub fn remedy(remedy: &Remedy) -> String {
    // Each file has its own controls, and the note names the file.
    let remedy = if let Remedy::ForFile(remedy, _) = remedy { remedy } else { remedy };
    remedy
        .worded("use", &|option, value| option.is_in(FrontEnd::Page).then(|| spell(option, value)))
}

fn spell(option: &Spec, value: &str) -> String {
    let label = option.label;
    let rows = if value.contains(['-', ',']) { "rows" } else { "row" };
    match option.kind {
        Kind::Entry(List::Parts) => "“Add a part”".into(),
        Kind::Entry(List::Stock) => match value.rsplit_once('=') {
            Some((material, _)) => format!("a row under {label} for `{material}`"),
            None => format!("a row under {label}"),
        },
        Kind::Column => column(option, value),
        _ if option == option::HEADER_ROW => format!("“header” for {rows} {value}"),
        _ if option == option::SKIP_ROWS => format!("“left out” for {rows} {value}"),
        _ if option == option::KEEP_ROWS => format!("“part” for {rows} {value}"),
        _ if option == option::SKIP_MATERIAL => format!("“Materials” to untick `{value}`"),
        Kind::Switch => format!("“{label}”{}", section(option)),
        _ if value == option.value_name => format!("“{label}”{}", section(option)),
        _ => format!("{value} for “{label}”{}", section(option)),
    }
}

/// Most rules are folded away, so a remedy says where to look.
fn section(option: &Spec) -> &'static str {
    match (option.scope, option.kind) {
        (Scope::Material | Scope::Search, _) | (Scope::Job, Kind::Switch) => " under Saw",
        _ => "",
    }
}

/// `value` is `ROLE=COLUMN`.
fn column(option: &Spec, value: &str) -> String {
    let (role, target) = value.split_once('=').unwrap_or_default();
    let column = if option.scope == Scope::StockFile { "stock column" } else { "column" };
    match (&*role.replace('_', " "), target) {
        ("material", "headings") => "heading rows for “Split by”".into(),
        ("material", "none") if option.scope == Scope::PartsFile => "nothing for “Split by”".into(),
        (role, "none") => format!("“ignore” for a {column} that is not the {role}"),
        (role, "COLUMN") => format!("one {column} as “{role}”"),
        (role, letters) => format!("{column} {letters} as “{role}”"),
    }
}
