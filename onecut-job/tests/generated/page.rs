//! The table of options for the page's controls, and for its tests.

use onecut_job::option::{self, Kind, Spec};
use serde_json::json;

/// One line of JSON, so that a change to an option is a change to one line.
fn line(option: &Spec) -> String {
    let is_switch = option.kind == Kind::Switch;
    let choices = if is_switch { vec!["false", "true"] } else { option.kind.choices() };
    let lacking: Vec<String> = option.lacking.iter().map(|lack| format!("{:?}", lack.0)).collect();
    let fields = [
        ("key", json!(option.key)),
        ("label", json!(option.label)),
        ("help", json!(option.help)),
        ("scope", json!(format!("{:?}", option.scope))),
        ("isSwitch", json!(is_switch)),
        ("choices", json!(choices)),
        ("repeats", json!(option.repeats)),
        ("default", json!(option.default)),
        ("example", json!(option.example)),
        ("lacking", json!(lacking)),
    ];
    let fields = fields.map(|(name, value)| format!("\"{name}\": {value}"));
    format!("  {{{}}}", fields.join(", "))
}

#[test]
fn the_options_of_the_page_are_current() {
    let lines: Vec<String> = option::ALL.iter().map(|option| line(option)).collect();
    let text = format!("[\n{}\n]\n", lines.join(",\n"));
    crate::assert_current("web/src/generated/options.json", &text);
}
