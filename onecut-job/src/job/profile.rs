//! What a DSTV file says of a part's section.

use std::fmt;

use onecut_runtime::Number;

use crate::value::{Convention, Flaw};

/// DSTV's code for a section that has none of its own.
const SPECIAL: &str = "SO";

/// A section's code and its sizes in millimetres. It displays as `M 200x100`.
#[derive(Clone, Debug)]
pub struct Profile {
    code: String,
    height: Number,
    width: Number,
}

impl Profile {
    /// Its key in JSON, and its column in a clean list.
    pub const KEY: &str = "dstv";

    pub fn new(code: &str, height: Number, width: Number) -> Self {
        let code = if is_code(code) { code } else { SPECIAL };
        Self { code: code.to_ascii_uppercase(), height, width }
    }

    /// Its sizes always have a decimal point, whatever the other numbers of their file have.
    pub fn parse(text: &str, _: Convention) -> Result<Self, Flaw> {
        let read = || {
            let (code, sizes) = text.trim().split_once(' ').filter(|(code, _)| is_code(code))?;
            let (height, width) = sizes.split_once('x')?;
            Some(Self::new(code, height.trim().parse().ok()?, width.trim().parse().ok()?))
        };
        read().ok_or(Flaw::NotAProfile)
    }

    /// How deep it is for a mitre of the web (plane 0) or of the flange, if the file says.
    pub fn depth(&self, plane: usize) -> Option<Number> {
        let is_round = matches!(&*self.code, "RO" | "RU");
        let depth = if plane == 0 || is_round { self.height } else { self.width };
        Some(depth).filter(|depth| plane < 2 && !depth.is_zero())
    }

    /// Whether it is tube, round bar or flat bar.
    pub fn is_closed(&self) -> bool {
        matches!(&*self.code, "M" | "RO" | "RU" | "B")
    }

    /// Whether it is an angle, a channel or a tee, which looks different once it is rolled over.
    pub fn is_one_sided(&self) -> bool {
        matches!(&*self.code, "L" | "U" | "C" | "T")
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}x{}", self.code, self.height, self.width)
    }
}

fn is_code(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphabetic())
}
