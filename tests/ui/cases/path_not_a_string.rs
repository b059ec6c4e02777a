const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf>;
    file: PARTS;
};

fn main() {}
