//! What a call says about a file that it cannot take. A case of trybuild runs in a folder of its
//! own, where these paths would lead nowhere.

use onecut_job::option::{self, FrontEnd, Kind, Measure, Scope};

use crate::ast::Macro;
use crate::errors::Errors;
use crate::{parse, run};

fn expand(file: &str, sections: &str) -> String {
    let call = format!("root file: \"src/files/lists/{file}\"; {sections}");
    run(Macro::Text, call.parse().unwrap()).to_string().replace("\\\"", "\"")
}

#[test]
fn faults_name_their_place_and_a_section() {
    const BARS: &str = "containers: <6000: inf>";
    let cases = [
        ("bad-cell.csv", BARS, "lists/bad-cell.csv, row 3, column B (Length): `long`"),
        ("absent.csv", BARS, "a path starts at the folder of `Cargo.toml`"),
        ("", BARS, "it is not a plain file"),
        (
            "two-woods.csv",
            BARS,
            "as in `material: \"Oak\"`, or choose one, as in `material: \"Pine\"`",
        ),
        ("two-woods.csv", "material: \"Oak\"", "add `containers: <6000: inf>` or `stock_file"),
        ("two-woods.csv", "material: \"Ash\"; containers: <900: inf>", "Ash"),
        ("two-woods.csv", "material: \"Pine\"; containers: <800: inf>", "row 3, column C"),
        ("two-woods.csv", "material: \"Pine\"; containers: <900: 2>", "too short"),
        ("two-woods.csv", "material: \"Pine\"; containers: <900: 9>; trim: 900", "trim of 900"),
        ("two-woods.csv", "column: \"size\"", "expected ROLE=COLUMN"),
        ("two-woods.csv", "unit: furlong", "`furlong` is not a unit"),
        ("two-woods.csv", "header_row: 0", "counted from 1"),
        ("two-woods.csv", "skip_row: 2", "did you mean `skip_rows`"),
        ("two-woods.csv", "time_limit: 5", "no `time_limit`; a build must give the same plan"),
        ("two-woods.csv", "stock: 5", "no `stock`; use `containers`"),
        ("metres.csv", "containers: <6000: inf>; notes: strict", "add `parts_unit: m`"),
        ("total-row.csv", BARS, "`notes: ignore` accepts this"),
    ];
    for (file, sections, message) in cases {
        let expansion = expand(file, sections);
        assert!(expansion.contains("compile_error") && expansion.contains(message), "{expansion}");
    }
}

#[test]
fn a_call_that_ignores_notes_expands_and_tracks_its_file() {
    let expansion = expand("total-row.csv", "containers: <6000: inf>; notes: ignore");
    assert!(expansion.contains("l800:") && expansion.contains("include_bytes"), "{expansion}");
}

#[test]
fn each_option_of_the_table_is_a_section_or_is_refused_with_the_reason() {
    for option in option::ALL.iter().filter(|option| option.key != "item") {
        let value = match option.kind {
            Kind::Text | Kind::Column | Kind::Rows | Kind::StockFile | Kind::Entry(_) => {
                format!("{:?}", option.example)
            }
            Kind::Rule(_, Measure::Weight) => format!("{:?}", option.example),
            _ => option.example.into(),
        };
        let call = format!("root file: \"a.csv\"; {}: {value}", option.key);
        let mut errors = Errors::default();
        let tokens = call.parse::<proc_macro2::TokenStream>().unwrap().into_iter().skip(1);
        let call = parse::call(Macro::Plan, tokens.collect(), &mut errors);
        match option.lack(FrontEnd::Macro) {
            Some(reason) => assert!(errors.into_tokens().to_string().contains(reason), "{reason}"),
            None => {
                assert!(errors.is_empty(), "{}", errors.into_tokens());
                let is_passed_on = super::request::options(&call).any(|given| given.0 == *option);
                let is_own = option.scope == Scope::Search || option.kind == Kind::StockFile;
                assert!(is_passed_on || is_own, "{}", option.key);
            }
        }
    }
}
