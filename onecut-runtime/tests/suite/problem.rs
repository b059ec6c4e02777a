//! The validator, and the shortages that need no search.

use onecut_runtime::{Field, Place};

use crate::support::{builder, problem};

fn faults(containers: &str, items: &str) -> Vec<(Place, Field)> {
    let error = builder(containers, items).build().unwrap_err();
    error.faults().iter().map(|fault| (fault.place(), fault.field())).collect()
}

#[test]
fn every_fault_names_its_entry_and_field() {
    assert_eq!(faults("", "4:1"), [(Place::Problem, Field::Containers)]);
    assert_eq!(
        faults("10 0 5@1e16", "4:1 0:1 3:1000000000000"),
        [
            (Place::Container(1), Field::Length),
            (Place::Container(2), Field::Cost),
            (Place::Item(1), Field::Length),
            (Place::Item(2), Field::Quantity),
        ]
    );
    let error = builder("10", "4:1").max_pieces(0).build().unwrap_err();
    assert_eq!(error.to_string(), "the cap on pieces must be at least 1");
}

#[test]
fn overflow_is_blamed_once_and_on_the_guilty_number() {
    assert_eq!(faults("1e16", "4:1"), [(Place::Container(0), Field::Length)]);
    assert_eq!(faults("6000", "4.5:1 0.3333333333333:1"), [(Place::Item(1), Field::Length)]);
}

#[test]
fn an_item_of_quantity_zero_plays_no_part() {
    let problem = problem("10:1", "0.3333333333333333:0 1e30:0 4:2");
    assert_eq!(
        problem.solve().unwrap().to_string().lines().next(),
        Some("1 x 10 -> 2 x 4, leftover 2")
    );
}

#[test]
fn plain_shortages_say_what_is_short() {
    let shortages = |containers, items| -> Vec<String> {
        problem(containers, items).view().shortages().iter().map(ToString::to_string).collect()
    };
    assert_eq!(
        shortages("10 20:0", "11:1 4:1"),
        ["a piece of 11 fits no container in stock: the longest takes 10"]
    );
    assert_eq!(
        shortages("10:2 3", "7:3 2:50"),
        [
            "the stock is at least 1 too short: the pieces of 7 or more need 21, and the containers that can hold them have 20"
        ]
    );
    assert_eq!(
        shortages("10:2", "6:3"),
        ["the stock has room for at most 2 of the 3 pieces of 6 or more"]
    );
    assert!(shortages("10:2", "6:2 4:2").is_empty());
}
