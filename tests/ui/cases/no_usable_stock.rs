use onecut::{Model, onecut};

const BAR: u8 = 100;
const NONE: u8 = 0;

const TRIM: Model = onecut! { containers: <100: inf>; items: <5: 1, 6: 1>; trim: 100 };
const BOTH: Model = onecut! { containers: <100: inf>; items: <5: 1>; trim: 30; end_trim: 70 };
const PART: Model = onecut! { containers: <100: inf>; items: <95: 1>; trim: 10 };
const EMPTY: Model = onecut! { containers: <100: 0>; items: <5: 1, 6: 1> };
const SOLD_OUT: Model = onecut! { containers: <100: 0, 10: inf>; items: <50: 1> };
const RUST_TRIM: Model = onecut! { containers: <BAR: inf>; items: <5: 1>; trim: 100 };
const RUST_EMPTY: Model = onecut! { containers: <BAR: NONE>; items: <5: 1> };

fn main() {}
