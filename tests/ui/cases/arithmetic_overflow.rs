const MODEL: onecut::Model<'static> = onecut::onecut! {
    let huge = 1e20;
    containers: <huge * huge / huge: inf>;
    items: <1 / 1e19 / 7: 2>;
};

fn main() {}
