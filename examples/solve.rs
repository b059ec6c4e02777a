//! Embeds a problem in the program, and solves it.

use onecut::{Model, onecut};

const MODEL: Model<'static> = onecut! {
    containers: <11: inf, 10: 5, 7: 5>;
    items: <2: 13, 4: 9, 5: 5>
};

fn main() -> Result<(), onecut::SolveError> {
    println!("{}", MODEL.solve()?);
    Ok(())
}
