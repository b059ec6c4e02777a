const PLAN: onecut::Plan<'static> = onecut::onecut_plan! {
    containers: <10: 2>;
    items: <6: 2, 5: 1>;
};

fn main() {}
