const MODEL: onecut::Model<'static> = onecut::onecut! {
    let doors = 7;
    containers: <6000: inf>;
    items: <800: doors / 2>;
};

fn main() {}
