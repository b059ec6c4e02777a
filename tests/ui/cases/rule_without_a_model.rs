const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <6000: inf>;
    items: <800: 10..12>;
    forbidden_leftover: 50..500;
    partial: true;
};

fn main() {}
