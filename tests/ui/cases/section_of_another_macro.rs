const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: inf>;
    items: <4: 2>;
    max_pieces: 2;
    format: mps;
    work_limit: 9;
};

fn main() {}
