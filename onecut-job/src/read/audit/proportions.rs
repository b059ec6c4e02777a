//! Whether the parts and the stock are in proportion. Where they are not, a unit or a column was
//! misread, or a length was mistyped.

use onecut_runtime::Number;

use crate::job::{Job, Part};
use crate::note::{Note, Place, Remedy, quote};
use crate::option::{Field, List, Request, Role, Value};
use crate::read::draft::{Draft, ItemDraft, Located};
use crate::read::stated::Stated;
use crate::value::{DecimalMark, Length, Unit};

pub fn check(stated: &Stated<'_>, draft: &Draft, job: &mut Job) -> Vec<Note> {
    let typed =
        two_lengths_in_one(stated.request).filter(|_| stated.decimal() != Some(DecimalMark::Comma));
    let mut doubts: Vec<Note> = typed.collect();
    doubts.extend(unit_without_file(stated));
    let Some(bar) = longest_stock(job) else { return doubts };
    let misread = swapped_columns(bar, draft, job).or_else(|| long_stock(bar, stated, draft, job));
    if let Some(doubt) = misread {
        doubts.push(doubt);
        return doubts;
    }
    // Each file has a unit of its own, so the long parts of one must not hide the tiny ones of another.
    let parts: Vec<(&Part, &ItemDraft)> = job.parts().iter().zip(&draft.items).collect();
    let files = parts.chunk_by(|one, next| one.0.place.file() == next.0.place.file());
    let lists = files.filter(|parts| is_whole_list(parts, job));
    let scales: Vec<Scale> = lists.map(|parts| tiny_parts(bar, parts, draft, job)).collect();
    job.has_tiny_parts =
        !scales.is_empty() && scales.iter().all(|scale| matches!(scale, Scale::TinyAsStated));
    doubts.extend(scales.into_iter().filter_map(|scale| match scale {
        Scale::Doubted(doubt) => Some(doubt),
        Scale::Ordinary | Scale::TinyAsStated => None,
    }));
    doubts
}

/// A typed part beside a file is no list of its own, and may well be short.
fn is_whole_list(parts: &[(&Part, &ItemDraft)], job: &Job) -> bool {
    parts.len() == job.parts().len() || parts[0].0.place.file().is_some()
}

/// How long the parts are beside the stock.
enum Scale {
    Ordinary,
    TinyAsStated,
    Doubted(Note),
}

/// The position of the longest stock that the job uses, which the checks below take as `bar`.
fn longest_stock(job: &Job) -> Option<usize> {
    let stock = job.materials().iter().flat_map(|material| material.containers());
    stock.copied().max_by_key(|&at| job.stock()[at].container.length())
}

fn unit_without_file(stated: &Stated<'_>) -> Option<Note> {
    let unit = stated.parts_table(0).unit.filter(|_| stated.request.file.is_none())?;
    let cause = format!(
        "the unit {} is stated for a file of parts, but there is none; write each part with its unit",
        unit.symbol()
    );
    Some(Note::doubt(Place::Job, cause))
}

/// Stock without a unit takes that of the parts, which makes a bar of 6000 as long as a street.
fn long_stock(bar: usize, stated: &Stated<'_>, draft: &Draft, job: &Job) -> Option<Note> {
    let unit = job.unit().filter(|_| stated.unit().is_none())?;
    let bar = &draft.containers[bar].length;
    let length = bar.value.value.to_f64();
    // These lengths are those of ordinary bars in the smaller unit, and of no bar in their own.
    let smaller = match unit {
        Unit::Cm if (3000.0..=20_000.0).contains(&length) => Unit::Mm,
        Unit::M if (2000.0..=20_000.0).contains(&length) => Unit::Mm,
        Unit::Ft if (72.0..=480.0).contains(&length) && length % 12.0 == 0.0 => Unit::In,
        _ => return None,
    };
    let cause = format!(
        "this stock has no unit, and is read as {}, in the unit of the parts",
        job.style.measure(bar.value.value)
    );
    let doubt = Note::doubt(bar.place.clone(), cause);
    let doubt = doubt.with(Remedy::StateUnit(smaller)).with(Remedy::StateUnit(unit));
    bar.value.unit.is_none().then_some(doubt)
}

