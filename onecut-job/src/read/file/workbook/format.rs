//! What a number format adds to a cell's value: a unit, the letters of a name, or zeros.
//!
//! A format never takes digits away here, so a cell that holds 2.456 and shows `2.46 m` is `2.456 m`.
//! Excel's formats store a code such as `0.00" m"`. An ods stores the text that each cell shows, and
//! the format is inferred from that.

use std::cmp::Ordering;

/// Spreadsheets allow no longer code. A longer one is passed over.
pub const LONGEST_CODE: usize = 255;

/// How the digits of a value are written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Digits {
    #[default]
    Decimal,
    Fraction,
    Date,
    /// With text among them, as in `00-000`. Each `0` of the pattern stands for one digit.
    Pattern(String),
    /// Not at all: the cell shows only the format's text.
    Absent,
}

/// How one value is shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Format {
    pub before: String,
    pub digits: Digits,
    pub after: String,
    /// The fewest digits before the decimal point.
    pub whole_digits: usize,
    /// The fewest digits after it.
    pub decimals: usize,
    /// The value is shown divided by this power of ten, as 2400 is in `2.4 m`.
    pub scale: i32,
}

impl Format {
    /// The format that shows `value` as `shown`.
    pub fn infer(value: f64, shown: &str) -> Self {
        let is_digit = |c: char| c.is_ascii_digit();
        let is_bar =
            |run: &[u8]| run[1] == b'/' && run[0].is_ascii_digit() && run[2].is_ascii_digit();
        let around = |start: usize, end: usize| Self {
            before: shown[..start].into(),
            after: shown[end..].into(),
            ..Self::default()
        };
        if shown.len() > LONGEST_CODE || shown.contains('%') {
            return Self::default();
        }
        let Some((first, last)) = shown.find(is_digit).zip(shown.rfind(is_digit)) else {
            return Self { digits: Digits::Absent, ..around(shown.len(), shown.len()) }.tidied();
        };
        let span = &shown[first..=last];
        if value.fract() != 0.0 && span.as_bytes().windows(3).any(is_bar) {
            return Self { digits: Digits::Fraction, ..around(first, last + 1) }.tidied();
        }
        for (scale, (start, end)) in
            [0, 3].into_iter().flat_map(|scale| numbers(shown).map(move |run| (scale, run)))
        {
            if scale > 0 && (start, end) != (first, last + 1) {
                continue;
            }
            if let Some((whole_digits, decimals)) =
                places(&shown[start..end], value / 10f64.powi(scale))
            {
                return Self { whole_digits, decimals, scale, ..around(start, end) }.tidied();
            }
        }
        if span.replace(|c| !is_digit(c), "").parse() != Ok(value) {
            return Self::default();
        }
        Self { digits: Digits::Pattern(span.replace(is_digit, "0")), ..around(first, last + 1) }
    }

    /// Whether it has text that tells something, as brackets or a currency's sign do not.
    pub fn has_text(&self) -> bool {
        let tells = |c: char| c.is_alphanumeric() || "\"'″′”’°⌀∅×".contains(c);
        self.before.trim() == "#" && self.digits != Digits::Absent
            || self.before.contains(tells)
            || self.after.contains(tells)
    }

