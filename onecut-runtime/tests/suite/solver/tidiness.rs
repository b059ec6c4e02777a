//! The choice among plans that cost the same.

use super::proven;
use crate::support::{builder, number, problem};

fn cutting_list(problem: &onecut_runtime::OwnedProblem) -> Vec<String> {
    let text = proven(problem).unwrap().to_string();
    text.lines().filter(|line| line.contains("->")).map(String::from).collect()
}

#[test]
fn free_stock_goes_first() {
    assert_eq!(proven(&problem("6000 2000:2@0", "1900:2")).unwrap().cost(), number("0"));
}

#[test]
fn free_stock_that_is_not_needed_stays_uncut() {
    assert_eq!(
        cutting_list(&problem("6000 500:5@0", "5000:1 400:2")),
        ["1 x 6000 -> 1 x 5000 + 2 x 400, leftover 200"]
    );
    assert_eq!(proven(&problem("10:9@0", "5:1 4:1 3:3 2:1")).unwrap().container_count(), 2);
    assert_eq!(
        cutting_list(&problem("3000:1@0 900:1@0 500:1@0", "400:2")),
        ["1 x 900 -> 2 x 400, leftover 100"]
    );
}

#[test]
fn patterns_are_combined() {
    assert_eq!(cutting_list(&problem("100", "70:2 45:6 40:6")).len(), 2);
    assert_eq!(
        cutting_list(&problem("100", "45:6 40:6")),
        ["6 x 100 -> 1 x 45 + 1 x 40, leftover 15"]
    );
}

#[test]
fn waste_is_gathered_into_a_long_offcut() {
    let list = cutting_list(&problem("100", "50:1 41:1 30:1 20:1"));
    assert_eq!(list, ["1 x 100 -> 1 x 50 + 1 x 30 + 1 x 20", "1 x 100 -> 1 x 41, leftover 59"]);
}

#[test]
fn gathering_makes_no_scrap_of_an_offcut() {
    let problem = builder("100", "60:1 70:1 15:1").min_offcut(20).build().unwrap();
    let plan = proven(&problem).unwrap();
    assert_eq!([plan.view().offcut_length(), plan.view().scrap_length()], ["55", "0"].map(number));
}
