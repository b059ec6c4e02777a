const PLAN: onecut::Plan<'static> = onecut::onecut_plan! {
    containers: <6000: inf>;
    items: <800: 2 @ 5>;
};

fn main() {}
