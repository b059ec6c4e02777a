//! A plan as a readable cutting list.

use core::fmt;

use super::{ItemCount, Plan};
use crate::text::OneLine;
use crate::{List, Number};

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

/// A line that lists `counts`, unless there are none.
fn line(f: &mut fmt::Formatter<'_>, title: &str, counts: List<ItemCount<'_>>) -> fmt::Result {
    for (index, pieces) in counts.iter().enumerate() {
        f.write_str(if index == 0 { title } else { " + " })?;
        entry(f, pieces.count(), pieces.item().length(), pieces.item().label())?;
    }
    if counts.is_empty() { Ok(()) } else { writeln!(f) }
}

impl fmt::Display for Plan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        line(f, "uncut: ", self.uncut())?;
        for pattern in self.patterns() {
            let container = pattern.container();
            entry(f, pattern.count(), container.length(), container.label())?;
            for (index, run) in pattern.runs().iter().enumerate() {
                let piece = run.first();
                let joint = if piece.shares_cut() { " / " } else { " + " };
                f.write_str(if index == 0 { " -> " } else { joint })?;
                entry(f, run.count(), piece.length(), piece.label())?;
                if piece.mitres() != [None; 2] {
                    let [near, far] =
                        piece.mitres().map(|end| end.map_or("square", |it| it.name()));
                    write!(f, " ({}, {})", OneLine(near), OneLine(far))?;
                }
            }
            if !pattern.leftover().is_zero() {
                let fate = if pattern.keeps_offcut() { "offcut" } else { "leftover" };
                write!(f, ", {fate} {}", pattern.leftover())?;
            }
            writeln!(f)?;
        }
        line(f, "extra: ", self.extras())?;
        let count = self.container_count();
        let plural = if count == 1 { "" } else { "s" };
        write!(f, "{count} container{plural}, waste {}, cost {}", self.waste(), self.cost())?;
        if self.status().is_optimal() {
            return f.write_str(", proven optimal");
        }
        write!(f, ", lower bound {}", self.lower_bound())?;
        if self.value() < self.value_bound() {
            write!(f, ", value {} of at most {}", self.value(), self.value_bound())?;
        }
        Ok(())
    }
}
