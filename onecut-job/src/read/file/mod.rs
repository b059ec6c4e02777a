//! The first stages of reading: from a file's bytes to text, and from text or a workbook to a grid
//! of cells. Nothing here knows what a column means.

mod aligned;
mod delimited;
mod encoding;
mod grid;
pub mod limits;
mod markdown;
mod separator;
mod source;
#[cfg(feature = "workbooks")]
mod workbook;
#[cfg(not(feature = "workbooks"))]
#[path = "workbook/absent.rs"]
mod workbook;

pub use encoding::{Encoding, common_page, decode};
pub use grid::{Cell, Grid, Kind, Row, letter};
pub use separator::split;
pub use source::Source;
pub use workbook::Workbook;
