const W: usize = 20;

macro_rules! wrapper {
    ($length:expr) => {
        onecut::onecut! { let W = 50; containers: <W: inf>; items: <$length: 1> }
    };
}

const MODEL: onecut::Model<'static> = wrapper!(W + size_of::<()>());

fn main() {}
