//! The plans of all materials as one, in the terms of the input. Every format starts from this.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use onecut_runtime::{Container, Item, ItemCount, List, Number, Pattern, Plan};

use crate::job::rules::Rules;
use crate::job::{Job, Material, Part, Segment, Stock};
use crate::note::{Note, Remedy};
use crate::option::Field;
use crate::plan::{JobPlan, Totals};
use crate::value::{Per, Price, Style, Weight};

pub struct View<'a> {
    pub plan: &'a JobPlan<'a>,
    pub job: &'a Job,
    pub style: Style,
    /// `None` if there is no plan. There are no sections then.
    pub totals: Option<&'a Totals>,
    pub sections: Vec<Section<'a>>,
    pub reasons: Vec<String>,
    /// The doubts come first.
    pub notes: Vec<String>,
    /// Those that name no material.
    pub rules: Rules,
}

/// One material and its plan.
pub struct Section<'a> {
    job: &'a Job,
    pub material: &'a Material,
    has_several_files: bool,
    pub plan: Plan<'a>,
    marks: OnceCell<Vec<String>>,
}

/// Some pieces of one part.
#[derive(Clone, Copy)]
pub struct Pieces<'a> {
    pub material: Option<&'a str>,
    /// In the whole input.
    pub position: usize,
    /// As it is cut: rounded, or a segment.
    pub item: Item<'a>,
    pub segment: Segment,
    /// In the order in which they lie along the bar.
    pub angles: Option<[&'a str; 2]>,
    /// Only if the parts come from several files.
    pub file: Option<&'a str>,
    pub count: u64,
}

impl<'a> Pieces<'a> {
    /// The label for people. It names the file too, unless that is named after the part.
    pub fn label(&self) -> Cow<'a, str> {
        let label = self.item.label().unwrap_or_default();
        let name = |path: &'a str| path.rsplit(['/', '\\']).next().unwrap_or(path);
        let is_namesake =
            |file: &str| file.rsplit_once('.').is_some_and(|it| it.0.eq_ignore_ascii_case(label));
        match self.file.map(name).filter(|file| !is_namesake(file)) {
            Some(file) if label.is_empty() => file.into(),
            Some(file) => format!("{label} [{file}]").into(),
            None => label.into(),
        }
    }
}

/// One line of the shopping list.
pub struct Purchase<'a> {
    pub material: Option<&'a str>,
    /// In the whole input.
    pub position: usize,
    pub container: Container<'a>,
    pub count: u64,
    /// Of all `count` together.
    pub cost: Number,
    /// The same, if it is known.
    pub weight: Option<Number>,
}

/// Equal bars in the rack.
pub struct Bars<'a> {
    pub material: Option<&'a str>,
    pub length: Number,
    pub label: Option<&'a str>,
    /// `None` is the length.
    pub price: Option<Price>,
    pub weight: Option<Weight>,
    pub count: u64,
}

impl<'a> View<'a> {
    pub fn new(plan: &'a JobPlan<'a>, wording: &dyn Fn(&Remedy) -> String) -> Self {
        let (job, totals) = (plan.job(), plan.totals());
        let mut files = job.parts().iter().filter_map(|part| part.place.file());
        let has_several_files = files.next().is_some_and(|first| files.any(|it| it != first));
        let section = |(material, plan): (&'a Material, Option<Plan<'a>>)| {
            Some(Section {
                job,
                material,
                has_several_files,
                plan: totals.and(plan)?,
                marks: OnceCell::new(),
            })
        };
        let worded = |note: &Note| note.worded(wording);
        Self {
            plan,
            job,
            style: job.style,
            totals,
            sections: job.materials().iter().zip(plan.plans()).filter_map(section).collect(),
            reasons: plan.reasons().iter().map(worded).collect(),
            notes: plan.notes().map(worded).collect(),
            rules: Rules(
                job.rules.iter().filter(|rule| rule.material.is_none()).cloned().collect(),
            ),
        }
    }

    pub fn doubts(&self) -> &[String] {
        &self.notes[..self.job.doubts().len()]
    }

    pub fn is_partial(&self) -> bool {
        self.job.materials()[0].problem().is_partial()
    }

    /// A general rule's length, or 0.
    pub fn rule(&self, field: Field) -> Number {
        self.rules.length(field).unwrap_or_default()
    }

    /// The weight of all the stock to cut, if that of every material is known.
    pub fn weight(&self) -> Option<Number> {
        self.totals?;
        self.sections.iter().try_fold(Number::ZERO, |sum, it| sum.checked_add(it.weight()?))
    }

