//! What a plan says to people. Text, HTML, SVG, the labels and the workbook each lay this out.

use std::ops::RangeInclusive;

use onecut_runtime::{Drawing, Figure, Mitre, Number, OneLine, Pattern, Stretch};

use super::phrases;
use super::table::{
    ANGLES, BARS, COST, Cell, Kind, LABEL, LENGTH, MATERIAL, PIECES, SHAPE, Table, WEIGHT,
};
use super::view::{Bars, Pieces, Purchase, Section, View, angles_text, unwrapped};
use crate::note::quote_some;

pub struct Sheet<'a> {
    pub view: &'a View<'a>,
    /// What was read: so many pieces, of such a length.
    pub intake: String,
    pub verdict: String,
    pub doubts: Vec<String>,
    /// The lines under the verdict: why there is no plan, or else the set-ups and the rules.
    pub details: Vec<String>,
    /// Without the doubts.
    pub notes: Vec<String>,
    pub chapters: Vec<Chapter<'a>>,
}

/// The patterns of one material.
pub struct Chapter<'a> {
    pub section: &'a Section<'a>,
    /// `None` if the job names no materials.
    pub name: Option<String>,
    /// `None` if it would repeat that of the job.
    pub verdict: Option<String>,
    /// Its rules, if the materials differ in them.
    pub rules: Option<String>,
    pub setups: Vec<Setup<'a>>,
}

/// Bars that are cut alike. Patterns and bars are numbered from 1, through the whole job.
pub struct Setup<'a> {
    pub figure: Figure<'a>,
    pub number: usize,
    first_bar: u64,
}

