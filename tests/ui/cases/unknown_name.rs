const MODEL: onecut::Model<'static> = onecut::onecut! {
    let width = 1200;
    containers: <2 * widht: inf>;
    items: <shelf: 2>;
};

fn main() {}
