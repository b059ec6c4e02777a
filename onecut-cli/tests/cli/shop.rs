//! Rules by material, prices, weights, splices and nested mitres.

use serde_json::json;

use crate::support::{Shop, run, solve};

const TWO: &str = "Profile,Length (mm),Qty\nIPE 200,2900,4\nIPE 300,1999,3\nAlu 40x40,1999,3";

#[test]
fn the_closer_a_rule_names_a_material_the_stronger_it_is() {
    let plan = solve(
        "a.csv",
        TWO,
        "--stock 6000 --kerf IPE~300=1 --kerf IPE*=2 --kerf 3 --trim Alu~40x40=9",
    )
    .plan();
    let rules = |key: &str| {
        json!(plan["materials"].as_array().unwrap().iter().map(|it| &it[key]).collect::<Vec<_>>())
    };
    assert_eq!([rules("kerf"), rules("trim")], [json!([2, 1, 3]), json!([0, 0, 9])]);
    assert_eq!((&plan["kerf"], &plan["doubts"]), (&json!(3), &json!([])));
}

#[test]
fn a_rack_keeps_its_prices_by_length_and_its_weights() {
    let shop =
        Shop::new().with("rack.csv", "Length (mm),Qty,Price per kg,kg/m\n6000,3,1.125,22.4\n");
    let plan = shop
        .run("solve --item 5000mm --stock-file rack.csv --stock-after next.csv --format json")
        .plan();
    assert_eq!(
        [&plan["cost"], &plan["weight"], &plan["weight_unit"]],
        [&json!(151.2), &json!(134.4), &json!("kg")]
    );
    let plan = shop.run("solve --item 5000mm:2 --stock-file next.csv --format json").plan();
    assert_eq!([&plan["cost"], &plan["weight"]], [302.4, 268.8]);
}

#[test]
fn prices_by_the_foot_and_pound_stay_exact() {
    let plan = run("solve --item 90in --stock 100in@1.25/ft --weight 15lb/ft --format json").plan();
    assert_eq!(
        [&plan["cost"], &plan["weight"], &plan["weight_unit"]],
        [&json!("125/12"), &json!(125), &json!("lb")]
    );
    assert!(run("solve --item 90in --stock 100in@1.25/ft").ok().out.contains("cost about 10.42"));
    run("solve --item 90 --stock 100@1.25/ft").refused(&["unit", "--unit in"]);
}

#[test]
fn segments_are_labelled_and_keep_the_mitres_on_their_outer_ends() {
    let list = "Mark,Length (mm),Qty,Angle 1,Angle 2\nB1,26000,1,45,30";
    let run = solve("a.csv", list, "--stock 12000 --splice 600 --trim 10");
    let plan = run.plan();
    let mut pieces: Vec<_> =
        plan["patterns"].as_array().unwrap().iter().map(|it| &it["items"][0]).collect();
    pieces.sort_by_key(|it| it["segment"][0].as_u64());
    let pieces: Vec<_> =
        pieces.iter().map(|it| json!([it["label"], it["length"], it["angles"]])).collect();
    let expected = json!([
        ["B1, 1 of 3", 11990, [45, null]],
        ["B1, 2 of 3", 11990, null],
        ["B1, 3 of 3", 3220, [null, 30]]
    ]);
    assert_eq!(json!(pieces), expected);
    assert!(!run.err.contains("these joints"));
    solve("a.csv", list, "--stock 12000 --stock 9000 --splice 600").ok().says(&["these joints"]);
    solve("a.csv", list, "--stock 12 --splice 0").refused(&["row 2", "over 100 segments"]);
    solve("a.csv", list, "--stock 12000 --splice 0 --min-segment 9000")
        .refused(&["--min-segment 9000"]);
}

#[test]
fn ends_in_different_planes_or_without_a_number_share_no_cut() {
    let bars = |ends: &str| {
        let (first, second) = ends.split_once(' ').unwrap();
        let items = [first, second].map(|end| json!({"length": 3020, "angles": [0, end]}));
        solve("a.json", json!({"items": items, "nest_mitres": 60}).to_string(), "--stock 6000")
            .plan()["container_count"]
            .clone()
    };
    assert_eq!(
        ["45 -45", "0/45 0/45", "45 0/45", "45/30 45/30", "cope cope"].map(bars),
        [1, 1, 2, 2, 2]
    );
    solve("a.csv", "Length,Angle 1,Angle 2\n100,45,45", "--stock 6000 --nest-mitres 60")
        .refused(&["row 2", "too short"]);
}
