//! Text from the input, as a message quotes it.

use std::borrow::Cow;

/// Text from the input, in backquotes and cut to a readable size.
pub fn quote(text: &str) -> String {
    format!("`{}`", shortened(text, 60))
}

/// At most `most` characters of `text`, and an ellipsis if it has more.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// The first few of `texts`, quoted, and a count of the rest.
pub fn quote_some<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 8;
    let mut texts = texts.into_iter();
    let shown = texts.by_ref().take(SHOWN).map(quote).collect::<Vec<_>>().join(", ");
    match texts.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
