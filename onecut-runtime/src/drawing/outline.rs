//! The outlines of a bar's pieces where some have mitres, and what is written at each slanted cut.
//!
//! A bar is drawn far deeper than it is, so the slants are exaggerated. A problem does not say
//! whether a piece's two mitres are parallel, and they are drawn leaning towards each other.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::stretch::Stretch;
use crate::Mitre;
use crate::text::OneLine;

/// One end of a stretch, in pixels from the start of the bar.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) top: f64,
    pub(super) bottom: f64,
}

impl Edge {
    pub(super) fn middle(self) -> f64 {
        f64::midpoint(self.top, self.bottom)
    }
}

/// The near and the far edge of each stretch. `pixels` is the number in one unit of length.
pub(super) fn outlines(stretches: &[Stretch<'_>], kerf: f64, pixels: f64) -> Vec<[Edge; 2]> {
    let span = |at: usize| stretches[at].length().to_f64() * pixels;
    let saving = |mitre: Option<Mitre<'_>>| mitre.map_or(0.0, |it| it.saving().to_f64() * pixels);
    let mut is_long_side_up = false;
    let outline = |(at, stretch): (usize, &Stretch<'_>)| {
        // Two pieces can only share a cut if they lie opposite ways up.
        is_long_side_up = stretch.shares_cut() && !is_long_side_up;
        let near = stretch.start().to_f64() * pixels;
        let far = near + (span(at) + kerf) * stretch.count() as f64 - kerf;
        let after =
            Some(at + 1).filter(|&next| stretches.get(next).is_some_and(Stretch::shares_cut));
        let before = stretch.shares_cut().then(|| at - 1);
        let [near_end, far_end] = stretch.mitres();
        [(near, 1.0, near_end, before), (far, -1.0, far_end, after)].map(
            |(tip, inward, end, other)| {
                let room = span(at).min(span(other.unwrap_or(at))) / 3.0;
                let slant = end.map_or(0.0, |_| (3.0 * saving(end)).clamp(10.0, 24.0).min(room));
                // The middle of a shared cut is to scale, and so is the tip of any other.
                let tip = tip + inward * other.map_or(0.0, |_| (saving(end) - slant) / 2.0);
                let heel = tip + inward * slant;
                if is_long_side_up {
                    Edge { top: tip, bottom: heel }
                } else {
                    Edge { top: heel, bottom: tip }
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
