//! From a workbook's stored values to cells as they were typed.

use std::borrow::Cow;
use std::collections::BTreeMap;

use onecut_runtime::Number;

use super::budget::{Budget, size};
use super::fault::{Outcome, damaged};
use super::format::{Code, Digits, Format, LONGEST_CODE};
use crate::read::file::grid::{Cell, Kind};
use crate::value::label::is_padding;
use crate::value::{Notation, Style, typed_value};

/// What the cells of an Excel workbook refer to by number: strings and styles.
#[derive(Default)]
pub struct Shared {
    strings: Vec<Box<str>>,
    /// The id of each style's number format.
    styles: Vec<u32>,
    formats: BTreeMap<u32, Code>,
    pub counts_from_1904: bool,
}

impl Shared {
    pub fn add_string(&mut self, text: &str, budget: &Budget) -> Outcome<()> {
        budget.keep(text)?;
        self.strings.push(text.into());
        Ok(())
    }

    pub fn add_style(&mut self, format: u32, budget: &Budget) -> Outcome<()> {
        budget.keep("")?;
        self.styles.push(format);
        if let Some(code) = Code::built_in(format) {
            self.formats.entry(format).or_insert_with(|| Code::parse(code));
        }
        Ok(())
    }

    pub fn add_format(&mut self, id: u32, code: &str, budget: &Budget) -> Outcome<()> {
        code.split(';').try_for_each(|section| budget.take(4 * size(section)))?;
        self.formats.insert(id, Code::parse(code));
        Ok(())
    }

    fn code(&self, style: u32) -> Option<&Code> {
        self.formats.get(self.styles.get(style as usize)?)
    }

    pub fn string(&self, index: u32, style: u32) -> Outcome<Cell<'_>> {
        let found = self.strings.get(index as usize);
        Ok(self.text(&**found.ok_or_else(|| damaged("the text of a cell is missing"))?, style))
    }

    pub fn text<'a>(&self, value: impl Into<Cow<'a, str>>, style: u32) -> Cell<'a> {
        let cell = text(value);
        match self.code(style).and_then(Code::for_text) {
            Some(format) if !cell.is_empty() => with_text(cell, format),
            _ => cell,
        }
    }

    pub fn number(&self, value: f64, style: u32) -> Cell<'static> {
        match self.code(style).and_then(|code| code.for_number(value)) {
            Some(format) if format.digits == Digits::Date && self.counts_from_1904 => {
                number(value + 1462.0, format)
            }
            Some(format) => number(value, format),
            None => Cell::new(decimal(value), Kind::Number),
        }
    }
}

pub fn text<'a>(text: impl Into<Cow<'a, str>>) -> Cell<'a> {
    let trimmed: Cow<'a, str> = match text.into() {
        Cow::Borrowed(text) => text.trim_matches(is_padding).into(),
        Cow::Owned(text) if text.trim_matches(is_padding).len() == text.len() => text.into(),
        Cow::Owned(text) => text.trim_matches(is_padding).to_owned().into(),
    };
    Cell::new(trimmed, Kind::Text)
}

pub fn boolean(value: bool) -> Cell<'static> {
    text(if value { "true" } else { "false" })
}

pub fn error<'a>(name: impl Into<Cow<'a, str>>) -> Cell<'a> {
    let name = text(name).text;
    Cell::new(if name.is_empty() { "#N/A".into() } else { name }, Kind::Error)
}

/// Whether a spreadsheet shows this text for an error, in any language: `#REF!`, `#¡DIV/0!`, `#NV`.
pub fn is_error_name(text: &str) -> bool {
    let name = text.strip_prefix('#').map(|name| name.trim_start_matches(['¡', '¿']));
    name.is_some_and(|name| name.starts_with(char::is_uppercase) && name == name.to_uppercase())
        || text.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok())
}

/// The cell as its format shows it, with all its digits. Zero and less are written plainly.
pub fn number(value: f64, format: &Format) -> Cell<'static> {
    let text = match &format.digits {
        Digits::Date => return Cell::new(date(value), Kind::Date),
        _ if value <= 0.0 || !value.is_finite() => return Cell::new(decimal(value), Kind::Number),
        Digits::Absent => return text(format.before.clone()),
        Digits::Pattern(pattern) if value.fract() == 0.0 => {
            return with_text(text(in_pattern(&decimal(value), pattern)), format);
        }
        Digits::Pattern(_) => decimal(value),
        Digits::Fraction => fraction(value),
        Digits::Decimal => padded(decimal(value / 10f64.powi(format.scale)), format),
    };
    // `IPE 200` is a name. Decimals stay a number, as their point does not follow the locale.
    let is_name = format.before.contains(char::is_alphabetic) && !text.contains('.');
    with_text(Cell::new(text, if is_name { Kind::Text } else { Kind::Number }), format)
}

