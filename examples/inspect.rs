//! Checks facts about a model at compile time, then prints it as algebra.

use onecut::{Constraint, Cut, Model, onecut};

const MODEL: Model<'static> = onecut! {
    containers: <11: inf, 10: 5, 7: 5>;
    items: <2: 13, 4: 9, 5: 5>
};
const _: () = assert!(MODEL.residuals().len() == 8 && MODEL.cuts().len() == 19);

// Nine pieces of 4 are ordered, and halving an 8 yields two of them.
const FOURS: Constraint<'static> = MODEL.balance_row(4).unwrap();
const HALVE: Cut<'static> = MODEL.cut(8, 4).unwrap();
const _: () = assert!(FOURS.rhs() == 9 && FOURS.coefficient(HALVE.variable()) == 2);

fn main() {
    println!("residuals: {:?}", MODEL.residuals());
    println!("{MODEL}");
}
