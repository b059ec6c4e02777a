const MODEL: onecut::Model<'static> = onecut::onecut! {
    let width = 30;
    containers: <6000: inf>;
    items: <width - 2 * 18: 1, width - 30: 1>;
};

fn main() {}
