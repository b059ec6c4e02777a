const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf>;
};

fn main() {}
