//! The plan as one self-contained page that prints well.
//!
//! Its bars are boxes and not the SVG drawing, so that their lettering keeps its size on a phone.
//! Only materials with mitres get the drawing's bars, which show the shape of each piece.

use std::io::{self, Write};

use onecut_runtime::{Canvas, Number, Stretch};

use super::page::{self, Escaped, brief};
use super::sheet::{Chapter, Setup, Sheet, bar_numbers, label_and_angles};

/// Pieces under this share of the page's width are one striped block, which also bounds its size.
const NARROWEST_PERCENT: f64 = 0.6;

const KEY: [(&str, &str); 5] = [
    ("piece", "piece"),
    ("many", "many short pieces"),
    ("offcut", "offcut to keep"),
    ("scrap", "scrap"),
    ("sawn", "kerf and trim"),
];

pub fn write(out: &mut dyn Write, sheet: &Sheet<'_>) -> io::Result<()> {
    page::open(out, sheet, "Cutting plan", include_str!("plan.css"))?;
    writeln!(out, "<div class=\"lists\">")?;
    for table in [sheet.shopping(), sheet.uses(), sheet.offcuts(), sheet.extras()] {
        page::list(out, "list", &table)?;
    }
    writeln!(out, "</div>")?;
    page::notes(out, &sheet.notes)?;
    if sheet.chapters.iter().any(|chapter| !chapter.setups.is_empty()) {
        let entries =
            KEY.map(|(fill, name)| format!("<span><i class=\"{fill}\"></i>{name}</span>"));
        writeln!(out, "<p class=\"key\">{}</p>", entries.concat())?;
    }
    sheet.chapters.iter().try_for_each(|chapter| write_chapter(out, sheet, chapter))?;
    page::close(out)
}

fn write_chapter(out: &mut dyn Write, sheet: &Sheet<'_>, chapter: &Chapter<'_>) -> io::Result<()> {
    if let Some(name) = &chapter.name {
        let (name, verdict) = (Escaped(name), chapter.verdict.as_deref().unwrap_or_default());
        writeln!(out, "<h2 class=\"material\">{name} <span>{verdict}</span></h2>")?;
    }
    chapter.rules.iter().try_for_each(|rules| writeln!(out, "<p>{}</p>", Escaped(rules)))?;
    let lengths = chapter.setups.iter().map(|setup| setup.sample().container().length());
    let longest = lengths.max().unwrap_or_default();
    for setup in &chapter.setups {
        let cuts = sheet.cuts(chapter.section, setup);
        // Any pattern can be the first on a printed page, so each names its material there.
        let material = chapter.name.as_ref().map(|name| format!("<i>{}, </i>", Escaped(name)));
        writeln!(
            out,
            "<section class=\"pattern\">\n<h3>{} <span>{}{}</span></h3>",
            Escaped(&cuts.title),
            material.unwrap_or_default(),
            bar_numbers(&setup.bars())
        )?;
        match chapter.section.has_slants() {
            true => write!(out, "{}", Canvas::default().figure(&setup.figure))?,
            false => writeln!(out, "{}", Bar::draw(sheet, chapter, setup, longest))?,
        }
        page::rows(out, &cuts)?;
        writeln!(out, "</section>")?;
    }
    Ok(())
}

/// The boxes of one bar. Whatever stays uncovered is trim or kerf.
struct Bar<'a> {
    sheet: &'a Sheet<'a>,
    chapter: &'a Chapter<'a>,
    length: f64,
    longest: f64,
    html: String,
    has_angles: bool,
}

impl<'a> Bar<'a> {
    /// The bar to scale, where one of the `longest` fills the page. The table under it says the same.
    fn draw(
        sheet: &'a Sheet<'a>,
        chapter: &'a Chapter<'a>,
        setup: &Setup<'_>,
        longest: Number,
    ) -> String {
        let (pattern, longest) = (setup.sample(), longest.to_f64());
        let (length, leftover) = (pattern.container().length().to_f64(), pattern.leftover());
        let mut bar =
            Self { sheet, chapter, length, longest, html: String::new(), has_angles: false };
        setup.figure.stretches().iter().for_each(|stretch| bar.stretch(stretch));
        if !leftover.is_zero() {
            let start =
                length - chapter.section.plan.problem().end_trim().to_f64() - leftover.to_f64();
            let fill = if pattern.keeps_offcut() { "offcut" } else { "scrap" };
            bar.block(fill, start, leftover.to_f64(), &plate(&sheet.length(leftover).text));
        }
        let (class, width) =
            (if bar.has_angles { " angled" } else { "" }, 100.0 * length / longest);
        format!(
            "<div class=\"bar{class}\" style=\"width:{width:.2}%\" aria-hidden=\"true\">{}</div>",
            bar.html
        )
    }

    fn stretch(&mut self, stretch: &Stretch<'_>) {
        let (start, span) = (stretch.start().to_f64(), stretch.length().to_f64());
        let (count, kerf) = (stretch.count(), self.chapter.section.plan.problem().kerf().to_f64());
        let length = self.sheet.length(stretch.length()).text;
        if 100.0 * span / self.longest < NARROWEST_PERCENT {
            let (fill, whole) =
                (if count > 1 { "many" } else { "piece" }, (span + kerf) * count as f64);
            return self.block(fill, start, whole - kerf, &plate(&format!("{count} × {length}")));
        }
        let mut lettering = format!("<b>{length}</b>");
        if stretch.item_index().is_some() {
            let [label, angles] = label_and_angles(self.chapter.section, stretch);
            self.has_angles |= !angles.text.is_empty();
            for (tag, text) in [("small", label.text), ("em", angles.text)] {
                if !text.is_empty() {
                    lettering += &format!("<{tag}>{}</{tag}>", brief(&text));
                }
            }
        }
        for nth in 0..count {
            self.block("piece", start + (span + kerf) * nth as f64, span, &lettering);
        }
    }

    fn block(&mut self, fill: &str, start: f64, span: f64, lettering: &str) {
        let (left, width) = (100.0 * start / self.length, 100.0 * span / self.length);
        self.html += &format!(
            "<div class=\"{fill}\" style=\"left:{left:.2}%;width:{width:.2}%\">{lettering}</div>"
        );
    }
}

/// Lettering on a white ground, for a textured block.
fn plate(text: &str) -> String {
    format!("<b><span>{text}</span></b>")
}
