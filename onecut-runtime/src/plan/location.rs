//! Finds a piece in a plan by its label.

use super::Plan;
use crate::Number;
use crate::problem::LabelSearch;

/// Where a piece lies in a [`Plan`]. [`Plan::locate`] finds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pattern_index: usize,
    start: Number,
}

impl Location {
    /// The pattern's zero-based position in [`Plan::patterns`].
    #[must_use]
    pub const fn pattern_index(&self) -> usize {
        self.pattern_index
    }

    /// Where the piece starts, measured from the end of the untrimmed container to its nearest tip.
    #[must_use]
    pub const fn start(&self) -> Number {
        self.start
    }
}

impl Plan<'_> {
    /// The first piece that has this label, in the order of the patterns and of their pieces.
    /// It is `None` if the plan cuts no such piece.
    ///
    /// ```
    /// # use onecut_runtime::{Container, Item, Number, Problem};
    /// let items = [Item::new(800, 1).with_label("post"), Item::new(1250, 2).with_label("rail")];
    /// let problem = Problem::builder().container(Container::new(6000)).items(items).build()?;
    /// let post = problem.solve()?.view().locate("post").unwrap();
    /// assert_eq!((post.pattern_index(), post.start()), (0, Number::whole(2500)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub const fn locate(&self, label: &str) -> Option<Location> {
        let problem = &self.data.problem;
        let search = LabelSearch::new(problem.data.labels, label);
        let patterns = self.data.patterns.len();
        let mut pattern_index = 0;
        while pattern_index < patterns {
            let pattern = &self.data.patterns[pattern_index];
            let mut position = pattern.first_run;
            let end = position + pattern.runs;
            while position < end {
                let run = &self.data.runs[position];
                if search.matches(&problem.data.items[run.item].label) {
                    let start = problem.length_of(run.start as u128);
                    return Some(Location { pattern_index, start });
                }
                position += 1;
            }
            pattern_index += 1;
        }
        None
    }
}
