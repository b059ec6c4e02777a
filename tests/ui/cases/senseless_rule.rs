const PLAN: onecut::Plan<'static> = onecut::onecut_plan! {
    containers: <6000: inf>;
    items: <800: 12..10, 700: 1 @ 0, 600: 2..>;
    forbidden_leftover: 500..50;
    partial: true;
    gap: 5;
};

fn main() {}
