//! Problems from files: a call means what the same call with the lists written out does.

#![deny(warnings, clippy::pedantic)]

use onecut::{Plan, onecut, onecut_lp, onecut_plan};

#[test]
fn every_macro_reads_a_list() {
    const PLAN: Plan<'static> =
        onecut_plan! { file: "tests/lists/parts.csv"; containers: <6000: inf>; kerf: 3 };
    const LP: &str = onecut_lp! { file: "tests/lists/parts.csv"; containers: <6000: inf>; kerf: 3 };
    let model =
        onecut! { containers: <6000: inf>; items: <"rail" 1250.5: 4, "slat" 800: 12>; kerf: 3 };
    assert_eq!((PLAN.problem(), PLAN.container_count()), (model.problem(), 3));
    assert_eq!(LP, model.to_lp());
}

#[test]
fn sections_add_to_the_lists() {
    let read = onecut! {
        file: "tests/lists/parts.csv"; stock_file: "tests/lists/rack.csv";
        containers: <"new" 6000: 9 @ 31.5>; items: <"peg" 1000 / 3: 2>; form: reduced
    };
    let written = onecut! {
        containers: <"rack" 4200: 2 @ 0, "new" 6000: 9 @ 31.5>;
        items: <"rail" 1250.5: 4, "slat" 800: 12, "peg" 1000 / 3: 2>; form: reduced
    };
    assert_eq!(read, written);
}

#[test]
fn sections_override_the_rules_of_a_file() {
    let read = onecut_plan! {
        file: "tests/lists/job.json"; items: <90: 1..4>;
        kerf: 1; end_trim: 20; max_pieces: 9; min_offcut: 500; forbidden_leftover: 5..6
    };
    let written = onecut_plan! {
        containers: <6000: inf>; items: <800: 12, 90: 1..4>; trim: 10;
        kerf: 1; end_trim: 20; max_pieces: 9; min_offcut: 500; forbidden_leftover: 5..6
    };
    assert_eq!(read, written);
}

#[test]
fn a_call_picks_one_material_and_its_own_items_join_it() {
    let oak = onecut! {
        file: "tests/lists/two-woods.csv"; material: "oak"; containers: <2400: inf>; items: <300: 1>
    };
    assert_eq!(oak, onecut! { containers: <2400: inf>; items: <"leg" 720: 4, 300: 1> });
    let mixed = onecut! {
        file: "tests/lists/two-woods.csv"; column: "material=none"; containers: <2400: inf>;
        notes: ignore
    };
    assert_eq!(mixed.problem().items().len(), 2);
}

#[test]
fn the_options_of_the_command_are_sections() {
    let read = onecut! {
        file: "tests/lists/metres.csv"; containers: <6000: inf>; parts_unit: m; unit: mm;
        skip_material: "Pine"; notes: ignore
    };
    assert_eq!(read, onecut! { containers: <6000: inf>; items: <2400: 4> });
}

#[test]
fn a_plan_heeds_the_search_options_of_a_saved_job_unless_a_section_overrides_them() {
    let saved = onecut_plan! { file: "tests/lists/set-ups.json" };
    let overridden = onecut_plan! { file: "tests/lists/set-ups.json"; setup_cost: 0 };
    assert_eq!((saved.patterns().len(), saved.container_count()), (1, 3));
    assert_eq!(overridden.container_count(), 2);
}
