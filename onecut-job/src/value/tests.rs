//! Examples and seeded properties of the value parsers.

use fastrand::Rng;
use onecut_runtime::Number;

use super::Convention::{AssumePoint, FavourPoint, Mark, Unknown};
use super::label::{guard, is_padding, is_total, unguard};
use super::*;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn noise(rng: &mut Rng, alphabet: &str) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(..10)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

#[test]
fn lengths_as_trades_write_them() {
    for (texts, value, unit) in [
        (
            &[
                "1250.5",
                "1250,5",
                "1,250.5",
                "1.250,5",
                "1 250,5",
                "1'250.5",
                "1.2505E+03",
                "１２５０．５",
            ][..],
            "1250.5",
            None,
        ),
        (&["43 1/8", "43-1/8", "43⅛", "43 ⅛", "43\u{a0}1⁄8", "345/8", "43.125"], "43.125", None),
        (
            &["4' 7/8\"", "4'-0 7/8\"", "4′ ⅞″", "4 ft 7/8 in", "4’ 7/8''", "48 7/8 inches"],
            "48.875",
            Some(Unit::In),
        ),
        (&["4'6", "4'6\"", "4ft 6in", "4' - 6\""], "54", Some(Unit::In)),
        (&["8ft", "8'", "8 FEET", "8 ft."], "8", Some(Unit::Ft)),
        (&["1.2m", "1,2 m", "1.2 metres"], "1.2", Some(Unit::M)),
        (&["35cm"], "35", Some(Unit::Cm)),
        (&["1'250 mm", "1 250mm"], "1250", Some(Unit::Mm)),
        (&["1,250,000", "1.250.000", "12,50,000"], "1250000", None),
    ] {
        for text in texts {
            let length = parse_length(text, AssumePoint).expect(text);
            assert_eq!((length.value, length.unit), (number(value), unit), "{text}");
        }
    }
}

#[test]
fn near_misses_are_refused() {
    for text in [
        "", "mm", "12x0", "1 2", "12 34", "1,25,0", "1.2.3", "1/0", "3 9/8", "1.5 1/2", "2x4",
        "NaN", "inf", "4' 6cm", "1m 20cm", "12kg", "1/2/2024", "100-200", "50%", "ca. 100",
        "(100)", "1,,5",
    ] {
        assert_eq!(parse_length(text, AssumePoint), Err(Flaw::NotALength), "{text}");
    }
    for text in ["-5", "−5 mm", "-1/2", "-4' 6\""] {
        assert_eq!(parse_length(text, AssumePoint), Err(Flaw::Negative), "{text}");
    }
    for text in ["9".repeat(50), "9".repeat(5000), "1e999999999".into()] {
        assert_eq!(parse_length(&text, AssumePoint), Err(Flaw::TooManyDigits));
    }
}

#[test]
fn a_lone_mark_before_three_digits_needs_a_convention() {
    let read = |text, convention| parse_length(text, convention).map(|length| length.value);
    assert_eq!(read("1,250", AssumePoint), Err(Flaw::Ambiguous));
    assert_eq!(read("1.250", Unknown), Err(Flaw::Ambiguous));
    assert_eq!(read("1.250", FavourPoint), Err(Flaw::Ambiguous));
    assert_eq!(read("1.125", FavourPoint), Ok(number("1.125")));
    assert_eq!(read("0,125", Unknown), Ok(number("0.125")));
    assert_eq!(read("1,250", Mark('.')), Ok(number("1250")));
    assert_eq!(read("1,250", Mark(',')), Ok(number("1.25")));
    assert_eq!(Unknown.learn(["1.250", "80,5 mm"].into_iter()), Mark(','));
    assert_eq!(AssumePoint.learn(["8.5", "80,5"].into_iter()), Unknown);
}

#[test]
fn counts_prices_and_floats() {
    for text in ["4", "4.0", "4,00", "4 pcs", "4x", "x4", "4 Stk."] {
        assert_eq!(parse_count(text, AssumePoint), Ok(4), "{text}");
    }
    assert_eq!(parse_count("1,250", Unknown), Ok(1250));
    assert_eq!(parse_count("2,000", Unknown), Err(Flaw::Ambiguous));
    assert_eq!(parse_count("4.5", AssumePoint), Err(Flaw::NotWhole));
    assert_eq!(parse_count("4/2", AssumePoint), Err(Flaw::NotWhole));
    assert_eq!(parse_available("Unlimited", AssumePoint), Ok(None));
    for text in ["31.50", "$31.50", "31,50 €", "EUR 31,5", "31,5 руб.", "31,50 TL"] {
        assert_eq!(parse_cost(text, AssumePoint), Ok(number("31.5")), "{text}");
    }
    assert_eq!(typed_value(1_250.499_999_999_999_8), Ok(number("1250.5")));
    assert_eq!(typed_value(0.1 + 0.2), Ok(number("0.3")));
}

