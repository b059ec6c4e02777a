const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: 1.5>;
    items: <4: 2.5>;
};

fn main() {}
