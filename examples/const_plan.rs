//! Embeds a solved plan and asserts its cost at compile time. It needs the feature `const-solve`.

use onecut::{Number, Plan, onecut_plan};

const PLAN: Plan<'static> = onecut_plan! {
    containers: <6000: inf @ 31.50>;
    items: <"rail" 1250.5: 4, "post" 2100: 6, "slat" 800: 12>;
    kerf: 3;
};
const _: () = assert!(PLAN.cost().compare(Number::decimal(15750, 2)).is_eq());
const _: () = assert!(PLAN.container_count() <= 5, "the van takes five bars");

fn main() {
    println!("{PLAN}");
}
