const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <6000: inf>;
    mitres: <"45°": 58>;
    items: <1540 ["45°", "45°"]: 8>;
};

fn main() {}
