//! An SVG document that is laid out from the top down.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use super::bar::{self, Painter, WIDTH};
use super::figure::Figure;
use super::lettering::{Markup, width, wrap};
use crate::text::OneLine;

const MARGIN: f64 = 12.0;
const KEY_HEIGHT: f64 = 14.0;
const TEXT_SIZE: f64 = 11.0;

/// A page for the [`Figure`]s of several plans, and for text between them. It is filled from the
/// top down, and displays as a complete SVG document. Text is escaped and wrapped.
///
/// ```
/// # use onecut_runtime::{Canvas, Container, Item, Layout, OwnedPlan, Problem};
/// # let problem = Problem::builder().container(Container::new(6000)).item(Item::new(1250, 4)).build()?;
/// # let oak = OwnedPlan::new(problem.view(), [Layout::new(0, 1, [(0, 4)])])?;
/// let mut canvas = Canvas::default();
/// canvas.title("Oak").key();
/// for (number, figure) in (1..).zip(oak.drawing().figures()) {
///     canvas.heading(&figure.heading(number)).figure(&figure);
/// }
/// assert!(canvas.to_string().contains("Pattern 1: 1 × 6000"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Canvas {
    svg: String,
    bottom: f64,
}

impl Canvas {
    /// Adds large, bold text.
    pub fn title(&mut self, text: &str) -> &mut Self {
        self.space(20.0).paragraph(text, 16.0, true)
    }

    /// Adds bold text.
    pub fn heading(&mut self, text: &str) -> &mut Self {
        self.space(10.0).paragraph(text, 13.0, true)
    }

    /// Adds small text.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.paragraph(text, TEXT_SIZE, false)
    }

    /// Adds a line that says what each fill means.
    pub fn key(&mut self) -> &mut Self {
        let (mut svg, mut x) = (String::new(), 0.0);
        for (fill, name) in [
            (bar::PIECE, "piece"),
            (bar::MANY, "many short pieces"),
            (bar::OFFCUT, "offcut to keep"),
            (bar::SCRAP, "scrap"),
            (bar::SAWN, "kerf and trim"),
        ] {
            svg += &format!(
                "<rect x=\"{x:.0}\" width=\"24\" height=\"{KEY_HEIGHT}\" fill=\"{fill}\" \
                 stroke=\"black\"/>\n\
                 <text x=\"{:.0}\" y=\"11\" font-size=\"{TEXT_SIZE}\">{name}</text>\n",
                x + 30.0
            );
            x += 44.0 + width(name, TEXT_SIZE);
        }
        self.space(6.0).place(&svg, KEY_HEIGHT)
    }

    /// Adds a bar, to the scale of its own drawing. What has no room inside is listed under it.
    pub fn figure(&mut self, figure: &Figure<'_>) -> &mut Self {
        let painting = Painter::paint(figure);
        self.place(&painting.svg, painting.height);
        if painting.complete { self } else { self.text(&figure.caption()) }
    }

    fn space(&mut self, height: f64) -> &mut Self {
        self.bottom += if self.svg.is_empty() { 0.0 } else { height };
        self
    }

    fn paragraph(&mut self, text: &str, size: f64, is_bold: bool) -> &mut Self {
        let (weight, room) = if is_bold { ("bold", WIDTH / 1.1) } else { ("normal", WIDTH) };
        for line in wrap(&OneLine(text).to_string(), size, room) {
            let (y, line) = (self.bottom + size, Markup(line));
            self.svg += &format!(
                "<text y=\"{y}\" font-size=\"{size}\" font-weight=\"{weight}\">{line}</text>\n"
            );
            self.bottom += size + 5.0;
        }
        self
    }

    fn place(&mut self, elements: &str, height: f64) -> &mut Self {
        self.svg += &format!("<g transform=\"translate(0 {})\">\n{elements}</g>\n", self.bottom);
        self.bottom += height + 3.0;
        self
    }
}

impl fmt::Display for Canvas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = (WIDTH + 2.0 * MARGIN, self.bottom + 2.0 * MARGIN);
        let size = format!(r#"width="{width}" height="{height}""#);
        write!(
            f,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {width} {height}\" \
             font-family=\"Helvetica, Arial, sans-serif\">\n{}\n<rect {size} fill=\"white\"/>\n\
             <g transform=\"translate({MARGIN} {MARGIN})\">\n{}</g>\n</svg>\n",
            bar::FILLS,
            self.svg
        )
    }
}
