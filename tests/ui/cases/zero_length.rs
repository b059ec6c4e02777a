const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf, 0: 2>;
    items: <0.0: 2>;
};

fn main() {}
