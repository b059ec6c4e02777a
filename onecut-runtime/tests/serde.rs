//! The `serde` feature: exact numbers, validated problems and the plan's form.

#![cfg(feature = "serde")]

use onecut_runtime::{
    Container, ForbiddenLeftover, Item, Layout, Mitre, Number, OwnedPlan, OwnedProblem, Problem,
};
use serde::Deserialize;
use serde::de::value::{Error, F64Deserializer};
use serde_json::{Value, from_str, json, to_string};

#[test]
fn numbers_are_plain_where_that_is_exact() {
    assert_eq!(to_string(&Number::whole(u64::MAX)).unwrap(), "18446744073709551615");
    assert_eq!(to_string(&Number::decimal(12505, 1)).unwrap(), "1250.5");
    assert_eq!(to_string(&Number::ratio(1, 3)).unwrap(), r#""1/3""#);
    let long = Number::decimal(1_000_000_000_000_000_001, 18);
    assert_eq!(to_string(&long).unwrap(), r#""1.000000000000000001""#);
}

#[test]
fn numbers_round_trip() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let numerator = rng.u128(..) >> rng.u32(40..128);
        let denominator = if rng.bool() { 10u64.pow(rng.u32(..12)) } else { rng.u64(1..1000) };
        let number = Number::ratio(numerator, denominator);
        assert_eq!(from_str::<Number>(&to_string(&number).unwrap()).unwrap(), number);
    }
}

#[test]
fn floats_are_read_as_typed_or_refused() {
    let read = |float| Number::deserialize(F64Deserializer::<Error>::new(float));
    assert_eq!(read(0.1), Ok(Number::decimal(1, 1)));
    assert_eq!(read(1e-7), Ok(Number::decimal(1, 7)));
    assert!(read(0.1 + 0.2).unwrap_err().to_string().contains("write it as a string"));
    for bad in [-1.5, f64::NAN, f64::INFINITY] {
        assert!(read(bad).is_err());
    }
}

#[test]
fn problems_round_trip_with_their_defaults() {
    let problem: OwnedProblem = from_str(
        r#"{"containers": [{"length": 6000, "available": null}, {"length": "100/3", "available": 2, "cost": 0}],
            "items": [{"length": 1250.5, "label": "rail"}], "kerf": "3.2", "max_pieces": 4}"#,
    )
    .unwrap();
    let expected = Problem::builder()
        .container(Container::new(6000))
        .container(Container::new(Number::ratio(100, 3)).with_available(2).with_cost(0))
        .item(Item::new(Number::decimal(12505, 1), 1).with_label("rail"))
        .kerf(Number::decimal(32, 1))
        .max_pieces(4)
        .build();
    assert_eq!(problem, expected.unwrap());
    assert_eq!(from_str::<OwnedProblem>(&to_string(&problem).unwrap()).unwrap(), problem);
}

