//! Flattens a plan into a small table for a saw's controller, during compilation.
//!
//! This is a `no_std` library, as a part of firmware would be. Only the table reaches the program,
//! at four bytes for each run of equal pieces. The plan stays in the compiler.

#![no_std]

use onecut::{Number, Plan, onecut_plan};

const PLAN: Plan<'static> = onecut_plan! {
    containers: <6000: inf>;
    items: <"rail" 1250.5: 4, "post" 800: 12, "brace" 450: 2>;
    kerf: 3.2;
};

/// One order to the saw.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// Where the stop is set, in tenths of a millimetre.
    pub stop: u16,
    /// How many pieces are cut at that stop.
    pub pieces: u8,
    /// If a new bar is loaded first, how many bars are cut with the steps from here. Otherwise 0.
    pub bars: u8,
}

const STEP_COUNT: usize = {
    let mut count = 0;
    let mut index = 0;
    while let Some(pattern) = PLAN.patterns().get(index) {
        count += pattern.runs().len();
        index += 1;
    }
    count
};

/// The whole job, in the order of cutting.
pub static STEPS: [Step; STEP_COUNT] = {
    let mut steps = [Step { stop: 0, pieces: 0, bars: 0 }; STEP_COUNT];
    let mut filled = 0;
    let mut index = 0;
    while let Some(pattern) = PLAN.patterns().get(index) {
        let mut position = 0;
        while let Some(run) = pattern.runs().get(position) {
            let bars = if position == 0 { byte(pattern.count()) } else { 0 };
            let stop = tenths(run.item().length());
            steps[filled] = Step { stop, pieces: byte(run.count()), bars };
            filled += 1;
            position += 1;
        }
        index += 1;
    }
    steps
};

/// Where the first rail starts in its bar, for the label printer.
pub const FIRST_RAIL: u16 = tenths(PLAN.locate("rail").expect("the plan has a rail").start());

const fn tenths(length: Number) -> u16 {
    let tenths = length.checked_mul(Number::whole(10)).expect("a length is small");
    assert!(tenths.denominator() == 1, "the stop moves in tenths of a millimetre");
    assert!(tenths.numerator() <= u16::MAX as u128, "the stop does not reach that far");
    tenths.numerator() as u16
}

const fn byte(count: u64) -> u8 {
    assert!(count <= u8::MAX as u64, "the controller counts to 255");
    count as u8
}

#[test]
fn the_table_cuts_the_order() {
    let mut bars = 0;
    let mut cut = [(12_505, 0), (8000, 0), (4500, 0)];
    for step in &STEPS {
        bars = if step.bars > 0 { step.bars } else { bars };
        cut.iter_mut().find(|entry| entry.0 == step.stop).unwrap().1 += bars * step.pieces;
    }
    assert_eq!(cut, [(12_505, 4), (8000, 12), (4500, 2)]);
}
