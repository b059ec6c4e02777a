const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <1_000_000_000: inf>;
    items: <1: 5, 1.001: 5>;
};

fn main() {}
