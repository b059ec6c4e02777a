//! Takes the marks of bold, italics and code out of a Markdown cell.

use std::borrow::Cow;

/// The longer of two marks that start alike comes first.
const MARKS: [&str; 7] = ["***", "**", "*", "___", "__", "_", "`"];
/// A longer cell is prose, which keeps its marks.
const MAX_BYTES: usize = 500;

/// A pair of marks counts only around whole words, so `50*50*3` and `part_no_1` stay as they are.
pub fn without_marks(mut text: Cow<'_, str>) -> Cow<'_, str> {
    while text.len() <= MAX_BYTES
        && let Some(plain) = without_first_pair(&text)
    {
        text = plain.into();
    }
    text
}

fn without_first_pair(text: &str) -> Option<String> {
    text.match_indices(['*', '_', '`']).find_map(|(at, _)| {
        let (before, rest) = text.split_at(at);
        let mark = MARKS.into_iter().find(|mark| rest.starts_with(mark))?;
        let rest = &rest[mark.len()..];
        if before.ends_with(|c: char| !c.is_whitespace() && c != '(') || rest.starts_with(' ') {
            return None;
        }
        let mut pairs =
            rest.match_indices(mark).map(|(end, _)| (&rest[..end], &rest[end + mark.len()..]));
        let (inner, after) = pairs.find(|(inner, after)| {
            inner.ends_with(|c: char| c != ' ') && !after.starts_with(char::is_numeric)
        })?;
        Some([before, inner, after].concat())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_of_marks_go() {
        for (text, plain) in [
            ("**7**", "7"),
            ("**1180** mm", "1180 mm"),
            ("**1180**mm", "1180mm"),
            ("***`L50*50*5`***", "L50*50*5"),
            ("*50*50*", "50*50"),
            ("_4_ (__left__)", "4 (left)"),
        ] {
            assert_eq!(without_marks(text.into()), plain);
        }
    }

    #[test]
    fn other_signs_stay() {
        for text in ["50*50*3", "50 * 50 * 3", "40 *40 *2", "part_no_1", "1200*", "**", "~~7~~"] {
            assert_eq!(without_marks(text.into()), text);
        }
    }
}
