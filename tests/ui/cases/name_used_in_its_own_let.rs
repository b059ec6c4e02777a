const N: u8 = 3;

const MODEL: onecut::Model<'static> = onecut::onecut! {
    let N = N + 1;
    containers: <10: inf>;
    items: <N: 2>;
};

fn main() {}
