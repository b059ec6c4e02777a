//! DSTV's NC files, in which steel detailing programs describe one part for the machines.
//!
//! `block` reads one part. `marks` and `plates` settle what takes all the files of a job.

mod block;
mod marks;
mod plates;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::note::Result;
use crate::read::draft::Draft;
use crate::read::material::Choice;
use crate::value::{DecimalMark, Unit};
use marks::Marked;
use plates::Plate;

pub use block::detect;
pub use plates::left_out as plates;

/// The DSTV files of a job.
#[derive(Default)]
pub struct Batch {
    marks: Vec<Marked>,
    plates: Vec<Plate>,
}

impl Batch {
    /// Adds a file's bars to `draft`. Its plates wait for [`finish`](Self::finish).
    pub fn read(
        &mut self,
        file: &Arc<str>,
        text: &str,
        decimal: Option<DecimalMark>,
        draft: &mut Draft,
    ) -> Result<()> {
        let mut content = DefaultHasher::new();
        text.hash(&mut content);
        for block in block::all(file, text)? {
            self.marks.push(Marked::new(&block, content.finish()));
            match Plate::of(&block, decimal) {
                Some(plate) => self.plates.push(plate),
                None => draft.items.push(block.item(decimal, &mut draft.notes)?),
            }
        }
        draft.header_unit = Some(Unit::Mm);
        Ok(())
    }

    /// `draft` has all the parts and the stock of the job by now.
    pub fn finish(self, draft: &mut Draft, choice: Choice<'_>) -> Result<()> {
        if self.marks.is_empty() {
            return Ok(());
        }
        plates::settle(self.plates, draft, choice)?;
        marks::settle(&self.marks, draft);
        Ok(())
    }
}
