//! What the builder derives, row for row, and what it refuses.

use onecut_runtime::{ConstraintKind, Form, ModelError, ModelOptions, Sense};

use crate::support::{FORMS, builder, in_form, model, number, problem, reference, rows};

#[test]
fn the_reference_model_matches_its_file_row_for_row() {
    let text = reference().view().to_lp();
    let body: Vec<&str> = text.lines().filter(|line| !line.starts_with("/*")).collect();
    assert_eq!(body, include_str!("reference/model.lp").lines().collect::<Vec<_>>());
}

#[test]
fn the_reference_model_can_be_inspected() {
    let owned = reference();
    let model = owned.view();
    assert_eq!(model.residuals(), [2, 3, 4, 5, 6, 7, 8, 9]);
    assert_eq!((model.cuts().len(), model.variables().len()), (19, 22));
    assert_eq!(model.objective().to_string(), "minimise 11 m11 + 10 m10 + 7 m7");

    let (halves, row) = (model.cut(4, 2).unwrap(), model.balance_row(2).unwrap());
    assert_eq!((halves.to_string().as_str(), halves.rest()), ("[4; 2]", Some(2)));
    assert_eq!((row.kind(), row.sense(), row.rhs()), (ConstraintKind::Balance, Sense::AtLeast, 13));
    assert_eq!(row.coefficient(halves.variable()), 2);
    assert_eq!(model.balance_row(4).unwrap().coefficient(halves.variable()), -1);
    assert_eq!(model.balance_row(9).unwrap().coefficient(halves.variable()), 0);
    assert_eq!(model.cut(3, 2).unwrap().rest(), None);
    assert!(model.cut(7, 2).is_none(), "[7; 2] is the cut [7; 5]");

    assert!(model.balance_row(7).is_none() && model.usage_row(8).is_none());
    assert!(model.availability_row(0).is_none() && model.availability_row(3).is_none());
    let limit = model.availability_row(2).unwrap();
    assert_eq!(limit.to_string(), "c7: -y11_4 - y9_2 + y7_5 + y7_4 <= 5");
}

#[test]
fn an_item_as_long_as_a_container_is_in_its_rows() {
    let expected = [
        "u10: m10 - y10_4 >= 3",
        "l4: y10_4 + y6_4 >= 2",
        "l6: y10_4 - y6_4 >= 0",
        "c10: y10_4 <= -1",
    ];
    assert_eq!(rows(&model("10:2", "10:3 4:2")), expected);
}

#[test]
fn a_row_without_cuts_limits_the_usage_variable() {
    let expected = ["u5: m5 - y5_4 >= 0", "u3: m3 >= 0", "l4: y5_4 >= 1", "c3: m3 <= 2"];
    assert_eq!(rows(&model("3:2 5", "4:1")), expected);
}

#[test]
fn containers_that_share_a_length_share_a_usage_row() {
    let expected = [
        "u10: m10_0 + m10_1 + m10_2 - y10_6 >= 0",
        "l6: y10_6 >= 5",
        "c10_0: m10_0 <= 1",
        "c10_2: m10_2 <= 2",
    ];
    assert_eq!(rows(&model("10:1@1 10@7 10:2@3", "6:5")), expected);
}

#[test]
fn items_add_up_by_length_and_empty_ones_are_dropped() {
    assert_eq!(rows(&model("10", "4:1 0.3:0 4:2")), rows(&model("10", "4:3")));
}

#[test]
fn sizes_are_whole_units_with_kerf_and_trim() {
    let problem = builder("10.5", "5:2").kerf(number("0.25")).trim(1).build().unwrap();
    let owned = problem.model().unwrap();
    assert_eq!(rows(&owned), ["u39: m39 - y39_21 >= 0", "l21: y39_21 >= 2"]);
    assert_eq!(owned.view().unit(), number("0.25"));
    assert_eq!(owned.view().size_of(number("5")), Some(21));
    assert_eq!(owned.view().size_of(number("5.1")), None);
}

#[test]
fn the_reduced_form_orders_counts_and_rounds() {
    // 20 - 7 holds at most 4 + 4, and no 7 follows a 4 or another 7.
    let expected = [
        "u20: m20 - y20_7 - y20_4 >= 0",
        "l4: 2 y20_4 + 2 y8_4 >= 2",
        "l7: y20_7 >= 1",
        "l8: y20_7 - y8_4 >= 0",
    ];
    assert_eq!(rows(&in_form(&problem("20", "7:1 4:2"), Form::Reduced)), expected);
}

#[test]
fn the_reduced_form_of_real_lists_is_much_smaller() {
    let sparse = "1022:2 925:1 922:3 920:5 515:1 512:3 510:5 415:2 315:4 265:2 215:2";
    let dense = "25:5 24.75:73 18:14 17.5:4 15.5:23 15.375:5 13.875:29 12.5:87 12.25:9 12:31 \
                 10.25:6 10.125:14 10:43 8.75:15 8.5:21 7.75:5";
    let sparse = builder("4000:32767", sparse).kerf(4).build().unwrap();
    for (problem, size, percent) in [(sparse, 17_963, 20), (problem("172", dense), 17_672, 70)] {
        let [textbook, reduced] =
            FORMS.map(|form| in_form(&problem, form).view().variables().len());
        assert_eq!(textbook, size);
        assert!(100 * reduced <= percent * textbook, "{reduced} of {textbook}");
    }
}

#[test]
fn the_size_limit_is_exact() {
    let problem = problem("11 10:5 7:5", "2:13 4:9 5:5");
    for form in FORMS {
        let cuts = in_form(&problem, form).view().cuts().len();
        let within = |limit| problem.model_with(ModelOptions::new().form(form).max_cuts(limit));
        assert_eq!(within(cuts), Ok(in_form(&problem, form)));
        assert!(matches!(within(cuts - 1), Err(ModelError::TooLarge { .. })));
    }
}

#[test]
fn a_model_too_large_for_any_memory_is_refused() {
    let problem = problem("1000000000000000", "1:500000000000 7777777:500000000000");
    for form in FORMS {
        let error = problem.model_with(ModelOptions::new().form(form).max_cuts(1000)).unwrap_err();
        assert!(error.to_string().contains("limit of 1000 cuts"), "{error}");
    }
}

#[test]
fn a_cap_on_pieces_is_refused() {
    let problem = builder("10", "2:9").max_pieces(3).build().unwrap();
    assert_eq!(problem.model(), Err(ModelError::PieceCap));
}