    pub fn has_materials(&self) -> bool {
        self.job.materials().iter().any(|material| material.name().is_some())
    }

    pub fn has_angles(&self) -> bool {
        self.sections.iter().flat_map(Section::parts).any(|part| part.angles().is_some())
    }

    pub fn allows_extras(&self) -> bool {
        let mut items = self.sections.iter().flat_map(Section::parts).map(Part::item);
        items.any(|item| item.max_quantity() > item.quantity())
    }

    /// The figures that a plan has only under some rule, by their names in JSON and CSV.
    pub fn rule_figures(&self) -> Vec<(&'static str, Number)> {
        let mut figures = Vec::new();
        if !self.rule(Field::EndTrim).is_zero() {
            figures.push(("end_trim", self.rule(Field::EndTrim)));
        }
        if let Some(totals) = self.totals.filter(|_| self.is_partial()) {
            figures.extend([("value", totals.value), ("value_bound", totals.value_bound)]);
        }
        if let Some(setups) = self.totals.and_then(|totals| totals.setups) {
            figures.extend([("setup_count", setups.count.into()), ("setup_cost", setups.cost)]);
        }
        figures.extend(self.weight().map(|weight| ("weight", weight)));
        figures
    }

    /// The stock that is cut, by material and then in the order of the input.
    pub fn purchases(&self) -> Vec<Purchase<'a>> {
        self.sections.iter().flat_map(Section::purchases).collect()
    }

    /// What a partial plan leaves out, in the order of the input.
    pub fn uncut(&self) -> Vec<Pieces<'a>> {
        self.counted(Plan::uncut)
    }

    /// What is cut beyond the order, in the order of the input.
    pub fn extras(&self) -> Vec<Pieces<'a>> {
        self.counted(Plan::extras)
    }

    fn counted(&self, list: fn(&Plan<'a>) -> List<ItemCount<'a>>) -> Vec<Pieces<'a>> {
        let mut all: Vec<Pieces<'a>> = Vec::new();
        for section in &self.sections {
            let counts = list(&section.plan).into_iter();
            all.extend(counts.map(|entry| section.pieces(entry.item_index(), entry.count())));
        }
        all.sort_by_key(|pieces| pieces.position);
        all
    }

    /// The offcuts worth keeping, by material and then longest first. They cost nothing, and have
    /// the label of the stock that they come from.
    pub fn offcuts(&self) -> Vec<Bars<'a>> {
        self.sections.iter().flat_map(Section::offcuts).collect()
    }

    /// The limited stock that stays uncut, in the order of the input, and then the new offcuts.
    pub fn stock_after(&self) -> Vec<Bars<'a>> {
        let uncut = |stock: &'a Stock| {
            let bar = stock.container();
            let (length, label, count) = (bar.length(), bar.label(), bar.available()?);
            // A price that is the length goes on being that, in whatever unit the next job has.
            let price = stock.price.filter(|price| (price.amount, price.per) != (length, Per::Bar));
            Some(Bars {
                material: stock.material(),
                length,
                label,
                price,
                weight: stock.weight,
                count,
            })
        };
        let mut rack: Vec<Option<Bars<'a>>> = self.job.stock().iter().map(uncut).collect();
        for section in &self.sections {
            // Limited stock serves one material. If it names none, the job has taken it for that.
            for &position in section.material.containers() {
                if let Some(bars) = &mut rack[position] {
                    bars.material = bars.material.or(section.name());
                }
            }
            for purchase in section.purchases() {
                if let Some(bars) = &mut rack[purchase.position] {
                    bars.count -= purchase.count;
                }
            }
        }
        rack.into_iter().flatten().filter(|bars| bars.count > 0).chain(self.offcuts()).collect()
    }
}