#[test]
fn any_typed_decimal_survives_a_float() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let typed = Number::decimal(rng.u64(..10u64.pow(13)), rng.u32(..7));
        let float: f64 = typed.to_string().parse().unwrap();
        assert_eq!(typed_value(float), Ok(typed));
        assert!(typed.is_zero() || typed_value(float.next_down()) == Ok(typed));
    }
}

#[test]
fn written_lengths_read_back() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..5000 {
        let denominator = *rng.choice(&[1, 2, 3, 10, 16, 64, 127, 1000]).unwrap();
        let value = Number::ratio(rng.u128(..2_000_000), denominator);
        let notation =
            *rng.choice(&[Notation::Decimal, Notation::Fraction, Notation::FeetAndInches]).unwrap();
        let text = Style { unit: Some(Unit::In), notation }.measure(value);
        let length = parse_length(&text, AssumePoint).expect(&text);
        assert_eq!(length.unit.unwrap().convert(length.value, Unit::In), Some(value), "{text}");
    }
}

#[test]
fn numbers_read_back_in_every_locale() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..5000 {
        let value = Number::decimal(rng.u64(..) >> rng.u32(24..64), rng.u32(..5));
        let plain = value.to_string();
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        let (mark, separator) = *rng
            .choice(&[('.', ""), ('.', ","), ('.', "’"), (',', ""), (',', "."), (',', "\u{202f}")])
            .unwrap();
        let groups: Vec<_> =
            whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        let text = format!("{}{mark}{fraction}", groups.join(separator));
        let text = text.trim_end_matches(mark);
        let read = |convention| parse_length(text, convention).map(|length| length.value);
        assert_eq!(read(Mark(mark)), Ok(value), "{text}");
        assert!([Ok(value), Err(Flaw::Ambiguous)].contains(&read(Unknown)), "{text}");
    }
}

#[test]
fn noise_is_refused_or_has_a_digit() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..50_000 {
        let text = noise(&mut rng, "0019..,, '\"/-+emftx½é−$");
        let is_read = parse_length(&text, Unknown).is_ok()
            | parse_count(&text, Mark(',')).is_ok()
            | parse_cost(&text, Mark('.')).is_ok();
        assert!(!is_read || text.contains(char::is_numeric), "{text}");
    }
}

#[test]
fn guarded_labels_are_harmless_and_read_back() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..20_000 {
        let label = noise(&mut rng, "''=+-@ \t\nab").replace('b', "Total");
        let cell = guard(&label);
        assert!(!cell.starts_with(['=', '+', '-', '@']), "{label:?}");
        assert!(cell.starts_with('\'') || !is_total(&cell), "{label:?}");
        assert_eq!(unguard(cell.trim_matches(is_padding)), label);
    }
}

#[test]
fn a_remark_leaves_its_value_as_it_is() {
    let mut rng = Rng::with_seed(6);
    let read = |text: &str| remark::parse(text, |text| parse_length(text, Mark('.')));
    for _ in 0..5000 {
        let value = Number::decimal(rng.u64(1..100_000), rng.u32(..3));
        let text = format!("{value} ({})", noise(&mut rng, "0012 .,/()xé-"));
        assert_eq!(read(&text).map(|length| length.value), Ok(value), "{text}");
    }
}

#[test]
fn a_word_after_a_count_must_be_no_unit() {
    for text in ["18 pièces", "18 Stück", "18 cuts", "18本"] {
        assert_eq!(parse_count(text, AssumePoint), Ok(18), "{text}");
    }
    assert_eq!(remark::parse_counted("18 legs", AssumePoint), Ok(18));
    for text in ["18 pairs", "18 sets", "18 m", "18 kg", "18 dozen", "18套"] {
        assert_eq!(remark::parse_counted(text, AssumePoint), Err(Flaw::NotPieces), "{text}");
    }
    assert_eq!(remark::parse_counted("1O", AssumePoint), Err(Flaw::NotANumber));
}