impl<'a> Sheet<'a> {
    /// Messages quote the input between backquotes, which suit only a terminal.
    pub fn new(
        view: &'a View<'a>,
        notation: &'a dyn Fn(Number) -> String,
        is_for_terminal: bool,
    ) -> Self {
        let rules = |section: &Section<'_>| phrases::rules(&section.material.rules, view.style);
        let common = view.sections.first().map_or_else(String::new, rules);
        let common = view.sections.iter().all(|it| rules(it) == common).then_some(common);
        let (mut patterns, mut bars, has_materials) = (0, 0, view.has_materials());
        let mut setup = |figure: Figure<'a>| {
            let first_bar = bars + 1;
            (patterns, bars) = (patterns + 1, bars + figure.count());
            Setup { figure, number: patterns, first_bar }
        };
        let chapter = |section: &'a Section<'a>| {
            let drawing = section.plan.drawing().with_labels(section.marks());
            let drawing = drawing.with_ends(&section.material.ends);
            let drawing = drawing.with_unit(view.style.symbol()).with_notation(notation);
            let name = unwrapped(section.name().unwrap_or("No material"));
            let verdict = || view.plan.worded(section.plan.summary(), section.plan.stock_length());
            Chapter {
                section,
                name: has_materials.then(|| OneLine(&name).to_string()),
                rules: common.is_none().then(|| rules(section)),
                verdict: (view.sections.len() > 1).then(verdict),
                setups: drawing.figures().into_iter().map(&mut setup).collect(),
            }
        };
        let chapters = view.sections.iter().map(chapter).collect();
        let harmless = |lines: &[String]| -> Vec<String> {
            let quoted =
                |line: String| if is_for_terminal { line } else { phrases::curly_quoted(&line) };
            lines.iter().map(|line| quoted(OneLine(&unwrapped(line)).to_string())).collect()
        };
        let weight = view
            .weight()
            .map(|it| format!("The stock to cut weighs {}", phrases::weight(it, view.job.mass)));
        let details = match view.totals {
            Some(_) => [setup_costs(view), weight, common].into_iter().flatten().collect(),
            None => harmless(&view.reasons),
        };
        let mut notes = harmless(&view.notes);
        let doubts = notes.drain(..view.doubts().len()).collect();
        notes.splice(..0, harmless(&about_mitres(view)));
        let (intake, verdict) = (phrases::intake(view.job), view.plan.verdict());
        Self { view, intake, verdict, doubts, details, notes, chapters }
    }

    /// A length without its unit.
    pub fn length(&self, length: Number) -> Cell {
        Cell::number(self.view.style.write(length), length.to_f64())
    }

    /// A length with its unit.
    pub fn measure(&self, length: Number) -> Cell {
        Cell::number(self.view.style.measure(length), length.to_f64())
    }

    /// Nothing, if no stock has a price.
    fn price(&self, cost: Number) -> Cell {
        match self.view.plan.is_priced() {
            true => Cell::number(self.view.plan.amount(cost), cost.to_f64()),
            false => Cell::text(None),
        }
    }

    fn weight(&self, weight: Option<Number>) -> Cell {
        let cell = |it: Number| Cell::number(phrases::weight(it, self.view.job.mass), it.to_f64());
        weight.map_or(Cell::text(None), cell)
    }

    pub fn uncut(&self) -> Table {
        self.pieces("Not cut", &self.view.uncut())
    }

    pub fn extras(&self) -> Table {
        self.pieces("Extra pieces", &self.view.extras())
    }

    fn pieces(&self, title: &str, pieces: &[Pieces<'_>]) -> Table {
        let row = |it: &Pieces<'_>| {
            let (length, angles) =
                (self.measure(it.item.length()), Cell::text(&*angles_text(it.angles)));
            [
                Cell::text(it.material),
                Cell::count(it.count),
                length,
                angles,
                Cell::text(&*it.label()),
            ]
        };
        Table::new(title, [MATERIAL, PIECES, LENGTH, ANGLES, LABEL], pieces.iter().map(row))
    }

    pub fn shopping(&self) -> Table {
        let row = |Purchase { material, container, count, cost, weight, .. }: Purchase<'_>| {
            let (length, label) = (self.measure(container.length()), Cell::text(container.label()));
            [
                Cell::text(material),
                Cell::count(count),
                length,
                self.weight(weight),
                self.price(cost),
                label,
            ]
        };
        let columns = [MATERIAL, BARS, LENGTH, WEIGHT, COST, LABEL];
        Table::new("Shopping list", columns, self.view.purchases().into_iter().map(row))
    }

    pub fn offcuts(&self) -> Table {
        let row = |Bars { material, length, label, count, .. }: Bars<'_>| {
            [Cell::text(material), Cell::count(count), self.measure(length), Cell::text(label)]
        };
        let columns = [MATERIAL, ("Count", Kind::Number), LENGTH, LABEL];
        Table::new("Offcuts to keep", columns, self.view.offcuts().into_iter().map(row))
    }

    /// Where the stock's length goes.
    pub fn uses(&self) -> Table {
        let uses = self.view.totals.map_or(&[][..], |totals| &totals.uses);
        let row = |&(name, length): &(&str, Number)| {
            let share = length.to_f64() / uses[0].1.to_f64();
            let share = Cell::number(format!("{:.1}%", 100.0 * share), share);
            [self.measure(length), share, Cell::text(name)]
        };
        let columns = [LENGTH, ("Share", Kind::Number), ("Use", Kind::Text)];
        let title = if self.view.has_materials() { "All materials" } else { "Material" };
        Table::new(title, columns, uses.iter().filter(|(_, all)| !all.is_zero()).map(row))
    }

    /// The pieces of one bar, under the pattern's heading.
    pub fn cuts(&self, section: &Section<'_>, setup: &Setup<'_>) -> Table {
        let row = |stretch: &Stretch<'_>| {
            let [label, angles] = label_and_angles(section, stretch);
            let (count, length) = (Cell::count(stretch.count()), self.length(stretch.length()));
            let starts = Cell::text(&*self.starts(stretch, section.plan.problem().kerf()));
            let name = |end: Option<Mitre<'_>>| end.map_or("square", |it| it.name()).to_owned();
            let [mut near, far] = stretch.mitres().map(name);
            near += if stretch.shares_cut() { ", shared" } else { "" };
            let [near, far] =
                [near, far].map(|end| Cell::text(section.is_nested().then_some(&*end)));
            [count, length, starts, Cell::shape(stretch.shape()), near, far, angles, label]
        };
        let [starts, near, far] = ["Starting at", "Near end", "Far end"].map(|it| (it, Kind::Text));
        let columns = [PIECES, LENGTH, starts, SHAPE, near, far, ANGLES, LABEL];
        Table::new(&setup.heading(), columns, setup.figure.stretches().iter().map(row))
    }

    /// Where each piece of a stretch starts. A long row of them is given by its step.
    fn starts(&self, stretch: &Stretch<'_>, kerf: Number) -> String {
        const LISTED: u64 = 6;
        // The validator has made sure that no position on a bar overflows.
        let (style, step) = (self.view.style, stretch.length() + kerf);
        let start = |nth: u64| style.write(stretch.start() + step * nth);
        match stretch.count() {
            count @ ..=LISTED => (0..count).map(start).collect::<Vec<String>>().join(", "),
            count => {
                format!("{}, then every {} to {}", start(0), style.write(step), start(count - 1))
            }
        }
    }
}

