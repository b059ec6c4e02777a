macro_rules! nest {
    ($deep:tt) => {
        onecut::onecut! { containers: <$deep: inf>; items: <1: 1> }
    };
    ($deep:tt x $($rest:tt)*) => {
        nest!((((((((((($deep)))))))))) $($rest)*)
    };
}

const MODEL: onecut::Model<'static> = nest!(9 x x x x x x x x x x x x x x x x x x x x);

fn main() {}
