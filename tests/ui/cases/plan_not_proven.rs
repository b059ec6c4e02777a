// The pieces are shorter than two bars together, and only a search shows that they need three.
const PLAN: onecut::Plan<'static> = onecut::onecut_plan! {
    containers: <132: inf @ 1>;
    items: <44: 2, 33: 3, 12: 6>;
    work_limit: 0;
};

fn main() {}