impl<'a> Section<'a> {
    pub fn name(&self) -> Option<&'a str> {
        self.material.name()
    }

    /// `count` pieces of the problem's item at `index`.
    pub fn pieces(&self, index: usize, count: u64) -> Pieces<'a> {
        let position = self.material.items()[index];
        let segment = self.material.segments.get(index).copied().unwrap_or(Segment::WHOLE);
        let (part, items) = (&self.job.parts()[position], self.material.problem().items());
        let file = part.place.file().filter(|_| self.has_several_files).map(|file| &**file);
        let item = items.get(index).unwrap_or(part.item());
        Pieces {
            material: self.name(),
            position,
            item,
            segment,
            angles: segment.angles(part),
            file,
            count,
        }
    }

    /// Whether its mitres share cuts, so that the plan says how each piece lies.
    pub fn is_nested(&self) -> bool {
        self.plan.problem().has_mitres()
    }

    /// Whether any of its pieces has a slanted end.
    pub fn has_slants(&self) -> bool {
        self.is_nested() || !self.material.ends.is_empty()
    }

    /// The weight of the stock to cut, if it is known.
    pub fn weight(&self) -> Option<Number> {
        self.material.weights.as_ref()?;
        self.purchases().iter().try_fold(Number::ZERO, |sum, it| sum.checked_add(it.weight?))
    }

    /// The position of a pattern's stock in the whole input.
    pub fn stock_position(&self, pattern: &Pattern<'_>) -> usize {
        self.material.containers()[pattern.container_index()]
    }

    /// For each item, its label and angles: all that tells pieces of one length apart. A nested
    /// piece has its angles as mitres.
    pub fn marks(&self) -> &[String] {
        let mark = |index: usize| {
            let pieces = self.pieces(index, 0);
            let angles = angles_text(pieces.angles.filter(|_| !self.is_nested()));
            unwrapped(format!("{} {angles}", pieces.label()).trim()).into_owned()
        };
        self.marks.get_or_init(|| (0..self.material.items().len()).map(mark).collect())
    }

    fn parts(&self) -> impl Iterator<Item = &'a Part> + use<'a> {
        let parts = self.job.parts();
        self.material.items().iter().map(move |&position| &parts[position])
    }

    fn purchases(&self) -> Vec<Purchase<'a>> {
        let mut counts: BTreeMap<usize, u64> = BTreeMap::new();
        for pattern in self.plan.patterns() {
            *counts.entry(pattern.container_index()).or_default() += pattern.count();
        }
        let purchase = |(index, count): (usize, u64)| {
            let position = self.material.containers()[index];
            let bars = self.material.problem().containers();
            let container = bars.get(index).unwrap_or(self.job.stock()[position].container());
            let weight =
                self.material.weights.as_ref().and_then(|it| it[index].checked_mul(count.into()));
            let cost = container.cost() * count;
            Purchase { material: self.name(), position, container, count, cost, weight }
        };
        counts.into_iter().map(purchase).collect()
    }

    fn offcuts(&self) -> Vec<Bars<'a>> {
        type Kind<'a> = (Reverse<Number>, Option<&'a str>, Option<&'a str>);
        let mut counts: BTreeMap<Kind<'a>, u64> = BTreeMap::new();
        for pattern in self.plan.patterns().iter().filter(Pattern::keeps_offcut) {
            let stock = &self.job.stock()[self.stock_position(&pattern)];
            let material = self.name().or(stock.material());
            let kind = (Reverse(pattern.leftover()), pattern.container().label(), material);
            *counts.entry(kind).or_default() += pattern.count();
        }
        let offcut = |((Reverse(length), label, material), count): (Kind<'a>, u64)| Bars {
            material,
            length,
            label,
            price: Some(Number::ZERO.into()),
            weight: None,
            count,
        };
        counts.into_iter().map(offcut).collect()
    }
}

/// An angle in degrees, if it is a plain number.
pub fn degrees(angle: &str) -> Option<f64> {
    let is_plain = angle.bytes().all(|byte| byte.is_ascii_digit() || b"-.".contains(&byte));
    angle.parse().ok().filter(|degrees: &f64| is_plain && degrees.is_finite())
}

/// A part's end angles as people read them: `45°/90°`. It is empty if there are none.
pub fn angles_text(angles: Option<[&str; 2]>) -> String {
    let text = |angle: &str| match degrees(angle) {
        Some(_) => format!("{angle}°"),
        None if angle.is_empty() => "–".into(),
        None => angle.into(),
    };
    // An end that has angles in two planes has a slash of its own.
    let joint = |angles: [&str; 2]| if angles.concat().contains('/') { " | " } else { "/" };
    angles.map(|angles| angles.map(text).join(joint(angles))).unwrap_or_default()
}

/// The text of a cell that a spreadsheet shows on several lines, with spaces for its line breaks.
pub fn unwrapped(text: &str) -> Cow<'_, str> {
    match text.contains('\n') {
        true => text.lines().map(str::trim).collect::<Vec<&str>>().join(" ").into(),
        false => text.into(),
    }
}
