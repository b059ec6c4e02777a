//! The outlines of a bar's pieces where some have mitres, and what is written at each slanted cut.
//!
//! A bar is drawn far deeper than it is, so the slants are exaggerated.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::ends::Lean;
use super::stretch::Stretch;
use crate::Mitre;
use crate::text::OneLine;

/// One end of a piece, in pixels from the start of the bar.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) top: f64,
    pub(super) bottom: f64,
}

impl Edge {
    pub(super) fn middle(self) -> f64 {
        f64::midpoint(self.top, self.bottom)
    }

    pub(super) fn moved(self, by: f64) -> Self {
        Self { top: self.top + by, bottom: self.bottom + by }
    }
}

/// The near and the far edge of each stretch's first piece. `pixels` is the number in one unit of
/// length.
pub(super) fn outlines(stretches: &[Stretch<'_>], pixels: f64) -> Vec<[Edge; 2]> {
    let span = |at: usize| stretches[at].length().to_f64() * pixels;
    let saving = |mitre: Option<Mitre<'_>>| mitre.map_or(0.0, |it| it.saving().to_f64() * pixels);
    let outline = |(at, stretch): (usize, &Stretch<'_>)| {
        let near = stretch.start().to_f64() * pixels;
        let after =
            Some(at + 1).filter(|&next| stretches.get(next).is_some_and(Stretch::shares_cut));
        let before = stretch.shares_cut().then(|| at - 1);
        [(0, near, 1.0, before), (1, near + span(at), -1.0, after)].map(
            |(end, tip, inward, other)| {
                let Some(lean) = stretch.ends[end].and_then(|end| end.lean) else {
                    return Edge { top: tip, bottom: tip };
                };
                let saving = saving(stretch.mitres()[end]);
                let room = span(at).min(span(other.unwrap_or(at))) / 3.0;
                let slant = (3.0 * saving).clamp(10.0, 24.0).min(room);
                // The middle of a shared cut is to scale, and so is the tip of any other.
                let tip = tip + inward * other.map_or(0.0, |_| (saving - slant) / 2.0);
                let heel = tip + inward * slant;
                match lean {
                    Lean::Right => Edge { top: tip.max(heel), bottom: tip.min(heel) },
                    Lean::Left => Edge { top: tip.min(heel), bottom: tip.max(heel) },
                }
            },
        )
    };
    stretches.iter().enumerate().map(outline).collect()
}

/// Text under a slanted cut.
#[derive(Clone, Debug)]
pub(super) struct Callout {
    pub(super) text: String,
    /// In pixels from the start of the bar.
    pub(super) x: f64,
    /// The share of the text that lies to the left of `x`.
    pub(super) lead: f64,
}

/// The name of each mitre, from left to right. A shared cut has one name, and says that it is shared.
pub(super) fn callouts(stretches: &[Stretch<'_>], outlines: &[[Edge; 2]]) -> Vec<Callout> {
    let mut callouts = Vec::new();
    for (stretch, &[near, far]) in stretches.iter().zip(outlines) {
        let [near_name, far_name] =
            stretch.mitres().map(|end| end.map(|mitre| OneLine(mitre.name()).to_string()));
        if stretch.shares_cut() {
            callouts.pop();
            let shared = near_name.map(|name| format!("{name} shared"));
            callouts.extend(shared.map(|text| Callout { text, x: near.middle(), lead: 0.5 }));
        } else {
            let x = near.top.min(near.bottom) + 3.0;
            callouts.extend(near_name.map(|text| Callout { text, x, lead: 0.0 }));
        }
        let x = far.top.max(far.bottom) - 3.0;
        callouts.extend(far_name.map(|text| Callout { text, x, lead: 1.0 }));
    }
    callouts
}
