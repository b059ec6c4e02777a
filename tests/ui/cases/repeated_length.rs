const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: 1, 10: 2 @ 10, 10: 2 @ 9>;
    items: <4: 2, 4.0: 1, "leg" 4: 1>;
};

fn main() {}
