//! One way to cut a container, and the pieces in it.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::{PatternData, Plan, RunData};
use crate::list::{List, element};
use crate::{Container, Item, Mitre, Number};

/// Identical containers, all cut the same way.
///
/// Along a container lie the trim, the pieces from longest to shortest with a kerf after each, the
/// leftover and the end trim. Pieces with [mitres](Mitre) lie in the order that shares their cuts.
///
/// Patterns are equal if they cut as many of the same container into the same pieces at the same
/// places, in whichever plans they stand. Prices and ordered quantities do not count.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let plan = problem.solve()?;
/// let full = plan.patterns().iter().find(|pattern| pattern.piece_count() == 2).unwrap();
/// let starts: Vec<String> = full.pieces().map(|piece| piece.start().to_string()).collect();
/// assert_eq!(starts, ["0", "4"]);
/// assert_eq!(full.leftover().to_u64(), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Pattern<'a> {
    plan: Plan<'a>,
    data: PatternData,
}

/// Pieces of one item that lie next to each other in a [`Pattern`]. A piece with a mitre is
/// always a run by itself.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    plan: Plan<'a>,
    data: RunData,
}

/// One piece at its place in a [`Pattern`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece<'a> {
    item_index: usize,
    item: Item<'a>,
    start: Number,
    turned: bool,
    shares_cut: bool,
}

element!(Pattern<'a>, Plan<'a>, pattern);
element!(Run<'a>, Plan<'a>, run);

impl<'a> Plan<'a> {
    pub(super) const fn pattern(self, index: usize) -> Pattern<'a> {
        Pattern { plan: self, data: self.data.patterns[index] }
    }

    const fn run(self, index: usize) -> Run<'a> {
        Run { plan: self, data: self.data.runs[index] }
    }
}

impl<'a> Pattern<'a> {
    /// The container's zero-based position in the problem.
    #[must_use]
    pub const fn container_index(&self) -> usize {
        self.data.container
    }

    /// The container that is cut.
    #[must_use]
    pub const fn container(&self) -> Container<'a> {
        self.plan.problem().container(self.data.container)
    }

    /// How many containers are cut this way.
    #[must_use]
    pub const fn count(&self) -> u64 {
        self.data.count
    }

    /// The pieces of one container, grouped by item, in cutting order.
    #[must_use]
    pub const fn runs(&self) -> List<Run<'a>> {
        List::new(self.plan, self.data.first_run, self.data.runs)
    }

    /// The pieces of one container, one by one, in cutting order.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'a>> + use<'a> {
        self.runs().into_iter().flat_map(|run| (0..run.count()).map(move |nth| run.piece(nth)))
    }

    /// The piece at a zero-based position in cutting order, if there is one.
    #[must_use]
    pub const fn piece(&self, mut position: u64) -> Option<Piece<'a>> {
        let mut index = 0;
        while let Some(run) = self.runs().get(index) {
            if position < run.count() {
                return Some(run.piece(position));
            }
            position -= run.count();
            index += 1;
        }
        None
    }

    /// The number of pieces in one container.
    #[must_use]
    pub const fn piece_count(&self) -> u64 {
        let (mut total, mut index) = (0, 0);
        while index < self.data.runs {
            total += self.plan.data.runs[self.data.first_run + index].count;
            index += 1;
        }
        total
    }

    /// What remains of one container after both trims, the pieces and a kerf for each piece.
    /// After a mitre it is measured from the tip.
    #[must_use]
    pub const fn leftover(&self) -> Number {
        self.plan.problem().length_of(self.leftover_units() as u128)
    }

    /// Whether the leftover is long enough to keep, by the problem's `min_offcut`.
    #[must_use]
    pub const fn keeps_offcut(&self) -> bool {
        match self.plan.problem().min_offcut() {
            Some(least) => self.leftover_units() > 0 && self.leftover().compare(least).is_ge(),
            None => false,
        }
    }

    pub(super) const fn length_units(&self) -> u64 {
        let problem = self.plan.problem();
        problem.units(problem.data.containers[self.data.container].length)
    }

    pub(super) const fn leftover_units(&self) -> u64 {
        let last = self.plan.run(self.data.first_run + self.data.runs - 1);
        let problem = self.plan.problem();
        let taken = last.offset(last.count()) + problem.units(problem.end_trim());
        self.length_units().saturating_sub(taken)
    }

    /// The length of one container's pieces, without their kerfs, and what their shared cuts save.
    pub(super) const fn piece_units(&self) -> (u64, u64) {
        let (problem, mut total, mut saved, mut index) = (self.plan.problem(), 0, 0, 0);
        while index < self.data.runs {
            let RunData { item, count, turned, shares_cut, .. } =
                self.plan.data.runs[self.data.first_run + index];
            let item = &problem.data.items[item];
            total += count * problem.units(item.length);
            saved += if shares_cut { problem.saving(item.ends[turned as usize]) } else { 0 };
            index += 1;
        }
        (total, saved)
    }
}

