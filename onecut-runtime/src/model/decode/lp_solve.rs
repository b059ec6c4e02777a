//! Reads the values out of what the `lp_solve` command prints.

use alloc::vec::Vec;

use super::DecodeError;
use crate::{Model, OwnedPlan};

const HEADING: &str = "Actual values of the variables";
/// What can follow the values, at one level of detail or another.
const LATER_HEADINGS: [&str; 3] = ["Actual values of", "Dual value", "Objective function limits"];

/// Needs the feature `builder`.
impl Model<'_> {
    /// Like [`decode`](Self::decode), for what `lp_solve` printed on solving this model.
    ///
    /// Of several solutions, the last is taken. lp_solve prints only six digits, so values above
    /// a million may no longer satisfy the rows.
    ///
    /// # Errors
    ///
    /// If the text holds no solution, and as [`decode_named`](Self::decode_named).
    pub fn decode_lp_solve(&self, output: &str) -> Result<OwnedPlan, DecodeError> {
        let lines = (1..).zip(output.trim_start_matches('\u{feff}').lines().map(str::trim));
        let headings = lines.clone().filter(|(_, text)| text.starts_with(HEADING));
        let (heading, _) = headings.last().ok_or(DecodeError::NoValues)?;
        let listed = lines.skip(heading).skip_while(|(_, text)| text.is_empty());
        let listed = listed.take_while(|(_, text)| {
            !text.is_empty() && !LATER_HEADINGS.iter().any(|later| text.starts_with(later))
        });

        let (mut values, mut rounded) = (Vec::new(), None);
        for (line, text) in listed {
            let (name, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            let number = value.trim().parse().map_err(|_| DecodeError::Malformed { line })?;
            values.push((name, number));
            rounded = rounded.or(value.contains("e+").then_some(line));
        }
        self.decode_named(values).map_err(|error| match (error, rounded) {
            (DecodeError::BrokenRow { .. }, Some(line)) => DecodeError::Rounded { line },
            (error, _) => error,
        })
    }
}
