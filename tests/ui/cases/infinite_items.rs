const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf>;
    items: <4: inf>;
};

fn main() {}
