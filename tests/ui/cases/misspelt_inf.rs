use onecut::{Model, Plan, onecut, onecut_plan};

const MODEL: Model = onecut! { containers: <10: Inf, 9: INF>; items: <4: 1> };
const PLAN: Plan = onecut_plan! { containers: <10: Inf, 9: infinity>; items: <4: 1> };

fn main() {}