    fn tidied(mut self) -> Self {
        if !self.has_text() {
            (self.before, self.after, self.scale) = (String::new(), String::new(), 0);
            if self.digits == Digits::Absent {
                self.digits = Digits::Decimal;
            }
        }
        self
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ".,'’".contains(c)
}

/// Where each stretch of `text` that could be one number starts and ends.
fn numbers(text: &str) -> impl Iterator<Item = (usize, usize)> {
    let starts = text.char_indices().filter(move |&(at, c)| {
        c.is_ascii_digit() && !text[..at].ends_with(|c: char| c.is_ascii_digit())
    });
    starts.map(move |(start, _)| {
        let mut run = text[start..].split(|c: char| !c.is_ascii_digit() && !is_separator(c));
        (start, start + run.next().unwrap_or_default().trim_end_matches(is_separator).len())
    })
}

/// The digits before and after the decimal mark, if `number` is `value` in some locale. Those
/// before it count only if zeros lead them.
fn places(number: &str, value: f64) -> Option<(usize, usize)> {
    let digits = number.replace(is_separator, "");
    let read: f64 = digits.parse().ok()?;
    let after_mark = number.rfind(['.', ',']).map_or(0, |at| number.len() - at - 1);
    let fits = |&decimals: &usize| {
        read > 0.0 && (read - value * 10f64.powi(decimals as i32)).abs() <= 0.500_001
    };
    let decimals = [0, after_mark].into_iter().find(fits)?;
    Some((
        if digits.starts_with('0') { digits.len().saturating_sub(decimals) } else { 0 },
        decimals,
    ))
}

/// One of Excel's format codes. Its sections, which `;` parts, each serve some values.
#[derive(Debug, Default)]
pub struct Code {
    numbers: Vec<(Option<Condition>, Format)>,
    text: Option<Format>,
}

/// Such as `[<=1000]`: the bound, and the ways in which a value may compare with it.
#[derive(Debug)]
struct Condition(f64, Vec<Ordering>);

impl Condition {
    fn parse(text: &str) -> Option<Self> {
        let bound = text.trim_start_matches(['<', '=', '>']);
        let signs = [('<', Ordering::Less), ('=', Ordering::Equal), ('>', Ordering::Greater)];
        let orders = signs.into_iter().filter(|sign| text.contains(sign.0)).map(|sign| sign.1);
        (bound != text).then_some(Self(bound.trim().parse().ok()?, orders.collect()))
    }

    fn holds(&self, value: f64) -> bool {
        value.partial_cmp(&self.0).is_some_and(|order| self.1.contains(&order))
    }
}

impl Code {
    /// The code of a format that a workbook may use without defining it, if it adds anything.
    pub fn built_in(id: u32) -> Option<&'static str> {
        match id {
            2 | 4 => Some("0.00"),
            12 | 13 => Some("# ?/?"),
            14..=22 | 27..=36 | 45..=47 | 50..=58 => Some("d"),
            _ => None,
        }
    }

    pub fn parse(code: &str) -> Self {
        let (mut parsed, mut rest) = (Self::default(), Some(code));
        while let Some(code) = rest.filter(|code| code.len() <= LONGEST_CODE) {
            let mut section = Section::default();
            rest = section.read(code);
            let (condition, is_for_text) = (section.condition.take(), section.is_for_text);
            let format = section.finish();
            if is_for_text && format.has_text() {
                parsed.text = Some(format.clone());
            }
            parsed.numbers.push((condition, format));
        }
        parsed
    }

    pub fn for_number(&self, value: f64) -> Option<&Format> {
        let fits = |section: &&(Option<Condition>, Format)| {
            section.0.as_ref().is_none_or(|condition| condition.holds(value))
        };
        self.numbers.iter().find(fits).map(|section| &section.1)
    }

    pub fn for_text(&self) -> Option<&Format> {
        self.text.as_ref()
    }
}

/// A section of a code, as it is being read.
#[derive(Default)]
struct Section {
    condition: Option<Condition>,
    before: String,
    /// From the first placeholder of a digit to the last one so far.
    body: String,
    /// The text since the last placeholder.
    after: String,
    /// How many digits follow a decimal mark that is written as text, as in `0\.000`.
    shifted: Option<i32>,
    thousands: i32,
    /// How many bytes of the text are a currency's.
    currency: usize,
    is_for_text: bool,
    is_date: bool,
    /// Whether it shows a percentage or a power of ten, which are other digits than the value's.
    is_recast: bool,
}

