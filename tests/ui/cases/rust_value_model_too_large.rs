const BAR: u64 = 1_000_000;

const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <BAR: inf>;
    items: <20: 9, 21: 9, 22: 9, 23: 9, 24: 9, 25: 9, 26: 9, 27: 9, 28: 9, 29: 9, 30: 9, 31: 9>;
};

fn main() {}
