//! One bar to scale: its trim, pieces and leftover, with as much lettering as fits.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Write};

use super::lettering::{Markup, shorten, width};
use super::{Cut, Drawing, Group, WIDTH};

pub(super) const HEIGHT: f64 = 36.0;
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
    drawing: &'a Drawing<'a>,
    /// Pixels in one unit of length.
    scale: f64,
    svg: String,
    /// Whether every length and label found room in the bar.
    complete: bool,
}

impl<'a> Painter<'a> {
    /// The SVG elements of a group's bar, and whether they hold all of its lengths and labels.
    pub(super) fn paint(
        drawing: &'a Drawing<'a>,
        group: &Group<'_>,
    ) -> Result<(String, bool), fmt::Error> {
        let scale = WIDTH / drawing.longest.to_f64();
        let mut painter = Self { drawing, scale, svg: String::new(), complete: true };
        let (length, leftover) = (group.pattern.container().length(), group.pattern.leftover());
        // Whatever stays uncovered is trim or kerf.
        painter.block(0.0, length.to_f64() * scale, SAWN)?;
        for cut in &group.cuts {
            painter.cut(cut)?;
        }
        if !leftover.is_zero() {
            let span = leftover.to_f64() * scale;
            let left = length.to_f64() * scale - span;
            painter.block(left, span, if group.pattern.keeps_offcut() { OFFCUT } else { SCRAP })?;
            painter.plate(left, span, &drawing.length(leftover), "")?;
        }
        Ok((painter.svg, painter.complete))
    }

    fn cut(&mut self, cut: &Cut<'_>) -> fmt::Result {
        let (left, span) = (cut.start.to_f64() * self.scale, cut.length.to_f64() * self.scale);
        let kerf = self.drawing.plan.problem().kerf().to_f64() * self.scale;
        let whole = (span + kerf) * cut.count as f64 - kerf;
        let (length, label) = (self.drawing.length(cut.length), cut.label());
        let is_lettered = width(&length, LENGTH_SIZE) + 4.0 <= span;
        if span < NARROWEST {
            self.block(left, whole, if cut.count > 1 { MANY } else { PIECE })?;
        } else {
            for nth in 0..cut.count {
                let left = left + (span + kerf) * nth as f64;
                self.block(left, span, PIECE)?;
                if is_lettered {
                    let label = self.fit(if cut.is_mixed() { "" } else { &label }, span - 4.0);
                    self.letter(left + span / 2.0, &length, &label)?;
                }
            }
        }
        self.complete &= !cut.is_mixed();
        if !is_lettered {
            let label = if cut.is_mixed() { "" } else { &label };
            self.complete &=
                self.plate(left, whole, &format!("{} × {length}", cut.count), label)?;
        }
        Ok(())
    }

    fn fit(&mut self, label: &str, room: f64) -> String {
        let shown = shorten(label, LABEL_SIZE, room);
        self.complete &= shown == label;
        shown
    }

    fn block(&mut self, left: f64, span: f64, fill: &str) -> fmt::Result {
        writeln!(
            self.svg,
            r#"<rect x="{left:.2}" width="{span:.2}" height="{HEIGHT}" fill="{fill}" stroke="black"/>"#
        )
    }

    /// Letters a textured stretch on a white plate, and says whether there was room.
    fn plate(&mut self, left: f64, span: f64, text: &str, label: &str) -> Result<bool, fmt::Error> {
        const RIM: f64 = 12.0;
        if width(text, LENGTH_SIZE) + RIM > span {
            return Ok(false);
        }
        let label = self.fit(label, span - RIM);
        let plate = width(text, LENGTH_SIZE).max(width(&label, LABEL_SIZE)) + 4.0;
        let height = if label.is_empty() { 16.0 } else { 28.0 };
        let (x, y) = (left + (span - plate) / 2.0, (HEIGHT - height) / 2.0);
        writeln!(
            self.svg,
            r#"<rect x="{x:.2}" y="{y}" width="{plate:.2}" height="{height}" fill="white"/>"#
        )?;
        self.letter(left + span / 2.0, text, &label)?;
        Ok(true)
    }

    fn letter(&mut self, centre: f64, text: &str, label: &str) -> fmt::Result {
        let top = if label.is_empty() { 22.5 } else { 16.0 };
        for (y, size, text) in [(top, LENGTH_SIZE, text), (29.0, LABEL_SIZE, label)] {
            if !text.is_empty() {
                writeln!(
                    self.svg,
                    r#"<text x="{centre:.2}" y="{y}" font-size="{size}" text-anchor="middle">{}</text>"#,
                    Markup(text)
                )?;
            }
        }
        Ok(())
    }
}
