//! Bytes to text: Unicode where the file shows it, and otherwise a stated or guessed code page.

mod guess;
mod page;

use std::borrow::Cow;
use std::collections::BTreeSet;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use super::source::Source;
use crate::note::{Note, Place, Remedy, Result};
use crate::option::File;

pub use page::Encoding;

/// How much of a file is looked at to tell its kind.
const SAMPLE: usize = 1 << 16;

pub struct Text<'a> {
    pub text: Cow<'a, str>,
    /// The code page, if it was neither shown by the file nor stated.
    pub guessed: Option<Encoding>,
}

/// `is_heading` says whether a word is known from headers. Such a word gives its code page away.
pub fn decode<'a>(
    source: &Source<'a>,
    stated: Option<Encoding>,
    is_heading: &dyn Fn(&str) -> bool,
) -> Result<Text<'a>> {
    let (unicode, bytes) = shown_encoding(source.bytes);
    let known = unicode.or(stated);
    let encoding = known.unwrap_or_else(|| guess::guess(bytes, is_heading));
    let (text, is_damaged) = encoding.decode(bytes);

    if text.bytes().take(SAMPLE).filter(|&byte| byte < 8).count() * 10 > text.len().min(SAMPLE) {
        return Err(source.refusal("it is neither text nor a workbook"));
    }
    if is_damaged {
        let before = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
        let place = Place::Line { file: source.name.clone(), line: before.split('\n').count() };
        let cause = format!("the text is not valid {encoding}, and would be safest saved as UTF-8");
        return Err(Note::new(place, cause).with(Remedy::StateEncoding).into());
    }
    Ok(Text { text, guessed: known.is_none().then_some(encoding) })
}

/// The code page of files that one program wrote, if some are not Unicode. Each may have too few
/// letters for a guess of its own, and two guesses would spell one name in two ways.
pub fn common_page<'a>(
    files: impl Iterator<Item = &'a [u8]>,
    is_heading: &dyn Fn(&str) -> bool,
) -> Option<Encoding> {
    let files = files.filter(|bytes| shown_encoding(bytes).0.is_none());
    let lines = files.flat_map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n'));
    // In their own order, the lines give the same guess whichever file is named first.
    let lines: BTreeSet<&[u8]> = lines.filter(|line| !line.is_ascii()).collect();
    let sample: Vec<u8> = lines.into_iter().flatten().copied().collect();
    (!sample.is_empty()).then(|| guess::guess(&sample, is_heading))
}

/// The form of Unicode that `bytes` are in, if any, and what follows their byte-order mark.
fn shown_encoding(bytes: &[u8]) -> (Option<Encoding>, &[u8]) {
    let (marked, skip) = encoding_rs::Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[skip.unwrap_or(0)..];
    let unicode = marked.or_else(|| unmarked_utf16(bytes));
    let unicode = unicode.or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8));
    (unicode.map(Encoding::Web), bytes)
}

impl File {
    /// The content as text, whether it is in UTF-8, UTF-16 or a code page.
    ///
    /// # Errors
    ///
    /// If the file is empty, too large, or no text.
    pub fn text(&self) -> Result<String> {
        Ok(decode(&Source::new(&self.name, &self.bytes)?, None, &|_| false)?.text.into_owned())
    }
}

/// In UTF-16, every digit and separator has a zero byte on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |side: usize| sample.iter().skip(side).step_by(2).filter(|&&b| b == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 5 > sample.len() && even * 10 < odd => Some(UTF_16LE),
        (even, odd) if even * 5 > sample.len() && odd * 10 < even => Some(UTF_16BE),
        _ => None,
    }
}
