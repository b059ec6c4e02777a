const BAR: u64 = 6000;

const MODEL: onecut::Model<'static> = onecut::onecut! {
    let half = BAR / 2;
    containers: <half: inf, crate::BAR: 1>;
    items: <shelf - 2 * wall: 2>;
};

fn main() {}
