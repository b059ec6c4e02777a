//! The text of a request's files, with a note where their code page had to be guessed.

use std::borrow::Cow;

use super::file::{self, Encoding, Source};
use super::format;
use super::stated::Stated;
use super::tools::foreign;
use crate::note::{Error, Note, Place, Remedy, Result, quote};
use crate::option::{File, InputFormat};
use crate::vocabulary;

/// `page` is a code page that has been guessed for this file and others.
pub fn decode<'a>(
    stated: &Stated<'_>,
    source: &Source<'a>,
    page: Option<Encoding>,
    notes: &mut Vec<Note>,
) -> Result<Cow<'a, str>> {
    let encoding = stated.encoding().map(str::parse::<Encoding>).transpose();
    let encoding = encoding.map_err(|cause| Error::at(Place::Job, cause))?;
    let text = file::decode(source, encoding.or(page), &is_heading)?;
    if let Some(page) = text.guessed {
        let place = Place::File(source.name.clone());
        notes.push(guessed_page(place, "it is not Unicode, and is", page, &text.text));
    }
    foreign::refusal(&text.text).map_or(Ok(text.text), |cause| Err(source.refusal(cause)))
}

fn is_heading(word: &str) -> bool {
    !vocabulary::of(word).is_empty()
}

fn guessed_page(place: Place, subject: &str, page: Encoding, text: &str) -> Note {
    let example = text.lines().find(|line| !line.is_ascii()).unwrap_or_default();
    let cause = format!("{subject} read as {page}, which gives {}", quote(example.trim()));
    Note::new(place, cause).with(Remedy::StateEncoding)
}

pub fn is_dstv(stated: &Stated<'_>, at: usize, source: &Source<'_>) -> bool {
    stated.format(at).map_or_else(|| format::is_dstv(source), |it| it == InputFormat::Dstv)
}

/// One guess at the code page of all the DSTV files, unless the user has stated it.
pub fn dstv_page(stated: &Stated<'_>, files: &[&File], notes: &mut Vec<Note>) -> Option<Encoding> {
    if stated.encoding().is_some() {
        return None;
    }
    let sources = files.iter().map(|file| Source::new(&file.name, &file.bytes).ok()).enumerate();
    let sources: Vec<Source<'_>> =
        sources.filter_map(|(at, source)| source.filter(|it| is_dstv(stated, at, it))).collect();
    let page = file::common_page(sources.iter().map(|source| source.bytes), &is_heading)?;
    let first = sources.iter().find(|source| str::from_utf8(source.bytes).is_err())?;
    let text = file::decode(first, Some(page), &is_heading).ok()?.text;
    notes.push(guessed_page(Place::Job, "the DSTV files that are not Unicode are", page, &text));
    Some(page)
}
