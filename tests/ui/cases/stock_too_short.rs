const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: 2>;
    items: <5: 3, 3: 2>;
};

fn main() {}
