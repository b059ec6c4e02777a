//! What a row of a table can be.

use crate::read::table::notes::Skip;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Entry,
    /// It goes on with the entry above, and may hold the angle of its other end.
    SecondRow,
    /// Words with no length and no quantity: a heading or a remark.
    Words,
    /// The header again, perhaps with a heading in one of its cells.
    Header,
    Skipped(Skip),
    /// The cause.
    Faulty(&'static str),
}

impl Line {
    pub const TOTALS: Self = Self::Skipped(Skip::Totals);
    pub const REMARK: Self = Self::Skipped(Skip::Remark);
    pub const EMPTY: Self = Self::Skipped(Skip::Empty);
    /// Goods that have a quantity and no length, and whose words do not say why.
    pub const LENGTHLESS: Self = Self::Skipped(Skip::NoLength);
    pub const FALSE_TOTALS: Self = Self::Faulty(
        "it is named like a totals row, but is not the sum of the rows above; delete the row, or \
         rename it if it is an entry",
    );
    pub const SECOND_LIST: Self = Self::Faulty(
        "a second list starts here, with other columns or units; give both the same header, or a file each",
    );
    pub const ASSEMBLY: Self = Self::Faulty(
        "this assembly's quantity may or may not multiply those of its parts; give each part its total \
         quantity, and delete this row",
    );
    pub const MATERIAL_BELOW: Self = Self::Faulty(
        "this material seems to be that of the row above; write it in that row, or in a heading above it",
    );
}
