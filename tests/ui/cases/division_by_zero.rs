const MODEL: onecut::Model<'static> = onecut::onecut! {
    let shelves = 3;
    containers: <6000: inf>;
    items: <10 + 1200 / (shelves - 3): 2>;
};

fn main() {}