impl Section {
    /// Reads up to the next section, and returns the code from there.
    fn read<'a>(&mut self, code: &'a str) -> Option<&'a str> {
        let mut rest = code;
        while let Some(c) = rest.chars().next() {
            let general =
                ["general", "standard", "g/標準", "g/通用格式"].into_iter().find(|word| {
                    rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
                });
            rest = &rest[general.map_or(c.len_utf8(), str::len)..];
            let next = rest.chars().next().map_or(0, char::len_utf8);
            match c {
                _ if general.is_some() => self.placeholder('#'),
                ';' => return Some(rest),
                '"' | '[' => {
                    let end = if c == '[' { ']' } else { c };
                    let inside;
                    (inside, rest) = rest.split_once(end).unwrap_or((rest, ""));
                    if c == '[' { self.bracket(inside) } else { self.text(inside) }
                }
                '\\' | '_' | '*' => {
                    self.text(if c == '\\' { &rest[..next] } else { "" });
                    rest = &rest[next..];
                }
                '0' | '#' | '?' => self.placeholder(c),
                '@' => {
                    self.is_for_text = true;
                    self.placeholder('#');
                }
                '1'..='9' if self.body.ends_with(|c: char| c == '/' || c.is_ascii_digit()) => {
                    self.body.push(c);
                }
                '.' | '/' if self.follows_digits() && !rest.starts_with(char::is_alphabetic) => {
                    self.body.push(c);
                }
                '.' if rest.starts_with(['0', '#', '?']) => self.body.push(c),
                ',' if self.follows_digits() => self.thousands += 1,
                '%' => self.is_recast = true,
                'E' | 'e' if rest.starts_with(['+', '-']) => self.is_recast = true,
                _ if self.body.is_empty() && "dmyhsDMYHS".contains(c) => self.is_date = true,
                _ => self.text(c.encode_utf8(&mut [0; 4])),
            }
        }
        None
    }

    fn follows_digits(&self) -> bool {
        !self.body.is_empty() && self.after.is_empty()
    }

    fn text(&mut self, text: &str) {
        if self.body.is_empty() { &mut self.before } else { &mut self.after }.push_str(text);
    }

    fn placeholder(&mut self, sign: char) {
        let between = std::mem::take(&mut self.after);
        if matches!(&*between, "." | ",") && self.body.ends_with('0') {
            self.shifted = Some(0);
        } else if !between.chars().all(is_separator) {
            self.body.push_str(&between);
        }
        self.shifted = self.shifted.map(|digits| digits + 1);
        self.thousands = 0;
        self.body.push(sign);
    }

    /// A colour, a locale, a currency, a condition or elapsed time.
    fn bracket(&mut self, inside: &str) {
        if let Some(currency) = inside.strip_prefix('$') {
            let sign = currency.split('-').next().unwrap_or_default();
            self.currency += sign.len();
            self.text(sign);
        }
        self.is_date |= !inside.is_empty() && inside.chars().all(|c| "hmsHMS".contains(c));
        self.condition = Condition::parse(inside).or(self.condition.take());
    }

    fn finish(mut self) -> Format {
        let is_placeholder = |c: char| "0#?".contains(c);
        if self.is_date || self.is_recast {
            let digits = if self.is_date { Digits::Date } else { Digits::Decimal };
            return Format { digits, ..Format::default() };
        }
        if self.before.trim().len() + self.after.trim().len() == self.currency {
            (self.before, self.after) = (String::new(), String::new());
        }
        let digits = if self.body.is_empty() {
            Digits::Absent
        } else if self.body.contains("?/") || self.body.contains("#/") {
            Digits::Fraction
        } else if self.body.chars().all(|c| is_placeholder(c) || c == '.') {
            Digits::Decimal
        } else {
            Digits::Pattern(self.body.replace(is_placeholder, "0"))
        };
        let (whole, decimals) = self.body.split_once('.').unwrap_or((&self.body, ""));
        let zeros = |places: &str| places.matches('0').count();
        let (whole_digits, decimals) =
            if self.shifted.is_some() { (0, 0) } else { (zeros(whole), zeros(decimals)) };
        let scale = 3 * self.thousands + self.shifted.unwrap_or(0);
        Format { before: self.before, digits, after: self.after, whole_digits, decimals, scale }
            .tidied()
    }
}
