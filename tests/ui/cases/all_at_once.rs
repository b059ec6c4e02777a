const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: 2, 8: 0.5>;
    items: <0: 1, 4: inf, 11: 1, 3: 1, 3: 2>;
    kerv: -1;
};

// The failed call must cause no second error here.
const _: () = assert!(MODEL.cuts().len() == 3);

fn main() {}
