//! Real shapes of list, and materials from the command line.

use std::path::Path;

use serde_json::{Value, json};

use crate::support::{Shop, sample};

/// The facts that hold of a run, and what it told the user.
fn outcome(folder: &str, arguments: &str) -> (Vec<String>, String) {
    let words = arguments.split('\'').enumerate().flat_map(|(at, text)| match at % 2 {
        0 => text.split_whitespace().collect(),
        _ => vec![text],
    });
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let mut command = Shop::new().command("");
    let output =
        command.args(words).args(["--format", "json"]).current_dir(folder).output().unwrap();
    let (out, err) =
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    let plan = || serde_json::from_str::<Value>(&out).unwrap();
    match output.status.code() {
        Some(2) => (vec!["refused".into()], err),
        Some(1) => (vec![plan()["status"].as_str().unwrap().into()], out),
        Some(0) => {
            let plan = plan();
            let figures = [
                ("bars", &plan["container_count"]),
                ("cost", &plan["cost"]),
                ("weight", &plan["weight"]),
                ("pieces", &plan["totals"]["pieces"]),
            ];
            let mut facts = figures.map(|(name, value)| format!("{name}={value}")).to_vec();
            let count = |key: &str| plan[key].as_array().unwrap().len();
            facts.extend(["planned", plan["status"].as_str().unwrap()].map(String::from));
            facts.push(if count("doubts") > 0 { "doubted" } else { "sure" }.into());
            facts.extend((count("notes") <= 3).then(|| "quiet".into()));
            (facts, out)
        }
        status => panic!("{arguments}: {status:?}: {err}"),
    }
}

#[test]
fn odd_shapes_of_list_are_read_right() {
    check("tests/lists");
}

#[test]
fn a_misreading_is_mended_doubted_or_refused() {
    check("tests/lists/doubts");
}

#[test]
fn rules_by_material_prices_splices_and_mitres() {
    check("tests/lists/shop");
}

#[test]
fn no_row_column_or_word_is_dropped_in_silence() {
    check("tests/lists/unread");
}

#[test]
fn plans_can_be_cut_as_they_are_printed() {
    check("tests/lists/saw");
}

fn check(folder: &str) {
    let expected = sample(&format!("{folder}/expected.csv"));
    let mut wrong: Vec<String> = Vec::new();
    for row in csv::Reader::from_reader(&expected[..]).deserialize() {
        let (arguments, expect, says, why): (String, String, String, String) = row.unwrap();
        let (facts, told) = outcome(folder, &arguments);
        if !expect
            .split(" or ")
            .any(|all| all.split(" and ").all(|fact| facts.iter().any(|own| own == fact)))
        {
            wrong.push(format!("{arguments}: got {facts:?}, want {expect} ({why})"));
        } else if !told.to_lowercase().contains(&says.to_lowercase()) {
            wrong.push(format!("{arguments}: does not say `{says}` ({why})"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn bars(plan: &Value) -> Value {
    let materials = plan["materials"].as_array().unwrap();
    materials.iter().map(|it| json!([it["material"], it["container_count"]])).collect()
}

#[test]
fn the_frame_is_planned_profile_by_profile() {
    let shop = Shop::new().with("frame.csv", sample("../examples/lists/frame.csv"));
    let plan = |flags: &str| shop.run(&format!("solve frame.csv --kerf 3 --format json {flags}"));
    let all = json!([["SHS 60x60x4", 6], ["RHS 80x40x3", 5], ["L 40x40x4", 4]]);
    assert_eq!(bars(&plan("--stock 6000").plan()), all);
    assert_eq!(bars(&plan("--stock 6000 --material l40*40*4").plan()), json!([["L 40x40x4", 4]]));
    let rest = plan("--stock SHS~60x60x4=6000 --stock rhs80x40x3=6000 --skip-material L40x40x4");
    assert_eq!(bars(&rest.plan()), json!([all[0], all[1]]));
    rest.says(&["`L 40x40x4` are left out"]);

    plan("--stock SHS~60x60x4=6000").refused(&[
        "row 6",
        "`RHS 80x40x3`",
        "`L 40x40x4`",
        "--skip-material",
    ]);
    plan("--stock 6000:20").refused(&["--stock 6000:20", "one material", "--stock 'SHS 60x60x4="]);
    plan("--stock 6000 --material oak").refused(&["no material `oak`", "`RHS 80x40x3`"]);
}

#[test]
fn merged_cells_name_the_pergolas_timbers() {
    let shop = Shop::new().with("list.xlsx", sample("../examples/lists/pergola.xlsx"));
    let plan = shop.run("solve list.xlsx --stock 4800 --kerf 3 --format json").plan();
    let timbers =
        json!([["90x90, Oak", 4], ["45x145, Larch", 4], ["45x95, Larch", 7], ["20x45, Cedar", 10]]);
    assert_eq!(bars(&plan), timbers);
}