fn with_text<'a>(cell: Cell<'a>, format: &Format) -> Cell<'a> {
    let before = format.before.trim_start_matches(is_padding);
    let after = format.after.trim_end_matches(is_padding);
    let is_added = (1..=LONGEST_CODE).contains(&(before.len() + after.len()));
    if is_added { cell.between(before, after) } else { cell }
}

fn decimal(value: f64) -> String {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        return (value as i64).to_string();
    }
    typed_value(value).map_or_else(|_| value.to_string(), |number| number.to_string())
}

fn fraction(value: f64) -> String {
    let style = Style { unit: None, notation: Notation::Fraction };
    typed_value(value).map_or_else(|_| decimal(value), |number| style.write(typed_fraction(number)))
}

/// With the zeros that tell the label `007` from `7`, and `1.10` from `1.1`.
fn padded(number: String, format: &Format) -> String {
    let (before, after) = (format.whole_digits, format.decimals.min(15));
    match number.split_once('.') {
        Some((whole, decimals)) => format!("{whole:0>before$}.{decimals:0<after$}"),
        None if number.len() < before => format!("{number:0>before$}"),
        None => number,
    }
}

/// Puts digits in the places of a pattern's zeros. The first place takes those that are left over.
fn in_pattern(digits: &str, pattern: &str) -> String {
    let places = pattern.matches('0').count();
    let digits = format!("{digits:0>places$}");
    let (extra, rest) = digits.split_at(digits.len() - places);
    let mut rest = rest.chars();
    let filled = pattern.chars().map(|c| if c == '0' { rest.next().unwrap_or(c) } else { c });
    extra.chars().chain(filled).collect()
}

/// The fraction that was typed, where a spreadsheet has kept 15 of its digits, as it does of `10 1/3`.
fn typed_fraction(kept: Number) -> Number {
    const LARGEST_DENOMINATOR: u64 = 100;
    if kept.denominator() <= 1_000_000 {
        return kept;
    }
    let value = kept.to_f64();
    let nearest = |bottom: u64| Number::ratio((value * bottom as f64).round() as u128, bottom);
    let is_typed = |fraction: &Number| {
        let float = fraction.to_f64();
        (float - value).abs() <= value * 1e-13 && typed_value(float) == Ok(kept)
    };
    (3..=LARGEST_DENOMINATOR).map(nearest).find(is_typed).unwrap_or(kept)
}

