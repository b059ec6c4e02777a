//! An order of one bar's pieces that has the chosen joints.

use alloc::vec::Vec;

use super::Joints;
use crate::problem::{Ends, SQUARE};

/// Pieces that lie next to each other. A piece with a mitre is always by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Laid {
    /// A position in the list of pieces.
    pub(crate) piece: usize,
    pub(crate) count: u64,
    /// Whether the second end comes first.
    pub(crate) turned: bool,
}

/// Lays `pieces`, which are pairs of ends and a count, so that they have exactly `joints`.
///
/// Each step takes the first piece after which the rest can still have their joints. It prefers
/// one whose end matches the end before it, since one cut then serves both.
pub(crate) fn order(mut pieces: Vec<(Ends, u64)>, mut joints: Joints) -> Vec<Laid> {
    let (mut laid, mut last) = (Vec::new(), SQUARE);
    loop {
        let open = || pieces.iter().enumerate().filter(|(_, piece)| piece.1 > 0);
        let choices = || {
            open().flat_map(|(piece, &([first, second], left))| {
                let all = if [first, second] == [SQUARE; 2] { left } else { 1 };
                let other = if all > 1 { (1, false) } else { (1, true) };
                [(all, false), other].map(|(count, turned)| {
                    let ends = if turned { [second, first] } else { [first, second] };
                    (Laid { piece, count, turned }, ends)
                })
            })
        };
        let matching = choices().filter(|(_, ends)| ends[0] == last);
        let others = choices().filter(|(_, ends)| ends[0] != last);
        let step = matching.chain(others).find_map(|(next, ends)| {
            let taken = |piece: usize| if piece == next.piece { next.count } else { 0 };
            let rest = open().map(|(piece, &(ends, left))| (ends, left - taken(piece)));
            Some((next, ends[1], joints.after(last, ends, rest)?))
        });
        let Some((next, end, rest)) = step else { return laid };
        pieces[next.piece].1 -= next.count;
        laid.push(next);
        (last, joints) = (end, rest);
    }
}
