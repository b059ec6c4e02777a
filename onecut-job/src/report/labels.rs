//! A page of labels for the pieces, in the order in which they come off the saw.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use onecut_runtime::Pattern;

use super::laid::{self, Laid};
use super::page::{self, brief};
use super::sheet::{Chapter, Setup, Sheet, bar_numbers};
use super::table::Cell;
use super::view::angles_text;

/// Some two hundred pages. A plan with more pieces gets a label for each bundle of equal pieces, so
/// that the page grows with the rows of the list and not with their quantities.
const MOST_SINGLE_LABELS: u64 = 5000;

pub fn write(out: &mut dyn Write, sheet: &Sheet<'_>) -> io::Result<()> {
    let patterns = sheet.view.sections.iter().flat_map(|section| section.plan.patterns());
    let pieces = patterns.map(|pattern| pattern.count().saturating_mul(pattern.piece_count()));
    let is_bundled = pieces.fold(0, u64::saturating_add) > MOST_SINGLE_LABELS;
    let bundling = is_bundled.then(|| {
        format!("with over {MOST_SINGLE_LABELS} pieces, each label is for a bundle of equal pieces")
    });
    page::open(out, sheet, "Piece labels", include_str!("labels.css"))?;
    page::notes(out, &sheet.notes.iter().cloned().chain(bundling).collect::<Vec<String>>())?;
    writeln!(out, "<div class=\"labels\">")?;
    for chapter in &sheet.chapters {
        for setup in &chapter.setups {
            for (pattern, bars) in setup.batches() {
                let batch = Batch { sheet, chapter, setup, pattern };
                if is_bundled { batch.bundles(out, &bars) } else { batch.singles(out, bars) }?;
            }
        }
    }
    writeln!(out, "</div>")?;
    page::close(out)
}

/// Bars that get the same labels.
struct Batch<'a> {
    sheet: &'a Sheet<'a>,
    chapter: &'a Chapter<'a>,
    setup: &'a Setup<'a>,
    pattern: Pattern<'a>,
}

impl Batch<'_> {
    fn singles(&self, out: &mut dyn Write, bars: RangeInclusive<u64>) -> io::Result<()> {
        let total = self.pattern.piece_count();
        for bar in bars {
            let runs = laid::runs(self.chapter.section, self.pattern);
            let pieces = runs.flat_map(|run| (0..run.pieces.count).map(move |_| run));
            for (nth, run) in (1..).zip(pieces) {
                self.label(out, &run, &(bar..=bar), &format!("piece {nth} of {total}"))?;
            }
        }
        Ok(())
    }

    fn bundles(&self, out: &mut dyn Write, bars: &RangeInclusive<u64>) -> io::Result<()> {
        laid::runs(self.chapter.section, self.pattern).try_for_each(|run| {
            let count = run.pieces.count * self.pattern.count();
            let pieces = format!("{count} piece{}", if count == 1 { "" } else { "s" });
            self.label(out, &run, bars, &pieces)
        })
    }

    fn label(
        &self,
        out: &mut dyn Write,
        run: &Laid<'_>,
        bars: &RangeInclusive<u64>,
        which: &str,
    ) -> io::Result<()> {
        let pieces = run.pieces;
        let shape = run.shape.map(|shape| format!(" {shape}")).unwrap_or_default();
        let [mark, material, angles] =
            [Some(&*pieces.label()), pieces.material, Some(&angles_text(pieces.angles))]
                .map(|text| brief(&Cell::text(text).text));
        writeln!(
            out,
            "<div class=\"label\"><b>{mark}</b><p>{material}</p>\
             <p><strong>{}</strong> <span>{angles}{shape}</span></p>\
             <p><span>{}, {which}</span> <span>Pattern {}</span></p></div>",
            self.sheet.measure(pieces.item.length()).text,
            bar_numbers(bars),
            self.setup.number,
        )
    }
}
