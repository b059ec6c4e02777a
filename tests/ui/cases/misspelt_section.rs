const MODEL: onecut::Model<'static> = onecut::onecut! {
    contaners: <10: inf>;
    items: <4: 2>;
    blade: 3;
};

fn main() {}
