//! Exact numbers: text both ways, order and arithmetic.

use fastrand::Rng;
use onecut_runtime::{Number, ParseNumberError};

use crate::support::number;

#[test]
fn text_is_read_exactly() {
    let cases = [
        ("1250.50", "1250.5"),
        (".5", "0.5"),
        ("+7.", "7"),
        ("1.2e3", "1200"),
        ("125E-3", "0.125"),
        ("3/8", "0.375"),
        ("2/6", "1/3"),
        ("-0", "0"),
        ("0e99999999999", "0"),
        ("0.10000000000000000000000000000000000000000000000", "0.1"),
    ];
    for (text, shown) in cases {
        assert_eq!(number(text).to_string(), shown);
    }
    assert_eq!(number("0.1").checked_add(number("0.2")), Some(number("0.3")));
}

#[test]
fn bad_text_says_why() {
    for text in
        ["", ".", "1,5", "1 2", "e3", "1e", "1/0", "1/2/3", "--1", "NaN", "inf", "0x10", "١"]
    {
        assert_eq!(text.parse::<Number>(), Err(ParseNumberError::Malformed), "{text:?}");
    }
    assert_eq!("-0.5".parse::<Number>(), Err(ParseNumberError::Negative));
    for text in ["1e39", "1e-20", "1e99999999999", &"9".repeat(40)] {
        assert_eq!(text.parse::<Number>(), Err(ParseNumberError::TooManyDigits), "{text:?}");
    }
}

#[test]
fn display_pads_and_never_rounds() {
    assert_eq!(format!("{:>7.1}|{:<4}|", number("0.125"), number("2")), "  0.125|2   |");
    let longest = Number::ratio(u128::MAX, 1 << 63).to_string();
    assert_eq!(longest.split_once('.').unwrap().1.len(), 63);
}

#[test]
fn arithmetic_and_order_agree_with_cross_multiplication() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let [a, b, c, d] = [(); 4].map(|()| rng.u64(1..3000));
        let ratio = |top: u64, bottom| Number::ratio(top.into(), bottom);
        let (x, y) = (ratio(a, b), ratio(c, d));
        assert_eq!(x.cmp(&y), (a * d).cmp(&(c * b)));
        assert_eq!(x.checked_add(y), Some(ratio(a * d + c * b, b * d)));
        assert_eq!(x.checked_sub(y), (a * d).checked_sub(c * b).map(|top| ratio(top, b * d)));
        assert_eq!(x.checked_mul(y), Some(ratio(a * c, b * d)));
        assert_eq!(x.checked_div(y), Some(ratio(a * d, b * c)));
        assert_eq!(number(&x.to_string()), x);
    }
    let huge = Number::ratio(u128::MAX, 1);
    assert_eq!(
        [huge.checked_add(huge), huge.checked_mul(huge), huge.checked_div(Number::ZERO)],
        [None; 3]
    );
}

#[test]
fn operators_and_sums_are_exact() {
    let mut length = (number("1200") - number("18") * 2) / 7 + Number::ratio(5, 7);
    assert_eq!(length, number("167"));
    length -= 100;
    length *= number("0.1");
    assert_eq!(f64::from(length), 6.7);
    let thirds = [Number::ratio(1, 3); 3];
    assert_eq!([thirds.iter().sum::<Number>(), thirds.into_iter().sum()], [Number::whole(1); 2]);
}

#[test]
#[should_panic = "the difference is negative"]
fn a_negative_difference_panics() {
    let _ = Number::whole(1) - 2;
}

#[test]
fn a_float_becomes_its_shortest_decimal() {
    for (float, text) in [(1250.5, "1250.5"), (0.1 + 0.2, "0.30000000000000004"), (-0.0, "0")] {
        assert_eq!(Number::try_from(float), Ok(number(text)));
    }
    assert_eq!(Number::try_from(-1.5), Err(ParseNumberError::Negative));
    for float in [f64::NAN, f64::INFINITY] {
        assert_eq!(Number::try_from(float), Err(ParseNumberError::Malformed));
    }
    for float in [f64::MAX, f64::MIN_POSITIVE] {
        assert_eq!(Number::try_from(float), Err(ParseNumberError::TooManyDigits));
    }
}

#[test]
fn only_a_whole_number_that_fits_is_a_u64() {
    assert_eq!(Number::whole(u64::MAX).to_u64(), Some(u64::MAX));
    assert_eq!((Number::whole(u64::MAX) + 1).to_u64(), None);
    assert_eq!(number("2.5").to_u64(), None);
}
