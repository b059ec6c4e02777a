const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf>;
    items: <4: 2>;
    kerf: 1;
    kerf: 2;
};

fn main() {}
