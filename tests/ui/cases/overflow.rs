const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: 99999999999999999999, 1e40: 1, 2e15: 1>;
    items: <4: 2_000_000_000_000>;
};

fn main() {}