impl Chapter<'_> {
    /// The name and the verdict as one line.
    pub fn title(&self) -> Option<String> {
        let verdict = self.verdict.as_ref().map(|verdict| format!(": {verdict}"));
        Some(format!("{}{}", self.name.as_ref()?, verdict.unwrap_or_default()))
    }
}

impl<'a> Setup<'a> {
    pub fn heading(&self) -> String {
        self.figure.heading(self.number)
    }

    /// One of its patterns, for the stock and the leftover.
    pub fn sample(&self) -> Pattern<'a> {
        self.figure.patterns()[0]
    }

    pub fn bars(&self) -> RangeInclusive<u64> {
        self.first_bar..=self.first_bar + self.figure.count() - 1
    }

    /// The bars whose pieces also have the same labels, with their numbers.
    pub fn batches(&self) -> impl Iterator<Item = (Pattern<'a>, RangeInclusive<u64>)> {
        self.figure.patterns().iter().scan(self.first_bar, |next, &pattern| {
            let first = std::mem::replace(next, *next + pattern.count());
            Some((pattern, first..=*next - 1))
        })
    }
}

/// `Bar 3` or `Bars 3–5`.
pub fn bar_numbers(bars: &RangeInclusive<u64>) -> String {
    match (bars.start(), bars.end()) {
        (first, last) if first == last => format!("Bar {first}"),
        (first, last) => format!("Bars {first}–{last}"),
    }
}

/// Where the pieces differ, the label lists each kind with its angles.
pub fn label_and_angles(section: &Section<'_>, stretch: &Stretch<'_>) -> [Cell; 2] {
    match stretch.item_index().map(|index| section.pieces(index, 0)) {
        Some(it) => {
            [&*it.label(), &angles_text(it.angles.filter(|_| !section.is_nested()))].map(Cell::text)
        }
        None => [Cell::text(&*stretch.label()), Cell::text(None)],
    }
}

/// Which materials are nested, and how to read the shapes.
fn about_mitres(view: &View<'_>) -> Vec<String> {
    let nested = || view.sections.iter().filter(|section| section.is_nested());
    let mut lines = Vec::new();
    if nested().next().is_some() {
        let subject = match quote_some(nested().filter_map(Section::name)) {
            _ if nested().count() == view.sections.len() => "Mitres".into(),
            names if names.is_empty() => "The mitres of the parts without a material".into(),
            names => format!("The mitres of {names}"),
        };
        lines.push(format!("{subject} {}", phrases::TURNED_OVER));
    }
    if view.sections.iter().any(|section| !section.material.ends.is_empty()) {
        let shared = if lines.is_empty() { "" } else { phrases::SHARED_CUTS };
        lines.push(format!("{}{shared}", phrases::SHAPES));
    }
    if nested().any(|section| section.material.ends.is_empty()) {
        lines.push(Drawing::ABOUT_MITRES.into());
    }
    lines
}

fn setup_costs(view: &View<'_>) -> Option<String> {
    let totals = view.totals?;
    let (setups, price) = (totals.setups?, |cost: Number| view.plan.amount(cost));
    let (count, verb) = (setups.count, if setups.count == 1 { " costs" } else { "s cost" });
    let (cost, total) = (price(setups.cost), price(setups.total));
    Some(format!("{count} set-up{verb} {cost}, which makes {total} with the material"))
}
