use onecut::{Model, onecut};

const BAR: i32 = 10;
mod order {
    pub const COUNT: u128 = 3;
}

const NEGATIVE: Model = onecut! { containers: <BAR: inf>; items: <4: 1, "rail" 7 - BAR: 2> };
const ZERO: Model = onecut! { containers: <{ BAR - 10 }: inf @ 3>; items: <> };
const FRACTION: Model = onecut! { containers: <BAR: inf>; items: <4: order::COUNT / 2> };
const HUGE: Model = onecut! { containers: <BAR: u128::MAX>; items: <> };
const KERF: Model = onecut! { containers: <BAR: inf>; items: <>; kerf: u64::MAX };
const DIVISOR: Model = onecut! { let unused = 1 / (BAR - 10); containers: <9: inf>; items: <> };
const REPEAT: Model = onecut! { containers: <BAR: inf>; items: <3: 1, order::COUNT: 1> };
const TOO_LONG: Model = onecut! { containers: <BAR: inf>; items: <BAR + 1: 1> };
const SHORT: Model = onecut! { containers: <BAR: 1>; items: <4: order::COUNT> };

fn main() {}
