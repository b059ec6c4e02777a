//! One bar to scale: its trim, pieces and leftover, with as much lettering as fits.

use alloc::format;
use alloc::string::String;

use super::figure::{Figure, Scale};
use super::lettering::{Markup, shorten, width};
use super::outline::{Callout, Edge, callouts, outlines};
use super::stretch::Stretch;

/// The width of the longest bar, in pixels.
pub(super) const WIDTH: f64 = 800.0;
const HEIGHT: f64 = 36.0;
const LENGTH_SIZE: f64 = 13.0;
const LABEL_SIZE: f64 = 11.0;
/// Narrower pieces are drawn as one striped block, which also bounds the size of the drawing.
const NARROWEST: f64 = 4.0;

/// The fills, which differ in texture and so need no colour.
pub(super) const FILLS: &str = concat!(
    r#"<defs><pattern id="onecut-scrap" width="6" height="6" patternUnits="userSpaceOnUse" "#,
    r#"patternTransform="rotate(45)"><rect width="6" height="6" fill="white"/>"#,
    r#"<rect width="1.5" height="6"/></pattern>"#,
    r#"<pattern id="onecut-offcut" width="6" height="6" patternUnits="userSpaceOnUse">"#,
    r#"<rect width="6" height="6" fill="white"/><circle cx="3" cy="3" r="1"/></pattern>"#,
    r#"<pattern id="onecut-many" width="3" height="3" patternUnits="userSpaceOnUse">"#,
    r#"<rect width="3" height="3" fill="white"/><rect width="1" height="3"/></pattern></defs>"#,
);
pub(super) const PIECE: &str = "#eee";
pub(super) const SCRAP: &str = "url(#onecut-scrap)";
pub(super) const OFFCUT: &str = "url(#onecut-offcut)";
pub(super) const MANY: &str = "url(#onecut-many)";
pub(super) const SAWN: &str = "black";

/// Draws bars with their top left corner at the origin.
pub(super) struct Painter<'a> {
    scale: Scale<'a>,
    /// Pixels in one unit of length.
    pixels: f64,
    pub(super) svg: String,
    /// With the names of the mitres under the bar, if it has any.
    pub(super) height: f64,
    /// Whether every length, label and name of a mitre found room.
    pub(super) complete: bool,
}

impl<'a> Painter<'a> {
    /// Draws a figure's bar.
    pub(super) fn paint(figure: &Figure<'a>) -> Self {
        let (scale, pattern) = (figure.scale, figure.patterns()[0]);
        let pixels = WIDTH / scale.longest.to_f64();
        let mut painter =
            Self { scale, pixels, svg: String::new(), height: HEIGHT, complete: true };
        let (length, leftover) = (pattern.container().length().to_f64(), pattern.leftover());
        // Whatever stays uncovered is trim or kerf.
        painter.block(0.0, length * pixels, SAWN);
        let stretches = figure.stretches();
        let outlines = outlines(stretches, pixels);
        for (at, stretch) in stretches.iter().enumerate() {
            let shares_next = stretches.get(at + 1).is_some_and(Stretch::shares_cut);
            painter.stretch(stretch, outlines[at], [stretch.shares_cut(), shares_next]);
        }
        painter.call_out(&callouts(stretches, &outlines));
        if !leftover.is_zero() {
            let span = leftover.to_f64() * pixels;
            let left = (length - scale.end_trim.to_f64()) * pixels - span;
            painter.block(left, span, if pattern.keeps_offcut() { OFFCUT } else { SCRAP });
            painter.plate(left, span, &scale.length(leftover), "");
        }
        painter
    }

    /// `outline` is that of the first piece, and `shared` says which of its cuts a neighbour shares.
    fn stretch(&mut self, stretch: &Stretch<'_>, outline: [Edge; 2], shared: [bool; 2]) {
        let [left, span, kerf] = [stretch.start(), stretch.length(), self.scale.kerf]
            .map(|length| length.to_f64() * self.pixels);
        let count = stretch.count();
        let length = self.scale.length(stretch.length());
        let whole = (span + kerf) * count as f64 - kerf;
        let label = stretch.item_index().map(|_| stretch.label());
        self.complete &= label.is_some();
        let label = label.unwrap_or_default();
        let is_square = stretch.ends == [None; 2];
        let [near, far] = outline.map(Edge::middle);
        let room = if is_square { span - 4.0 } else { far - near - 16.0 };
        let is_lettered = width(&length, LENGTH_SIZE) <= room;
        if span < NARROWEST && stretch.mitres() == [None; 2] {
            self.block(left, whole, if count > 1 { MANY } else { PIECE });
        } else {
            for nth in 0..count {
                let offset = (span + kerf) * nth as f64;
                match is_square {
                    true => self.block(left + offset, span, PIECE),
                    false => self.mitred(outline.map(|edge| edge.moved(offset)), shared),
                }
                if is_lettered {
                    let label = self.fit(&label, room);
                    self.letter(f64::midpoint(near, far) + offset, &length, &label);
                }
            }
        }
        // A plate would hide the slanted ends, so such pieces are listed under the bar.
        if !is_lettered {
            self.complete &=
                is_square && self.plate(left, whole, &format!("{count} × {length}"), &label);
        }
    }