/// The day that a spreadsheet counts as `serial`, where 1900-03-01 is 61.
fn date(serial: f64) -> String {
    const DAYS_TO_THE_YEAR_9999: f64 = 2_958_465.0;
    let serial = serial.clamp(0.0, DAYS_TO_THE_YEAR_9999) as u32;
    // Years that start in March end with their leap day. These days count from 1600-03-01.
    let days = serial + 109_511 + u32::from(serial < 61);
    let century = (4 * days + 3) / 146_097;
    let days = days - 146_097 * century / 4;
    let year = (4 * days + 3) / 1461;
    let days = days - 1461 * year / 4;
    let month = (5 * days + 2) / 153;
    let (year, day) = (1600 + 100 * century + year + month / 10, days - (153 * month + 2) / 5 + 1);
    format!("{year}-{:02}-{day:02}", (month + 2) % 12 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(value: f64, code: &str) -> Cell<'static> {
        number(value, Code::parse(code).for_number(value).unwrap())
    }

    #[test]
    fn cells_formatted_as_fractions_are_read_as_typed() {
        let text = |float: f64| shown(float, "# ??/??").text;
        assert_eq!([text(43.125), text(10.0 + 1.0 / 3.0)], ["43 1/8", "10 1/3"]);
        assert_eq!([text(5.0 / 12.0), text(10.3333333)], ["5/12", "10.3333333"]);
    }

    /// A value, a code, what a spreadsheet shows for them, and the cell's text.
    const FORMATTED: &[(f64, &str, &str, &str)] = &[
        (2.4, r#"0.00" m""#, "2,40 m", "2.40 m"),
        (2.456, r"0.00\ \m", "2.46 m", "2.456 m"),
        (1200.0, "#,##0 mm", "1.200 mm", "1200 mm"),
        (1200.5, r#"#\ ##0.0" mm""#, "1 200,5 mm", "1200.5 mm"),
        (12.0, r#"General" ft""#, "12 ft", "12 ft"),
        (2450.0, r#"0.0," m""#, "2.5 m", "2.45 m"),
        (2450.0, r#"[<1000]0" mm";0.00," m""#, "2.45 m", "2.45 m"),
        (950.0, r#"[<1000]0" mm";0.00," m""#, "950 mm", "950 mm"),
        (43.125, r#"# ??/16\""#, "43 2/16\"", "43 1/8\""),
        (200.0, r#""IPE "0"#, "IPE 200", "IPE 200"),
        (8.0, r#""2x4x"0"#, "2x4x8", "2x4x8"),
        (7.0, r#"[Red]"P-"000"#, "P-007", "P-007"),
        (4.0, r"\#0", "#4", "#4"),
        (7.0, "000", "007", "007"),
        (1.1, "0.00", "1.10", "1.10"),
        (12_345.0, "00-000", "12-345", "12-345"),
        (4570.0, r#"0"x"00"#, "45x70", "45x70"),
        (45.0, "0°", "45°", "45°"),
        (8.5, r#"0.00\ [$€-407]"/m""#, "8,50 €/m", "8.50 €/m"),
        (8.5, r#"_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)"#, " $8.50 ", "8.50"),
        (2.0, r#"[=1]"Oak";[=2]"Pine";0"#, "Pine", "Pine"),
        (0.0, r#"0" m""#, "0 m", "0"),
        (0.5, "0%", "50%", "0.5"),
        (1250.0, "0.00E+00", "1.25E+03", "1250"),
        (1250.0, "#,##0,", "1", "1250"),
        (1250.0, ";;;", "", "1250"),
        (1250.0, "@", "###", "1250"),
    ];

    #[test]
    fn a_format_adds_its_text_and_takes_no_digit() {
        for &(value, code, in_ods, text) in FORMATTED {
            assert_eq!(shown(value, code).text, text, "{code}");
            assert_eq!(number(value, &Format::infer(value, in_ods)).text, text, "{in_ods}");
        }
        assert_eq!(shown(2400.0, r#"0\.000" m""#).text, "2.4 m");
        assert_eq!(shown(8.5, "[$SFr.-807] 0.0").text, "8.5");
    }

    #[test]
    fn a_number_with_a_unit_is_a_number_and_one_with_letters_is_a_name() {
        let (bars, profile) = (shown(4.0, r#"0" bars""#), shown(200.0, r#""IPE "0"#));
        assert!(bars.is_numeric() && !profile.is_numeric());
        assert_eq!([bars.bare(), profile.bare()], ["4", "200"]);
    }

    #[test]
    fn a_unit_or_a_colour_in_a_format_makes_no_date() {
        for code in
            ["General", "0\" mm\"", "\"dia \"0", "[Red]0.0", "\\d0", "0 mm", "[$SFr.]#", "_m0"]
        {
            assert_ne!(shown(5.0, code).kind, Kind::Date, "{code}");
        }
        for code in ["d-mmm", "[$-409]YYYY/MM/DD;@", "[h]:mm", "[ss]", "mm:ss.0"] {
            assert_eq!(shown(5.0, code).kind, Kind::Date, "{code}");
        }
    }

    #[test]
    fn any_code_and_any_shown_text_give_a_cell() {
        let signs: Vec<char> = "0#?.,;/\\\"[]<=$-_*@%E+1 mé長".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let code: String =
                (0..random.usize(..12)).map(|_| signs[random.usize(..signs.len())]).collect();
            let value = [1.0, 0.1, 10.0, 1e300, 1e-300, f64::NAN][random.usize(..6)];
            let (parsed, inferred) = (Code::parse(&code), Format::infer(value, &code));
            for format in parsed.for_number(value).into_iter().chain([&inferred]) {
                assert!(!number(value, format).bare().is_empty(), "{value} as {code}");
            }
        }
    }

    #[test]
    fn serial_numbers_are_dates() {
        let dates = [1.0, 61.0, 36_585.0, 44_197.5].map(date);
        assert_eq!(dates, ["1900-01-01", "1900-03-01", "2000-02-29", "2021-01-01"]);
    }
}
