//! Files stored with each release still open, and their fields are still written.

use serde_json::Value;

use crate::support::{Run, Shop, sample};

const PARTS: &str =
    "solve parts.csv --stock 6000@31.50 --stock-file rack.csv --kerf 3 --min-offcut 200";

fn stored(name: &str) -> Vec<u8> {
    sample(&format!("tests/released/{name}"))
}

/// Runs `line` beside the stored files that it names.
fn run(line: &str) -> Run {
    let names = line.split(' ').filter(|word| word.contains('.') && !word.contains('@'));
    let shop = Shop::new();
    for folder in ["v2", "v3"] {
        std::fs::create_dir(shop.path(folder)).unwrap();
    }
    names.fold(shop, |shop, name| shop.with(name, stored(name))).run(line)
}

/// Every field of `old` is in `new`. Another release may choose another plan of the same cost, so
/// the entries of a list are compared by their fields alone.
#[track_caller]
fn assert_fields(old: &Value, new: &Value, path: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, old) in old {
                let new = new.get(key).unwrap_or_else(|| panic!("{path}.{key} is gone"));
                assert_fields(old, new, &format!("{path}.{key}"));
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            assert!(!new.is_empty(), "{path} is empty");
            new.iter().for_each(|new| assert_fields(&old[0], new, path));
        }
        (Value::Bool(_), _) => assert!(new.is_boolean(), "{path}"),
        _ => assert!(!new.is_object() && !new.is_array() && !new.is_boolean(), "{path}"),
    }
}

#[test]
fn stored_inputs_give_the_released_costs_pieces_and_fields() {
    for (name, line) in [
        ("parts", PARTS),
        ("windows", "solve windows.csv --stock 6500 --kerf 4"),
        ("bookcase", "solve bookcase.xlsx --stock 8ft@9.80 --stock 12ft@15.40 --kerf 1/8"),
        ("job", "solve job.json"),
        ("reference", "solve reference.json"),
        ("every-field", "solve every-field.json"),
        ("offcuts", "solve --item 200mm:2 --stock 6000@30 --stock-file offcuts.csv"),
    ] {
        let out = String::from_utf8(stored(&format!("{name}.plan.json"))).unwrap();
        let old = Run { status: 0, out, err: String::new() };
        let new = run(&format!("{line} --format json"));
        assert_eq!(new.parts(), old.parts(), "{name}");
        let (old, new) = (old.plan(), new.plan());
        assert_fields(&old, &new, name);
        for field in ["status", "cost", "lower_bound", "gap", "kerf", "trim", "unit"] {
            assert_eq!(new[field], old[field], "{name}.{field}");
        }
        assert_eq!(new["totals"]["pieces"], old["totals"]["pieces"], "{name}");
    }
}

#[test]
fn the_lack_of_a_plan_keeps_its_fields_and_exit_status() {
    let old: Value = serde_json::from_slice(&stored("infeasible.plan.json")).unwrap();
    let run = run("solve --item 700:2 --stock 1000:1 --format json");
    let new: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.status, &new["status"]), (1, &old["status"]));
    assert_fields(&old, &new, "infeasible");
}

#[test]
fn a_stored_offcut_file_opens_whole() {
    let items = "--item 529:1 --item 233.5:2 --item 214.5:1";
    let shop = Shop::new().with("offcuts.csv", stored("offcuts.csv"));
    let plan = shop.run(&format!("solve {items} --stock-file offcuts.csv --format json")).plan();
    let bars = plan["containers"].as_array().unwrap().iter();
    let bars = bars.map(|bar| format!("{}x{} {}", bar["count"], bar["length"], bar["label"]));
    assert_eq!(bars.collect::<Vec<_>>(), ["1x529 \"rack\"", "2x233.5 null", "1x214.5 null"]);
    assert_eq!((plan["cost"].as_u64(), plan["unit"].as_str()), (Some(0), Some("mm")));
}

#[test]
fn the_csv_plan_keeps_its_columns_and_records() {
    let old = String::from_utf8(stored("parts.plan.csv")).unwrap();
    let new = run(&format!("{PARTS} --format csv")).ok().out;
    let has_row = |start: &str| new.lines().any(|row| format!("{row},").starts_with(start));
    assert!(format!("{},", new.lines().next().unwrap()).starts_with(old.lines().next().unwrap()));
    for row in old.lines() {
        let record = row.split(',').next().unwrap();
        let is_fixed = ["status", "cost", "lower_bound", "unit", "kerf", "total_pieces"];
        let start = if is_fixed.contains(&record) { row } else { record };
        assert!(has_row(&format!("{start},")), "no `{start}` in:\n{new}");
    }
}

#[test]
fn files_of_versions_2_and_3_give_the_released_plans_and_rack() {
    const FRAME: &str = "solve v2/frame.csv --stock 6000@40 --stock-file v2/rack-before.csv --kerf 3 --min-offcut 500";
    for (name, line) in
        [("v2/frame", FRAME), ("v2/rules", "solve v2/rules.json"), ("v3/job", "solve v3/job.json")]
    {
        let old: Value = serde_json::from_slice(&stored(&format!("{name}.plan.json"))).unwrap();
        let new = run(&format!("{line} --format json")).plan();
        for (key, value) in old.as_object().unwrap() {
            match value {
                Value::Array(_) | Value::Object(_) => {
                    assert!(new.get(key).is_some(), "{name}.{key}")
                }
                _ if key == "yield" || key == "container_count" => assert!(new[key].is_number()),
                _ => assert_eq!(&new[key], value, "{name}.{key}"),
            }
        }
        for key in ["materials", "containers"] {
            assert_eq!(old[key].as_array().unwrap().len(), new[key].as_array().unwrap().len());
            for (old, new) in old[key].as_array().unwrap().iter().zip(new[key].as_array().unwrap())
            {
                assert_fields(old, new, key);
            }
        }
        assert_fields(&old["totals"], &new["totals"], "totals");
    }
    let (old, new) = (
        String::from_utf8(stored("v2/frame.plan.csv")).unwrap(),
        run(&format!("{FRAME} --format csv")).out,
    );
    assert_eq!(new.lines().next(), old.lines().next());
    // A job that cuts nothing from the rack writes it back as it was.
    let line = "solve --item Other=900 --stock Other=1000 --stock-file v2/rack.csv --format text -o plan --stock-after -";
    assert_eq!(run(line).ok().out.into_bytes(), stored("v2/rack.csv"));
}

#[test]
fn the_clean_lists_and_the_rack_of_version_3_open_whole() {
    let without_sources = |mut list: Value| {
        for item in list["items"].as_array_mut().unwrap() {
            item["source"] = Value::Null;
        }
        list
    };
    let old = without_sources(serde_json::from_slice(&stored("v3/clean.json")).unwrap());
    for name in ["clean.csv", "clean.json"] {
        let new = run(&format!("read v3/{name} --strict --format json")).plan();
        assert_eq!(without_sources(new), old, "{name}");
    }
    let line = "solve --item Other=900 --stock Other=1000 --stock-file v3/rack.csv -o plan --stock-after -";
    assert_eq!(run(line).ok().out.into_bytes(), stored("v3/rack.csv"));
}
