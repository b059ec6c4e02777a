//! Values of the variables to plans, and the values that must be refused.

use onecut_runtime::{DecodeError, Layout, OwnedPlan, PlanError};

use crate::support::{model, number, problem, reference};

const OUTPUT: &str = include_str!("reference/lp_solve.out");
const ANSWER: [(&str, f64); 9] = [
    ("m11", 3.0),
    ("m10", 4.0),
    ("m7", 2.0),
    ("y11_2", 3.0),
    ("y10_4", 4.0),
    ("y7_5", 2.0),
    ("y6_4", 4.0),
    ("y4_2", 2.0),
    ("y9_5", 3.0),
];

#[test]
fn both_reference_answers_decode_to_87_without_waste() {
    let owned = reference();
    let windows = format!("\u{feff}{}", OUTPUT.trim_start().replace('\n', "\r\n"));
    let improved = format!("Actual values of the variables:\nm11 99\n\n{OUTPUT}");
    let printed = [OUTPUT, &windows, &improved].map(|text| owned.view().decode_lp_solve(text));
    for plan in printed.into_iter().chain([owned.view().decode_named(ANSWER)]) {
        let plan = plan.unwrap();
        assert_eq!((plan.cost(), plan.waste()), (number("87"), number("0")));
    }
}

#[test]
fn surplus_becomes_leftover_and_needless_containers_stay_uncut() {
    let values = [("m10", 9.0), ("y10_4", 3.0), ("y6_4", 3.0)];
    let plan = model("10", "4:3").view().decode_named(values).unwrap();
    let expected = "1 x 10 -> 2 x 4, leftover 2\n1 x 10 -> 1 x 4, leftover 6\n";
    assert!(plan.to_string().starts_with(expected), "{plan}");
    assert_eq!(plan.cost(), number("20"));
}

#[test]
fn a_usage_variable_above_the_stock_does_not_put_it_in_the_plan() {
    let values = [("m10", 50.0), ("m12", 1.0), ("y12_10", 1.0)];
    let plan = model("10:2@0 12", "10:3").view().decode_named(values).unwrap();
    assert_eq!((plan.cost(), plan.container_count()), (number("12"), 3));
}

#[test]
fn of_containers_that_share_a_length_the_cheap_ones_are_kept() {
    let values = [("m10_0", 5.0), ("m10_1", 2.0), ("y10_6", 3.0)];
    let plan = model("10@7 10:2@1", "6:3").view().decode_named(values).unwrap();
    assert_eq!(plan.cost(), number("9"));
}

#[test]
fn huge_values_decode_at_once() {
    let owned = model("8@1", "2:999999999999 4:1");
    let values = [("m8", 9e15), ("y8_4", 9e15), ("y4_2", 499_999_999_999.0 + 2.0)];
    let plan = owned.view().decode_named(values).unwrap();
    assert_eq!(plan.container_count(), 250_000_000_001);
    assert!(owned.view().decode(&[u64::MAX; 6][..owned.view().variables().len()]).is_err());
}

#[test]
fn bad_values_are_refused_with_their_cause() {
    let owned = reference();
    let with = |name, value| {
        let others = ANSWER.into_iter().filter(|pair| pair.0 != name);
        owned.view().decode_named(others.chain([(name, value)]))
    };
    assert!(with("m11", 2.999_999_9).is_ok() && with("y3_2", -1e-9).is_ok());
    for value in [2.5, -1.0, f64::NAN, f64::INFINITY, 1e17] {
        assert!(matches!(with("m11", value), Err(DecodeError::NotWhole { .. })), "{value}");
    }
    for name in ["m12", "y7_2", "m011", "m+11", "m11_0", "m11_99", "y11", "u11", "", "é"] {
        assert!(matches!(with(name, 0.0), Err(DecodeError::UnknownVariable { .. })), "{name}");
    }
    let error = with("y4_2", 1.0).unwrap_err().to_string();
    assert!(error.contains("`l2`: it comes to 11, but must be >= 13"), "{error}");
    let twice = owned.view().decode_named([("m7", 1.0), ("m7", 1.0)]);
    assert!(matches!(twice, Err(DecodeError::RepeatedVariable { .. })));
    assert!(matches!(owned.view().decode(&[1, 2]), Err(DecodeError::WrongCount { .. })));
    let overdrawn = model("10:1", "6:2").view().decode(&[2, 2]).unwrap_err().to_string();
    assert!(overdrawn.contains("`c10`"), "{overdrawn}");
}

#[test]
fn bad_lp_solve_output_is_refused_with_its_cause() {
    let decode = |text: &str| reference().view().decode_lp_solve(text).unwrap_err();
    assert_eq!(decode("\nThis problem is infeasible\n"), DecodeError::NoValues);
    let broken = decode(&OUTPUT.replacen("m10                             4", "m10", 1));
    assert!(matches!(broken, DecodeError::Malformed { line: 6, .. }), "{broken}");
    assert!(matches!(
        decode(&OUTPUT[..OUTPUT.find("y6_4").unwrap()]),
        DecodeError::BrokenRow { .. }
    ));

    let rounded = "Actual values of the variables:\nm5 1.23456e+06\n";
    let error = model("5", "5:1234564").view().decode_lp_solve(rounded).unwrap_err();
    assert!(matches!(error, DecodeError::Rounded { line: 2, .. }), "{error}");
}

#[test]
fn a_plan_for_another_problem_has_no_values() {
    let plan = OwnedPlan::new(problem("10", "4:2").view(), [Layout::new(0, 1, [(0, 2)])]).unwrap();
    assert_eq!(model("10", "4:2").view().encode(plan.view()), Ok(vec![1, 1, 1]));
    let error = model("10", "6:2").view().encode(plan.view());
    assert!(matches!(error, Err(PlanError::TooLong { .. })));
}
