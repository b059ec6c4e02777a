const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <>;
    items: <4: 2>;
};

fn main() {}