    /// Draws a piece with a mitre. Beside a slanted end that is not `shared`, a wedge falls off.
    fn mitred(&mut self, [near, far]: [Edge; 2], shared: [bool; 2]) {
        let upright = |x: f64| Edge { top: x, bottom: x };
        let tips = [near.top.min(near.bottom), far.top.max(far.bottom)];
        for (end, edge) in [near, far].into_iter().enumerate() {
            if !shared[end] && edge.top != edge.bottom {
                self.shape([upright(tips[end]), edge], SCRAP);
            }
        }
        self.shape([near, far], PIECE);
    }

    /// Writes each callout under the bar. If any two would touch, it writes none.
    fn call_out(&mut self, callouts: &[Callout]) {
        let (mut svg, mut free) = (String::new(), 0.0);
        for Callout { text, x, lead } in callouts {
            let span = width(text, LABEL_SIZE);
            let left = x - lead * span;
            if left < free || left + span > WIDTH {
                self.complete = false;
                return;
            }
            free = left + span + 4.0;
            svg += &format!(
                "<text x=\"{:.2}\" y=\"{}\" font-size=\"{LABEL_SIZE}\" \
                 text-anchor=\"middle\">{}</text>\n",
                left + span / 2.0,
                HEIGHT + LABEL_SIZE + 1.0,
                Markup(text)
            );
        }
        self.height += if callouts.is_empty() { 0.0 } else { LABEL_SIZE + 3.0 };
        self.svg += &svg;
    }

    fn shape(&mut self, [near, far]: [Edge; 2], fill: &str) {
        self.svg += &format!(
            "<polygon points=\"{:.2},0 {:.2},0 {:.2},{HEIGHT} {:.2},{HEIGHT}\" fill=\"{fill}\" \
             stroke=\"black\"/>\n",
            near.top, far.top, far.bottom, near.bottom
        );
    }

    fn fit(&mut self, label: &str, room: f64) -> String {
        let shown = shorten(label, LABEL_SIZE, room);
        self.complete &= shown == label;
        shown
    }

    fn block(&mut self, left: f64, span: f64, fill: &str) {
        self.svg += &format!(
            "<rect x=\"{left:.2}\" width=\"{span:.2}\" height=\"{HEIGHT}\" fill=\"{fill}\" \
             stroke=\"black\"/>\n"
        );
    }

    /// Letters a textured stretch on a white plate, and says whether there was room.
    fn plate(&mut self, left: f64, span: f64, text: &str, label: &str) -> bool {
        const RIM: f64 = 12.0;
        if width(text, LENGTH_SIZE) + RIM > span {
            return false;
        }
        let label = self.fit(label, span - RIM);
        let plate = width(text, LENGTH_SIZE).max(width(&label, LABEL_SIZE)) + 4.0;
        let height = if label.is_empty() { 16.0 } else { 28.0 };
        let (x, y) = (left + (span - plate) / 2.0, (HEIGHT - height) / 2.0);
        self.svg += &format!(
            "<rect x=\"{x:.2}\" y=\"{y}\" width=\"{plate:.2}\" height=\"{height}\" \
             fill=\"white\"/>\n"
        );
        self.letter(left + span / 2.0, text, &label);
        true
    }

    fn letter(&mut self, centre: f64, text: &str, label: &str) {
        let top = if label.is_empty() { 22.5 } else { 16.0 };
        for (y, size, text) in [(top, LENGTH_SIZE, text), (29.0, LABEL_SIZE, label)] {
            if !text.is_empty() {
                self.svg += &format!(
                    "<text x=\"{centre:.2}\" y=\"{y}\" font-size=\"{size}\" \
                     text-anchor=\"middle\">{}</text>\n",
                    Markup(text)
                );
            }
        }
    }
}
