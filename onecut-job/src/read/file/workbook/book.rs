//! What the reader of each format makes of a file.

use super::fault::Outcome;
use super::filler::{Calculation, Filler};

pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
}

pub struct Book<'a> {
    pub sheets: Vec<Sheet>,
    pub calculation: Calculation,
    pub content: Box<dyn Content + 'a>,
}

pub trait Content {
    /// Hands over the cells of the sheet at `index` in [`Book::sheets`].
    fn fill<'a>(&'a self, index: usize, filler: &mut Filler<'a>) -> Outcome<()>;
}
