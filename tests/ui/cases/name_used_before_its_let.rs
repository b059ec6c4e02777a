const MODEL: onecut::Model<'static> = onecut::onecut! {
    let half = bar / 2;
    let bar = 6000;
    containers: <bar: inf>;
    items: <half: 2>;
};

fn main() {}