#[test]
fn bad_problems_are_refused() {
    for (item, cause) in [
        (r#"{"length": 0}"#, "items[0]: a length must be above zero"),
        (r#"{"length": 1, "quantty": 2}"#, "unknown field `quantty`"),
        (r#"{"length": 1, "quantity": 1.5}"#, "whole number"),
        (r#"{"length": 1, "quantity": null}"#, "invalid type: null"),
        (r#"{"length": -1}"#, "zero or more"),
    ] {
        let text = format!(r#"{{"containers": [{{"length": 9}}], "items": [{item}]}}"#);
        let message = from_str::<OwnedProblem>(&text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    let message = from_str::<OwnedProblem>(r#"{"containers": []}"#).unwrap_err().to_string();
    assert!(message.contains("missing field `items`"), "{message}");
}

#[test]
fn a_plan_has_positions_and_totals() {
    let problem = Problem::builder()
        .container(Container::new(6000).with_cost(Number::decimal(315, 1)))
        .item(Item::new(Number::decimal(12505, 1), 4).with_label("rail"))
        .kerf(3)
        .build()
        .unwrap();
    let plan = OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(0, 4)])]).unwrap();
    let form: Value = from_str(&to_string(&plan).unwrap()).unwrap();
    assert_eq!((&form["status"], &form["cost"]), (&json!("feasible"), &json!(31.5)));
    assert_eq!(form["totals"]["kerf"], 12);
    let items = json!([{"item": 0, "length": 1250.5, "label": "rail", "count": 4, "start": 0}]);
    let pattern = json!({
        "container": 0, "length": 6000, "label": null, "count": 1,
        "leftover": 986, "keeps_offcut": false, "items": items,
    });
    assert_eq!(form["patterns"], json!([pattern]));
}

#[test]
fn a_rule_is_written_only_where_it_is_used() {
    let plain = json!({
        "containers": [{"length": 100, "available": 1, "cost": 5, "label": null}],
        "items": [{"length": 40, "quantity": 3, "label": null}, {"length": 5, "quantity": 0, "label": "peg"}],
        "kerf": 0, "trim": 0, "max_pieces": null, "min_offcut": null,
    });
    let mut ruled = plain.clone();
    ruled["items"][0]["value"] = json!(2.5);
    ruled["items"][1]["max_quantity"] = json!(4);
    (ruled["partial"], ruled["end_trim"]) = (json!(true), json!(8));
    ruled["forbidden_leftover"] = json!({"above": 3, "below": 30});
    let [_, problem] = [plain, ruled].map(|form| {
        let problem: OwnedProblem = from_str(&form.to_string()).unwrap();
        assert_eq!(serde_json::to_value(&problem).unwrap(), form);
        problem
    });

    let plan = OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(0, 2), (1, 2)])]).unwrap();
    let form = serde_json::to_value(&plan).unwrap();
    assert_eq!(form["uncut"], json!([{"item": 0, "length": 40, "label": null, "count": 1}]));
    assert_eq!(form["extras"], json!([{"item": 1, "length": 5, "label": "peg", "count": 2}]));
    let figures = ["value", "value_bound", "end_trim"].map(|key| form[key].to_string());
    assert_eq!(figures, ["5", "7.5", "8"]);
}

#[test]
fn binary_formats_keep_their_layout_and_carry_every_rule() {
    // With a byte after it, which a reader that looks for more fields would swallow.
    const STORED: &[u8] =
        b"\x01\x03100\x01\x012\x03100\0\x01\x0240\x013\x01\x04rail\x011\x010\x01\x014\0\x07";
    let mut plain = Problem::builder();
    plain.container(Container::new(100).with_available(2)).kerf(1).max_pieces(4);
    plain.item(Item::new(40, 3).with_label("rail"));
    assert_eq!(postcard::to_allocvec(&(plain.build().unwrap(), 7u8)).unwrap(), STORED);

    for problem in [
        plain.build(),
        plain.clone().end_trim(5).build(),
        plain.clone().forbidden_leftover(ForbiddenLeftover::above(5)).build(),
        plain.clone().item(Item::new(5, 1).with_max_quantity(2)).build(),
        plain.clone().item(Item::new(5, 1).with_value(2)).build(),
        Problem::builder().partial(true).build(),
        plain.clone().item(Item::new(5, 1).with_mitres([None, Some(Mitre::new("45", 2))])).build(),
    ] {
        let pair = (problem.unwrap(), 7u8);
        let by_position = postcard::to_allocvec(&pair).unwrap();
        assert_eq!(postcard::from_bytes::<(OwnedProblem, u8)>(&by_position).unwrap(), pair);
        let mut by_name = Vec::new();
        ciborium::into_writer(&pair, &mut by_name).unwrap();
        assert_eq!(ciborium::from_reader::<(OwnedProblem, u8), _>(&by_name[..]).unwrap(), pair);
    }
}

#[test]
fn a_binary_problem_with_released_rules_still_opens() {
    const STORED: &[u8] = b"\0\0\x010\x010\0\0\x01\x03100\0\x03100\0\x01\x0240\x013\0\x013\x0240\
                            \x010\x010\0\0\x015\0\0\x07";
    let mut builder = Problem::builder();
    builder.container(Container::new(100)).item(Item::new(40, 3)).end_trim(5);
    let pair = (builder.build().unwrap(), 7u8);
    assert_eq!(postcard::from_bytes::<(OwnedProblem, u8)>(STORED).unwrap(), pair);
    assert_eq!(postcard::to_allocvec(&pair).unwrap(), STORED);
}

#[test]
fn mitres_are_read_and_written() {
    let item = json!({"length": 3020, "quantity": 2, "label": null,
                      "mitres": [{"name": "45°", "saving": 58.7}, null]});
    let text = json!({"containers": [{"length": 6000}], "items": [item]}).to_string();
    let problem: OwnedProblem = from_str(&text).unwrap();
    assert_eq!(serde_json::to_value(&problem).unwrap()["items"][0], item);

    let plan = OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(0, 2)])]).unwrap();
    let form = serde_json::to_value(&plan).unwrap();
    let second = json!({"item": 0, "length": 3020, "label": null, "count": 1, "start": 2961.3,
                        "mitres": ["45°", null], "turned": false, "shares_cut": true});
    assert_eq!(form["patterns"][0]["items"][1], second);
    assert_eq!(["pieces", "nested"].map(|key| form["totals"][key].to_string()), ["6040", "58.7"]);
}
