const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf, 20: 0>;
    items: <4: 2, 11: 1>;
};

fn main() {}
