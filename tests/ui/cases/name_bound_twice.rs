const MODEL: onecut::Model<'static> = onecut::onecut! {
    let bar = 6000;
    let bar = 4200;
    containers: <bar: inf>;
    items: <800: 2>;
};

fn main() {}
