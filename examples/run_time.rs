//! Solves a problem whose data is known only at run time, within a time limit.

use std::time::Duration;

use onecut::{Container, Item, Number, Problem, SolveOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let order = [("rail", "1250.5", 4), ("post", "2100", 6), ("slat", "800", 12)];

    let mut builder = Problem::builder();
    builder.container(Container::new(6000).with_cost(Number::decimal(315, 1))).kerf(3);
    for (label, length, quantity) in order {
        builder.item(Item::new(length.parse::<Number>()?, quantity).with_label(label));
    }
    let options = SolveOptions::new().time_limit(Duration::from_secs(5));
    println!("{}", builder.build()?.solve_with(options)?);
    Ok(())
}
