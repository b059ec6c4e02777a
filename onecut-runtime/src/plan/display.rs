//! A plan as a readable cutting list.

use core::fmt;

use super::Plan;
use crate::Number;
use crate::text::OneLine;

/// `count x length "label"`.
fn entry(
    f: &mut fmt::Formatter<'_>,
    count: u64,
    length: Number,
    label: Option<&str>,
) -> fmt::Result {
    write!(f, "{count} x {length}")?;
    label.map_or(Ok(()), |label| write!(f, " \"{}\"", OneLine(label)))
}

impl fmt::Display for Plan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for pattern in self.patterns() {
            let container = pattern.container();
            entry(f, pattern.count(), container.length(), container.label())?;
            for (index, run) in pattern.runs().iter().enumerate() {
                f.write_str(if index == 0 { " -> " } else { " + " })?;
                entry(f, run.count(), run.item().length(), run.item().label())?;
            }
            if !pattern.leftover().is_zero() {
                let fate = if pattern.keeps_offcut() { "offcut" } else { "leftover" };
                write!(f, ", {fate} {}", pattern.leftover())?;
            }
            writeln!(f)?;
        }
        let count = self.container_count();
        let plural = if count == 1 { "" } else { "s" };
        write!(f, "{count} container{plural}, waste {}, cost {}", self.waste(), self.cost())?;
        if self.status().is_optimal() {
            f.write_str(", proven optimal")
        } else {
            write!(f, ", lower bound {}", self.lower_bound())
        }
    }
}