impl<'a> Run<'a> {
    /// The item's zero-based position in the problem.
    #[must_use]
    pub const fn item_index(&self) -> usize {
        self.data.item
    }

    /// The item, with its length and label.
    #[must_use]
    pub const fn item(&self) -> Item<'a> {
        self.plan.problem().item(self.data.item)
    }

    /// How many pieces lie here.
    #[must_use]
    pub const fn count(&self) -> u64 {
        self.data.count
    }

    /// Where the first piece starts, measured from the end of the untrimmed container.
    #[must_use]
    pub const fn start(&self) -> Number {
        self.piece(0).start
    }

    /// The first piece, which says how a piece with a mitre lies.
    #[must_use]
    pub const fn first(&self) -> Piece<'a> {
        self.piece(0)
    }

    const fn offset(&self, nth: u64) -> u64 {
        self.data.start + nth * self.plan.problem().size(self.data.item)
    }

    const fn piece(&self, nth: u64) -> Piece<'a> {
        let start = self.plan.problem().length_of(self.offset(nth) as u128);
        let RunData { item: item_index, turned, shares_cut, .. } = self.data;
        Piece { item_index, item: self.item(), start, turned, shares_cut }
    }
}

impl<'a> Piece<'a> {
    /// The item's zero-based position in the problem.
    #[must_use]
    pub const fn item_index(&self) -> usize {
        self.item_index
    }

    /// The length.
    #[must_use]
    pub const fn length(&self) -> Number {
        self.item.length()
    }

    /// The item's label, if it has one.
    #[must_use]
    pub const fn label(&self) -> Option<&'a str> {
        self.item.label()
    }

    /// Where the piece starts, measured from the end of the untrimmed container to its nearest tip.
    #[must_use]
    pub const fn start(&self) -> Number {
        self.start
    }

    /// The near end and the far end, as the piece lies in the container. `None` is a square end.
    #[must_use]
    pub const fn mitres(&self) -> [Option<Mitre<'a>>; 2] {
        let [first, second] = self.item.mitres();
        if self.turned { [second, first] } else { [first, second] }
    }

    /// Whether the piece lies end for end, so that its item's second end is the near one.
    #[must_use]
    pub const fn is_turned(&self) -> bool {
        self.turned
    }

    /// Whether one slanted cut makes both the near end and the far end of the piece before it.
    #[must_use]
    pub const fn shares_cut(&self) -> bool {
        self.shares_cut
    }
}

impl PartialEq for Pattern<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.container_index() == other.container_index()
            && self.count() == other.count()
            && self.container().length() == other.container().length()
            && self.leftover() == other.leftover()
            && self.runs().iter().eq(other.runs())
    }
}

impl Eq for Pattern<'_> {}

impl Hash for Pattern<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.container_index(), self.count(), self.data.runs).hash(state);
        self.runs().iter().for_each(|run| run.hash(state));
    }
}

impl PartialEq for Run<'_> {
    fn eq(&self, other: &Self) -> bool {
        let mine = self.first();
        let theirs = other.first();
        self.count() == other.count()
            && mine.item_index == theirs.item_index
            && mine.start == theirs.start
            && mine.length() == theirs.length()
            && mine.label() == theirs.label()
            && mine.mitres() == theirs.mitres()
    }
}

impl Eq for Run<'_> {}

impl Hash for Run<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.item_index(), self.count()).hash(state);
    }
}

impl fmt::Debug for Pattern<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pattern")
            .field("container", &self.data.container)
            .field("count", &self.data.count)
            .field("runs", &self.runs())
            .finish()
    }
}

impl fmt::Debug for Run<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").field("item", &self.data.item).field("count", &self.count()).finish()
    }
}
