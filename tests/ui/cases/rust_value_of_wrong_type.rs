const KERF: f64 = 3.2;

const MODEL: onecut::Model<'static> = onecut::onecut! {
    containers: <6000: { true }>;
    items: <800: 2>;
    kerf: KERF;
};

fn at_run_time(bar: u64) -> &'static str {
    onecut::onecut_lp! { containers: <bar: inf>; items: <800: 2> }
}

fn main() {}
