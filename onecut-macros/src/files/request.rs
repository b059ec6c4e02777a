//! From the sections of a call to a request, with its files loaded.

use std::io::{self, Read};
use std::path::Path;
use std::{env, fs};

use onecut_job::{
    DecimalMark, Entry, Field, File, InputFormat, Request, Rule, TableOptions, Unit, Value,
};
use onecut_runtime::Number;

use crate::ast::{self, Call, Setting, Spanned, Table, Text};
use crate::errors::Errors;

/// The section that sets each rule.
pub(super) const SECTIONS: &[(Field, &str)] = &[
    (Field::Kerf, "kerf"),
    (Field::Trim, "trim"),
    (Field::EndTrim, "end_trim"),
    (Field::MaxPieces, "max_pieces"),
    (Field::MinOffcut, "min_offcut"),
    (Field::ForbiddenLeftover, "forbidden_leftover"),
    (Field::Round, "round"),
    (Field::Weight, "weight"),
    (Field::Splice, "splice"),
    (Field::MinSegment, "min_segment"),
    (Field::NestMitres, "nest_mitres"),
    (Field::Square, "square"),
];

/// What could be made of `call`. `paths` gets the full path of each file.
pub(super) fn request(call: &Call, paths: &mut Vec<String>, errors: &mut Errors) -> Request {
    let (files, rules) = (&call.files, &call.rules);
    let mut request = Request::default();
    let mut load = |path: &Text| match load(&path.value) {
        Ok((full, bytes)) => {
            paths.push(full);
            Some(File::new(&path.value, bytes))
        }
        Err(error) => errors.fail(
            &path.tokens,
            format!(
                "cannot read {:?}: {error}; a path starts at the folder of `Cargo.toml`",
                path.value
            ),
        ),
    };
    request.file = files.file.as_ref().and_then(&mut load);
    request.stock_files = files.stock_files.iter().filter_map(load).collect();
    request.stock = call.entries(true).iter().map(|at| entry("containers", at)).collect();
    request.items = call.entries(false).iter().map(|at| entry("items", at)).collect();
    request.materials.extend(files.material.iter().map(|name| name.value.clone()));

    request.kerf = rule("kerf", &rules.kerf, Value::Number);
    request.trim = rule("trim", &rules.trim, Value::Number);
    request.end_trim = rule("end_trim", &rules.end_trim, Value::Number);
    request.min_offcut = rule("min_offcut", &rules.min_offcut, Value::Number);
    request.max_pieces = rule("max_pieces", &rules.max_pieces, |cap| Value::Number(cap.into()));
    request.forbidden_leftover = rule("forbidden_leftover", &rules.forbidden_leftover, |range| {
        let (above, below) = range.bounds();
        Value::Range(above, below)
    });
    request.partial = rules.partial.as_ref().map(|partial| partial.value);
    for (section, setting) in &files.rules {
        let value = match &setting.value {
            Setting::Number(number) => Value::from(*number),
            Setting::Text(text) => Value::from(text.as_str()),
        };
        let field = SECTIONS.iter().find(|known| known.1 == *section).map(|known| known.0);
        request.rules.extend(field.map(|field| (field, Rule::new(format!("`{section}`"), value))));
    }
    let listed = call.mitres.iter().map(|list| &list.name);
    let named = call.entries(false).iter().flat_map(|item| &item.ends).map(|ends| &ends.tokens);
    if let Some(tokens) = listed.chain(named).next() {
        let message = "with a file, the mitres come from its angles; remove this, and give the \
                       depth of the section, as in `nest_mitres: 60`";
        errors.report(tokens, message);
    }

    let mark = |word: &str| match word {
        "point" => Some(DecimalMark::Point),
        "comma" => Some(DecimalMark::Comma),
        _ => None,
    };
    request.decimal = choice(&files.decimal, mark, "`point` or `comma`", errors);
    request.unit = choice(
        &files.unit,
        |word| word.parse::<Unit>().ok(),
        "a unit such as `mm` or `in`",
        errors,
    );
    request.format =
        choice(&files.format, InputFormat::from_name, "a format such as `csv` or `json`", errors);
    request.encoding = files.encoding.as_ref().map(|name| name.value.clone());
    request.parts_table = table(&files.parts_table, errors);
    request.stock_table = table(&files.stock_table, errors);
    request
}

/// The full path and the content of a file that is named from the calling crate's folder.
fn load(path: &str) -> io::Result<(String, Vec<u8>)> {
    let folder = env::var("CARGO_MANIFEST_DIR")
        .map_err(|error| io::Error::other(format!("CARGO_MANIFEST_DIR: {error}")))?;
    let path = Path::new(&folder).join(path);
    // Opening a pipe would wait for its writer.
    if !fs::metadata(&path)?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    // One byte too many is enough for the reader to refuse the file.
    let mut bytes = Vec::new();
    fs::File::open(&path)?.take(File::MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok((path.display().to_string(), bytes))
}

fn entry(section: &str, written: &ast::Entry) -> Entry {
    let number = |count: &Spanned<u64>| Number::whole(count.value);
    let mut entry = Entry::new(format!("`{section}`"), written.length.value);
    entry.count = written.count.as_ref().map(|count| match &written.most {
        Some(most) => Value::Range(number(count), Some(number(most))),
        None => Value::Number(number(count)),
    });
    entry.price = written.amount.as_ref().map(|amount| amount.value.into());
    entry.label.clone_from(&written.label);
    entry
}

fn rule<T: Copy>(section: &str, rule: &Option<Spanned<T>>, value: fn(T) -> Value) -> Option<Rule> {
    rule.as_ref().map(|rule| Rule::new(format!("`{section}`"), value(rule.value)))
}

fn choice<T>(
    word: &Option<Text>,
    read: fn(&str) -> Option<T>,
    expected: &str,
    errors: &mut Errors,
) -> Option<T> {
    let word = word.as_ref()?;
    read(&word.value).or_else(|| errors.fail(&word.tokens, format!("expected {expected}")))
}

fn table(written: &Table, errors: &mut Errors) -> TableOptions {
    let mut options = TableOptions::default();
    options.sheet = written.sheet.as_ref().map(|name| name.value.clone());
    options.header_row = written.header_row.as_ref().and_then(|row| {
        let number = usize::try_from(row.value).ok().filter(|&number| number > 0);
        number.or_else(|| errors.fail(&row.tokens, "expected the number of a row, counted from 1"))
    });
    [options.skip_rows, options.keep_rows] = [&written.skip_rows, &written.keep_rows].map(|rows| {
        choice(rows, |text| text.parse().ok(), "rows such as \"4-7,12\"", errors)
            .unwrap_or_default()
    });
    for column in &written.columns {
        match column.value.parse() {
            Ok(choice) => options.columns.push(choice),
            Err(error) => errors.report(&column.tokens, error),
        }
    }
    options
}
