const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <10: 1 12: 1>, items: <4: 2,, 5>;
};

fn main() {}
