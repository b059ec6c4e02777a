//! Labels as harmless one-line text.

use core::fmt::{self, Write};

/// Displays text with every character that could end a line, reorder it or drive a terminal
/// written as an escape.
#[derive(Clone, Copy, Debug)]
pub struct OneLine<'a>(pub &'a str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
                write!(f, "{}", c.escape_default())
            } else {
                f.write_char(c)
            }
        })
    }
}

/// Writes the first few of `parts`, split by semicolons, and counts the rest.
#[cfg(feature = "builder")]
pub(crate) fn join(f: &mut fmt::Formatter<'_>, parts: &[impl fmt::Display]) -> fmt::Result {
    const SHOWN: usize = 10;
    for (index, part) in parts.iter().take(SHOWN).enumerate() {
        write!(f, "{}{part}", if index == 0 { "" } else { "; " })?;
    }
    if parts.len() > SHOWN {
        write!(f, "; and {} more", parts.len() - SHOWN)?;
    }
    Ok(())
}
