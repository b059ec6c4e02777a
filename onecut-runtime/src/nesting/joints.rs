//! How many cuts of each mitre the pieces of one bar can share.
//!
//! Take the kinds of end as vertices and the pieces as edges. Pieces that share their cuts form a
//! trail. An end that shares no cut is *loose*, and so is every square end. Close the bar into a
//! ring with one more piece, which is square at both ends. By Kotzig's theorem on Euler tours, some
//! order of the ring shares exactly a given number of cuts of each mitre if, and only if:
//!
//! 1. every connected component has a loose end, by which it joins the others; and
//! 2. no mitre has more than half of the loose ends, since two of those must not meet.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::problem::{Ends, SQUARE};

/// One kind of end in a bar.
#[derive(Clone, Copy, Debug)]
struct Vertex {
    end: u32,
    saving: u64,
    degree: u64,
    component: usize,
    /// How many cuts are shared, each by two of these ends.
    shared: u64,
}

impl Vertex {
    fn most_shared(&self) -> u64 {
        if self.end == SQUARE { 0 } else { self.degree / 2 }
    }
}

/// What the two conditions need to know of the vertices so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Tally {
    saving: u64,
    loose: u64,
    most_loose_of_a_mitre: u64,
    component_has_loose_end: bool,
}

impl Tally {
    fn is_balanced(self) -> bool {
        2 * self.most_loose_of_a_mitre <= self.loose
    }
}

/// The ends of the pieces of one bar, and how many cuts of each mitre they share.
#[derive(Clone, Debug)]
pub(crate) struct Joints {
    /// Those of one component are next to each other.
    vertices: Vec<Vertex>,
}

impl Joints {
    /// The joints that save the most. `pieces` are pairs of ends and a count.
    pub(crate) fn tightest(
        pieces: impl IntoIterator<Item = (Ends, u64)>,
        saving: impl Fn(u32) -> u64,
    ) -> Self {
        let mut joints = Self::unshared(SQUARE, pieces, saving);
        for component in joints.vertices.chunk_by_mut(|a, b| a.component == b.component) {
            component.iter_mut().for_each(|vertex| vertex.shared = vertex.most_shared());
            if component.iter().all(|vertex| vertex.degree == 2 * vertex.shared) {
                // A closed trail must be opened somewhere.
                let cheapest = component.iter_mut().min_by_key(|it| (it.saving, it.end));
                cheapest.into_iter().for_each(|vertex| vertex.shared -= 1);
            }
        }
        joints
    }

    /// The ring of `pieces` and of one that runs from `last` to a square end.
    fn unshared(
        last: u32,
        pieces: impl IntoIterator<Item = (Ends, u64)>,
        saving: impl Fn(u32) -> u64,
    ) -> Self {
        let mut vertices: Vec<Vertex> = Vec::with_capacity(8);
        let mut add = |ends: Ends, count: u64| {
            let [from, to] = ends.map(|end| {
                let at =
                    vertices.iter().position(|vertex| vertex.end == end).unwrap_or_else(|| {
                        let (saving, component) = (saving(end), vertices.len());
                        vertices.push(Vertex { end, saving, degree: 0, component, shared: 0 });
                        component
                    });
                vertices[at].degree += count;
                vertices[at].component
            });
            if from != to {
                let joined = vertices.iter_mut().filter(|vertex| vertex.component == from);
                joined.for_each(|vertex| vertex.component = to);
            }
        };
        add([last, SQUARE], 1);
        pieces.into_iter().filter(|piece| piece.1 > 0).for_each(|(ends, count)| add(ends, count));
        vertices.sort_unstable_by_key(|vertex| (vertex.component, vertex.end));
        Self { vertices }
    }

    /// The length that the shared cuts save.
    pub(crate) fn saving(&self) -> u64 {
        self.vertices.iter().map(|vertex| vertex.saving * vertex.shared).sum()
    }

    /// Other joints of the same pieces whose saving is in `range`, if any order has such joints.
    pub(crate) fn loosened(mut self, range: RangeInclusive<u64>) -> Option<Self> {
        let count = self.vertices.len();
        let mut to_come = vec![0; count + 1];
        for (at, vertex) in self.vertices.iter().enumerate().rev() {
            to_come[at] = to_come[at + 1] + vertex.saving * vertex.most_shared();
        }
        // Depth first. An entry has decided so many vertices, and shares so many cuts at the last.
        let (mut open, mut seen) = (vec![(0, 0, Tally::default())], BTreeSet::new());
        while let Some((decided, shared, tally)) = open.pop() {
            if decided > 0 {
                self.vertices[decided - 1].shared = shared;
            }
            let Some(vertex) = self.vertices.get(decided) else {
                if tally.is_balanced() {
                    return Some(self);
                }
                continue;
            };
            for shared in 0..=vertex.most_shared() {
                let Some(next) = self.with(tally, decided, shared) else { continue };
                if next.saving <= *range.end()
                    && next.saving + to_come[decided + 1] >= *range.start()
                    && seen.insert((decided, next))
                {
                    open.push((decided + 1, shared, next));
                }
            }
        }
        None
    }

    /// The joints that are left for `rest` once a piece with `ends` is laid after the end `last`,
    /// if some order of `rest` has them.
    pub(super) fn after(
        &self,
        last: u32,
        ends: Ends,
        rest: impl IntoIterator<Item = (Ends, u64)>,
    ) -> Option<Self> {
        let mut next = Self::unshared(ends[1], rest, |_| 0);
        for vertex in &self.vertices {
            let is_shared_now = vertex.end != SQUARE && [last, ends[0]] == [vertex.end; 2];
            let shared = vertex.shared.checked_sub(is_shared_now.into())?;
            if shared > 0 {
                let same = next.vertices.iter_mut().find(|other| other.end == vertex.end)?;
                same.shared = shared;
            }
        }
        let mut vertices = next.vertices.iter().enumerate();
        let tally = vertices
            .try_fold(Tally::default(), |tally, (at, it)| next.with(tally, at, it.shared))?;
        tally.is_balanced().then_some(next)
    }

    /// Counts the vertex at `at` with `shared` cuts, unless that breaks the first condition.
    fn with(&self, tally: Tally, at: usize, shared: u64) -> Option<Tally> {
        let vertex = self.vertices[at];
        let loose = vertex.degree.checked_sub(2 * shared)?;
        let has_loose_end = tally.component_has_loose_end || loose > 0;
        let goes_on = self.vertices.get(at + 1).is_some_and(|it| it.component == vertex.component);
        let of_a_mitre = if vertex.end == SQUARE { 0 } else { loose };
        (has_loose_end || goes_on).then_some(Tally {
            saving: tally.saving + vertex.saving * shared,
            loose: tally.loose + loose,
            most_loose_of_a_mitre: tally.most_loose_of_a_mitre.max(of_a_mitre),
            component_has_loose_end: has_loose_end && goes_on,
        })
    }

    /// These tightest joints if a bar may be cut with them, or else looser ones with which it may.
    /// The pieces' sizes add up to `load`, and `forbidden` is the room that must not be left.
    pub(crate) fn fitted(
        self,
        load: u64,
        capacity: u64,
        forbidden: Option<RangeInclusive<u64>>,
    ) -> Option<Self> {
        let room = capacity.checked_sub(load - self.saving())?;
        let Some(forbidden) = forbidden.filter(|range| range.contains(&room)) else {
            return Some(self);
        };
        // A looser order leaves less room, so it must leave less than the forbidden range.
        let most = (load + forbidden.start() - 1).checked_sub(capacity)?;
        self.loosened(load.saturating_sub(capacity)..=most)
    }
}
