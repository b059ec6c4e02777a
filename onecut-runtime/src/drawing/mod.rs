//! A plan as an SVG drawing: every pattern to scale, legible in black and white.

mod bar;
mod lettering;
mod summary;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};

use crate::text::OneLine;
use crate::{Number, OwnedPlan, Plan};
use bar::Painter;
use lettering::{width, wrap};

pub use lettering::Markup;
pub use summary::{Cut, Group, Purchase};
pub use summary::{gap, gap_text, groups, material_yield, purchases, verdict};

/// The width of the longest bar, in pixels.
const WIDTH: f64 = 800.0;
const MARGIN: f64 = 12.0;
const KEY_HEIGHT: f64 = 14.0;
const KEY_SIZE: f64 = 11.0;

/// A plan drawn to scale. It displays as a complete SVG document.
///
/// Bars that are cut into the same lengths are drawn once, with their count. Lengths and labels
/// that have no room inside a bar are listed under it.
///
/// ```
/// # use onecut_runtime::{Container, Item, Layout, OwnedPlan, Problem};
/// # let problem = Problem::builder().container(Container::new(6000)).item(Item::new(1250, 4)).build()?;
/// # let plan = OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(0, 4)])])?;
/// let svg = plan.drawing().with_unit("mm").to_string();
/// assert!(svg.starts_with("<svg") && svg.contains("1 × 6000 mm"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Drawing<'a> {
    plan: Plan<'a>,
    longest: Number,
    unit: &'a str,
    notation: Option<&'a dyn Fn(Number) -> String>,
}

impl<'a> Plan<'a> {
    /// The plan as an SVG drawing.
    pub fn drawing(&self) -> Drawing<'a> {
        let longest = self.patterns().iter().map(|pattern| pattern.container().length()).max();
        Drawing { plan: *self, longest: longest.unwrap_or_default(), unit: "", notation: None }
    }
}

impl OwnedPlan {
    /// See [`Plan::drawing`].
    pub fn drawing(&self) -> Drawing<'_> {
        self.view().drawing()
    }
}

impl<'a> Drawing<'a> {
    /// Names the unit of length in the headings. By default there is none.
    pub fn with_unit(self, unit: &'a str) -> Self {
        Self { unit, ..self }
    }

    /// Writes lengths with `notation`, say as inch fractions. By default they are decimals.
    pub fn with_notation(self, notation: &'a dyn Fn(Number) -> String) -> Self {
        Self { notation: Some(notation), ..self }
    }

    /// One bar as an `<svg>` element, for a page that also holds [`Self::__key`].
    #[doc(hidden)]
    pub fn __bar(&self, group: &Group<'_>) -> Result<String, fmt::Error> {
        Ok(document(&Painter::paint(self, group)?.0, bar::HEIGHT, 1.0))
    }

    /// The fills and their key, as an `<svg>` element.
    #[doc(hidden)]
    pub fn __key() -> Result<String, fmt::Error> {
        Ok(document(&key()?, KEY_HEIGHT, 1.0))
    }

    /// What stands above a bar: how many to cut from which stock, and what is left of each.
    #[doc(hidden)]
    #[must_use]
    pub fn __heading(&self, index: usize, group: &Group<'_>) -> String {
        let (container, leftover) = (group.pattern.container(), group.pattern.leftover());
        let label = container.label().map(|label| format!(" ({})", OneLine(label)));
        let rest = match (leftover.is_zero(), group.pattern.keeps_offcut()) {
            (true, _) => "nothing left".into(),
            (false, true) => format!("offcut {}", self.measure(leftover)),
            (false, false) => format!("scrap {}", self.measure(leftover)),
        };
        let (stock, label) = (self.measure(container.length()), label.unwrap_or_default());
        format!("Pattern {}: {} × {stock}{label}, {rest}", index + 1, group.count)
    }

    fn length(&self, length: Number) -> String {
        self.notation.map_or_else(|| length.to_string(), |notation| notation(length))
    }

    fn measure(&self, length: Number) -> String {
        let space = if self.unit.is_empty() { "" } else { " " };
        format!("{}{space}{}", self.length(length), self.unit)
    }

    fn caption(&self, group: &Group<'_>) -> String {
        let entry = |cut: &Cut<'_>| {
            format!("{} × {} {}", cut.count, self.length(cut.length), cut.label()).trim_end().into()
        };
        group.cuts.iter().map(entry).collect::<Vec<String>>().join("; ")
    }
}

/// SVG elements that are laid out from the top down.
#[derive(Default)]
struct Page {
    svg: String,
    bottom: f64,
}

impl Page {
    fn paragraph(&mut self, text: &str, size: f64, is_bold: bool) -> fmt::Result {
        let (weight, room) = if is_bold { ("bold", WIDTH / 1.1) } else { ("normal", WIDTH) };
        for line in wrap(text, size, room) {
            let (y, line) = (self.bottom + size, Markup(line));
            writeln!(
                self.svg,
                r#"<text y="{y}" font-size="{size}" font-weight="{weight}">{line}</text>"#
            )?;
            self.bottom += size + 5.0;
        }
        Ok(())
    }

    fn place(&mut self, elements: &str, height: f64) -> fmt::Result {
        writeln!(self.svg, "<g transform=\"translate(0 {})\">\n{elements}</g>", self.bottom)?;
        self.bottom += height + 3.0;
        Ok(())
    }
}

/// The fills, and a line that says what each means.
fn key() -> Result<String, fmt::Error> {
    let (mut svg, mut x) = (format!("{}\n", bar::FILLS), 0.0);
    for (fill, name) in [
        (bar::PIECE, "piece"),
        (bar::MANY, "many short pieces"),
        (bar::OFFCUT, "offcut to keep"),
        (bar::SCRAP, "scrap"),
        (bar::SAWN, "kerf and trim"),
    ] {
        let box_size = format!(r#"width="24" height="{KEY_HEIGHT}""#);
        writeln!(svg, r#"<rect x="{x:.0}" {box_size} fill="{fill}" stroke="black"/>"#)?;
        writeln!(svg, r#"<text x="{:.0}" y="11" font-size="{KEY_SIZE}">{name}</text>"#, x + 30.0)?;
        x += 44.0 + width(name, KEY_SIZE);
    }
    Ok(svg)
}

/// Wraps elements that fill [`WIDTH`] by `height` in an `<svg>` element with a white ground.
fn document(elements: &str, height: f64, margin: f64) -> String {
    let (width, height) = (WIDTH + 2.0 * margin, height + 2.0 * margin);
    let size = format!(r#"width="{width}" height="{height}""#);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\">\n<rect {size} fill=\"white\"/>\n\
         <g transform=\"translate({margin} {margin})\">\n{elements}</g>\n</svg>\n"
    )
}

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut page = Page::default();
        page.paragraph(&verdict(self.plan), 16.0, true)?;
        page.bottom += 4.0;
        page.place(&key()?, KEY_HEIGHT)?;
        for (index, group) in groups(self.plan).iter().enumerate() {
            page.bottom += 10.0;
            page.paragraph(&self.__heading(index, group), 13.0, true)?;
            let (elements, is_complete) = Painter::paint(self, group)?;
            page.place(&elements, bar::HEIGHT)?;
            if !is_complete {
                page.paragraph(&self.caption(group), 11.0, false)?;
            }
        }
        f.write_str(&document(&page.svg, page.bottom, MARGIN))
    }
}

impl fmt::Debug for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing").field("plan", &self.plan).finish_non_exhaustive()
    }
}