/// `6000,7500` reads as one length with a decimal comma.
fn two_lengths_in_one(request: &Request) -> impl Iterator<Item = Note> {
    let lists = [(List::Stock, &request.stock), (List::Parts, &request.items)];
    let entries =
        lists.into_iter().flat_map(|(list, all)| all.iter().enumerate().map(move |it| (list, it)));
    entries.filter_map(|(list, (index, entry))| {
        let Value::Text(text) = &entry.length else { return None };
        let (first, second) =
            text.trim_end_matches(|c: char| !c.is_ascii_digit()).split_once(',')?;
        let (a, b): (f64, f64) = (first.trim().parse().ok()?, second.trim().parse().ok()?);
        let are_alike =
            (a / 4.0..=a * 4.0).contains(&b) && b != 5.0 || second.len() > 3 && first.len() > 2;
        let cause = format!(
            "{} is read as one length with a decimal comma; give two lengths as two entries",
            quote(text)
        );
        let place =
            Place::Entry { list, index, field: Field::Length, name: entry.name.as_str().into() };
        (are_alike && !second.starts_with('0'))
            .then(|| Note::doubt(place, cause).with(Remedy::StateDecimalComma))
    })
}

/// Lengths that look like counts, beside counts that would fit the stock as lengths.
fn swapped_columns(bar: usize, draft: &Draft, job: &Job) -> Option<Note> {
    let stock = job.stock()[bar].container.length().to_f64();
    let is_swapped = |part: &Part| {
        let (length, count) = (part.item.length(), part.item.quantity() as f64);
        length.denominator() == 1 && length.to_f64() < count.min(stock / 20.0) && count <= stock
    };
    let most = job.parts().iter().map(|part| part.item.quantity()).max()? as f64;
    let cause = "the lengths look like quantities, and the quantities like lengths";
    (draft.has_guessed_lengths && job.parts().iter().all(is_swapped) && most >= stock / 20.0).then(
        || {
            let doubt = Note::doubt(job.parts()[0].place.clone(), cause);
            doubt.with(Remedy::NameColumn { list: List::Parts, role: Role::Length })
        },
    )
}

/// Parts in metres or centimetres, with stock in millimetres.
fn tiny_parts(bar: usize, parts: &[(&Part, &ItemDraft)], draft: &Draft, job: &Job) -> Scale {
    let longest = parts.iter().max_by_key(|it| it.0.item.length());
    let Some(&(part, written)) = longest else {
        return Scale::Ordinary;
    };
    let (length, stock) = (part.item.length(), job.stock()[bar].container.length());
    let has_unit = |length: &Located<Length>| length.value.unit.is_some();
    let have_units = has_unit(&written.length) && has_unit(&draft.containers[bar].length);
    let is_in_list = matches!(part.place, Place::Cell { .. } | Place::Json { .. });
    // A format that is read by the line fixes its unit, or gives its parts and its stock in one.
    let is_by_line = |place: &Place| matches!(place, Place::Line { .. });
    let is_fixed = is_by_line(&part.place)
        && (has_unit(&written.length) || is_by_line(&draft.containers[bar].length.place));
    let is_stated = written.is_unit_stated || is_fixed || have_units && !is_in_list;
    let has_decimals = parts.iter().any(|part| part.0.item.length().denominator() > 1);
    let most =
        if has_decimals && length < Number::whole(20) && !have_units { 100.0 } else { 400.0 };
    let ratio = stock.to_f64() / length.to_f64();
    let is_coil =
        have_units && job.unit().is_some_and(|unit| length.to_f64() * unit.millimetres() > 50.0);
    if ratio < most || is_coil {
        return Scale::Ordinary;
    }
    if is_stated || draft.is_unit_by_totals {
        return Scale::TinyAsStated;
    }
    let cause = format!(
        "the longest part is {}, and the stock of {} is {ratio:.0} times as long, so they may be in \
         different units{}",
        job.style.measure(length),
        job.style.measure(stock),
        if is_in_list { "" } else { "; write each length with its unit" }
    );
    let doubt = Note::doubt(part.place.clone(), cause);
    let as_read = written.length.value.unit.or(job.unit()).unwrap_or(Unit::Mm);
    let larger = if as_read.is_imperial() {
        Unit::Ft
    } else if ratio < 1000.0 && !has_decimals {
        Unit::Cm
    } else {
        Unit::M
    };
    let units = [larger].into_iter().filter(|&unit| unit > as_read).chain([as_read]);
    Scale::Doubted(units.filter(|_| is_in_list).map(Remedy::StatePartsUnit).fold(doubt, Note::with))
}
