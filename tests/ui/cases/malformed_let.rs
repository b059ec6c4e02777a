const MODEL: onecut::Model<'static> = onecut::onecut! {
    let bar: u64 = 6000;
    let inf = 9
    let slat = 800;
    containers: <bar: inf>;
    items: <slat: 2>;
};

fn main() {}
