const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <6000: inf>;
    items: <43 1/8: 1, 7 % 2: 1, 5 +: 1, * 2: 1, (): 1>;
};

fn main() {}
