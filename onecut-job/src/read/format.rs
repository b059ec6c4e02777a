//! Tells the format of a text file.

use super::draft::Draft;
use super::file::Source;
use super::tools::{benchmark, dstv};
use crate::note::{Note, Place, Remedy};
use crate::option::InputFormat;

/// Whether the first bytes could be JSON's, in any encoding. This spares decoding other files twice.
pub fn may_be_json(source: &Source<'_>) -> bool {
    let first = source.bytes.iter().find(|byte| byte.is_ascii_graphic());
    !source.is_workbook() && (matches!(first, Some(b'{' | b'[')) || source.extension == "json")
}

pub fn is_json(source: &Source<'_>, text: &str) -> bool {
    let mut signs = text.chars().filter(|c| !c.is_whitespace());
    matches!((signs.next(), signs.next()), (Some('{'), _) | (Some('['), Some('{')))
        || source.extension == "json"
}

/// Whether a file is DSTV, as far as that shows before its code page is known.
pub fn is_dstv(source: &Source<'_>) -> bool {
    let is_named = InputFormat::from_name(&source.extension) == Some(InputFormat::Dstv);
    let may_be = || matches!(source.bytes.trim_ascii_start(), [b'S', b'T', ..] | [b'*', b'*', ..]);
    is_named || may_be() && dstv::detect(&String::from_utf8_lossy(source.bytes))
}

/// The format of a file that is not JSON.
///
/// A benchmark file can look like a plain column of lengths. That has no stock, so the two only
/// compete when the request gives some.
pub fn detect(
    source: &Source<'_>,
    text: &str,
    has_stock: bool,
    notes: &mut Vec<Note>,
) -> InputFormat {
    let named = InputFormat::from_name(&source.extension);
    if let Some(format @ (InputFormat::Vbp | InputFormat::Mvp)) = named {
        return format;
    }
    if named == Some(InputFormat::Dstv) || dstv::detect(text) {
        return InputFormat::Dstv;
    }
    let Some(format) = benchmark::detect(text) else { return InputFormat::Csv };
    let is_complete = || benchmark::read(&source.name, text, format, &mut Draft::default()).is_ok();
    match (named, has_stock) {
        (None, false) => format,
        (_, false) if is_complete() => format,
        (None, true) if is_complete() => {
            let cause =
                "read as a benchmark file that has its own stock, not as a plain list of lengths";
            notes.push(
                Note::new(Place::File(source.name.clone()), cause)
                    .with(Remedy::StateFormat(InputFormat::Csv)),
            );
            format
        }
        _ => InputFormat::Csv,
    }
}
