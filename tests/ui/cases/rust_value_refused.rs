use onecut::{Plan, onecut_lp, onecut_plan};

const BAR: u64 = 6000;

const PLAN: Plan<'static> = onecut_plan! {
    let width = 1200;
    containers: <BAR: inf>;
    items: <widht: 2, 800: { 1 + 1 }>;
};
const MPS: &str = onecut_lp! { containers: <BAR: inf>; items: <800: 2>; format: mps };
const FILE: &str = onecut_lp! { file: "parts.csv"; containers: <crate::BAR: inf> };

fn main() {}
