const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf>;
    items: <4: 2>;
    material: "Oak";
};

fn main() {}
