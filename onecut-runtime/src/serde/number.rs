//! A [`Number`] through serde, without rounding.

use alloc::format;
use alloc::string::String;
use core::fmt;

use serde::de::{Error, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Number;

/// Any decimal of this many significant digits survives a trip through an `f64`.
const FLOAT_DIGITS: usize = 15;

/// The key under which `serde_json` hands over a number's text, if the program has turned on its
/// `arbitrary_precision` feature.
const JSON_NUMBER_KEY: &str = "$serde_json::private::Number";

/// The decimal that `float` was parsed from, if that can be told.
fn typed_decimal(float: f64) -> Option<String> {
    let shortest = format!("{float:e}");
    let digits = shortest.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit);
    (digits.count() <= FLOAT_DIGITS).then_some(shortest)
}

/// Writes a plain number where that is exact: a `u64`, or a decimal of up to 15 digits. Anything
/// else is a string such as `"1/3"`. Binary formats always get a string.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            if let (Ok(whole), 1) = (u64::try_from(self.numerator()), self.denominator()) {
                return serializer.serialize_u64(whole);
            }
            let float = self.to_f64();
            if typed_decimal(float).is_some_and(|text| text.parse() == Ok(*self)) {
                return serializer.serialize_f64(float);
            }
        }
        serializer.collect_str(self)
    }
}

/// Reads a number or a string. Most formats round a decimal to an `f64` before this code sees it,
/// so one of more than 15 digits must be a string; a float that shows more is refused.
impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(NumberVisitor)
        } else {
            deserializer.deserialize_str(NumberVisitor)
        }
    }
}

struct NumberVisitor;

impl<'de> Visitor<'de> for NumberVisitor {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number that is zero or more, or a string that holds one")
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Number, E> {
        Ok(Number::whole(value))
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<Number, E> {
        Ok(Number::ratio(value, 1))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Number, E> {
        let negative = |_| E::invalid_value(Unexpected::Signed(value), &self);
        u64::try_from(value).map(Number::whole).map_err(negative)
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Number, E> {
        match typed_decimal(value) {
            Some(text) => self.visit_str(&text),
            None => Err(E::custom(format_args!(
                "{value} has more than {FLOAT_DIGITS} digits and may be rounded; write it as a string"
            ))),
        }
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Number, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Number, A::Error> {
        match map.next_key::<String>()?.as_deref() {
            Some(JSON_NUMBER_KEY) => self.visit_str(&map.next_value::<String>()?),
            _ => Err(Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
