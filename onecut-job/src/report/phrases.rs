//! Sentences that several reports for people share.

use onecut_runtime::Number;

use crate::job::rules::{Rules, Setting};
use crate::job::{Job, Part};
use crate::option::Field;
use crate::value::{Mass, Style};

pub const TURNED_OVER: &str = "are nested, which is only for sections that can be turned over, \
                               such as tube, flat bar and timber.";
pub const SHAPES: &str = "A shape shows how the two ends of a piece lean as it lies, with the \
                          start of the bar on the left. Lengths are from tip to tip.";
pub const SHARED_CUTS: &str = " At a cut marked “shared”, one cut makes the ends of both pieces.";

/// `4 pieces, 11600 mm in all`.
pub fn pieces<'a>(parts: impl Iterator<Item = &'a Part> + Clone, style: Style) -> String {
    let count: u128 = parts.clone().map(|part| u128::from(part.item.quantity())).sum();
    let lengths = parts.map(|part| (part.item.length(), part.item.quantity()));
    let add = |sum: Number, (length, count): (Number, u64)| {
        sum.checked_add(length.checked_mul(count.into())?)
    };
    let length = match lengths.clone().try_fold(Number::ZERO, add) {
        Some(exact) if exact.denominator() <= 100_000 => style.measure(exact),
        _ => {
            let sum: f64 = lengths.map(|(length, count)| length.to_f64() * count as f64).sum();
            format!("about {sum:.2} {}", style.unit.map_or("", |unit| unit.symbol()))
        }
    };
    format!("{count} piece{}, {} in all", if count == 1 { "" } else { "s" }, length.trim_end())
}

/// What was read, so that a glance shows whether it is the whole list.
pub fn intake(job: &Job) -> String {
    let parts = job.chosen_parts();
    let pieces = pieces(parts.iter().map(|it| it.0), job.style);
    match job.materials() {
        [only] if only.name().is_none() => format!("Read {pieces}"),
        [_] => format!("Read {pieces}, in 1 material"),
        all => format!("Read {pieces}, in {} materials", all.len()),
    }
}

/// A weight to the nearest tenth.
pub fn weight(weight: Number, mass: Mass) -> String {
    let text = format!("{:.1}", weight.to_f64());
    format!("{} {}", text.strip_suffix(".0").unwrap_or(&text), mass.symbol())
}

/// `Kerf 3 mm, trim 10 mm`.
pub fn rules(rules: &Rules, style: Style) -> String {
    let measure = |length: Number| style.measure(length);
    let length =
        |field: Field, words: &str| Some(words.replace('_', &measure(rules.length(field)?)));
    let unless_zero = |field: Field, words: &str| {
        length(field, words).filter(|_| rules.length(field) != Some(Number::ZERO))
    };
    let leftovers = match rules.setting(Field::ForbiddenLeftover) {
        Some(Setting::Range(above, below)) => {
            let rest = below.map(|below| format!(" or from {}", measure(below)));
            Some(format!("leftovers up to {}{}", measure(above), rest.unwrap_or_default()))
        }
        _ => None,
    };
    let phrases = [
        Some(format!("Kerf {}", measure(rules.length(Field::Kerf).unwrap_or_default()))),
        unless_zero(Field::Trim, "trim _"),
        unless_zero(Field::EndTrim, "end trim _"),
        rules.count(Field::MaxPieces).map(|cap| format!("at most {cap} pieces a bar")),
        leftovers,
        length(Field::MinOffcut, "offcuts kept from _"),
        unless_zero(Field::Splice, "splices lap by _").or(length(Field::Splice, "butt splices")),
        length(Field::MinSegment, "segments from _"),
        length(Field::NestMitres, "mitres nested at a depth of _"),
        (rules.setting(Field::NestMitres) == Some(Setting::Auto))
            .then(|| "depth for nesting as in the DSTV files".into()),
        length(Field::Round, "lengths rounded to _"),
    ];
    phrases.into_iter().flatten().collect::<Vec<String>>().join(", ")
}

/// A message with quotation marks for its pairs of backquotes.
pub fn curly_quoted(message: &str) -> String {
    let (mut quoted, mut rest) = (String::new(), message);
    while let [before, inside, after] = rest.splitn(3, '`').collect::<Vec<&str>>()[..] {
        quoted.extend([before, "“", inside, "”"]);
        rest = after;
    }
    quoted + rest
}
