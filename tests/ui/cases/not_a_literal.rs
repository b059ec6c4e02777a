const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <BAR: inf, 10: many>;
    items: <4mm: 2, 2 + 1: 2 @ 3>;
};

fn main() {}
