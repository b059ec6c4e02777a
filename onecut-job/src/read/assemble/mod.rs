//! The last stage: a draft in its unit, split by material and validated, is a job.
//!
//! Each material gets its own `rules`. They turn its stock into containers (`rounding`, `weights`,
//! `prices`) and its parts into items (`rounding`, `splices`, `mitres`). The parts' `angles` also
//! widen its `kerf`, and the `depths` of its section decide what nesting saves. Splicing
//! places `joints` to suit the `supply` of stock, which it tries out on a `rack`.

mod angles;
mod depths;
mod joints;
mod kerf;
mod mitres;
mod prices;
mod rack;
mod rounding;
mod rules;
mod splices;
mod supply;
mod weights;

use onecut_runtime::{self as runtime, Container, Fault, Item, Number, ProblemError};

use crate::job::rules::Rules;
use crate::job::{Job, Material, Part, Stock};
use crate::note::{Error, Note, Place, Result};
use crate::option::{Field, List, Options};
use crate::read::draft::{ContainerDraft, Draft, ItemDraft, Located};
use crate::read::material::Share;
use crate::value::{Mass, Per, Style, Unit};
use rounding::Rounding;

/// The job has no notes yet; they are added to `notes`.
pub fn job(draft: &Draft, shares: Vec<Share>, style: Style, notes: &mut Vec<Note>) -> Result<Job> {
    let unit = style.unit;
    let given = rules::given(draft, unit)?;
    let by_material = rules::of_each_material(&given, draft, &shares, notes);
    let stock: Result<Vec<Stock>> = draft.containers.iter().map(|it| stock(it, unit)).collect();
    let parts: Result<Vec<Part>> = draft.items.iter().map(|it| part(it, unit)).collect();
    let mut stock = stock?;
    let mut parts = parts?;
    angles::settle_squares(&mut parts, &shares, &by_material);
    notes.extend(prices::mixed(draft, &shares));
    let mass = weights::unit(&given, &stock, &parts);
    let workshop = Workshop { draft, stock: &stock, parts: &parts, style, mass };
    let (mut materials, mut faults) = (Vec::new(), Vec::<Note>::new());
    for (share, rules) in shares.iter().zip(by_material) {
        match workshop.material(share, rules, notes) {
            Ok(material) => materials.push(material),
            Err(error) => {
                // A fault of a rule or of shared stock comes again with each material.
                if faults.last() == error.faults().last() {
                    break;
                }
                faults.extend_from_slice(error.faults());
            }
        }
    }
    Error::unless_empty(faults)?;
    notes.extend(depths::unnested(&materials));
    notes.extend(kerf::notes(&materials, &parts, style));
    prices::adopt(&mut stock, &materials);
    Ok(Job {
        materials,
        stock,
        parts,
        rules: given,
        style,
        mass,
        notes: Vec::new(),
        options: Options::default(),
        is_partial: false,
        has_tiny_parts: false,
    })
}

/// What every material is made from.
struct Workshop<'a> {
    draft: &'a Draft,
    stock: &'a [Stock],
    parts: &'a [Part],
    style: Style,
    mass: Mass,
}

impl Workshop<'_> {
    /// Lengths are rounded as the rules ask. Beyond that, they and calculated costs are rounded only
    /// if they are too fine to solve.
    fn material(&self, share: &Share, rules: Rules, notes: &mut Vec<Note>) -> Result<Material> {
        let lengths = || {
            let parts = share.items.iter().map(|&at| &self.parts[at]);
            let stock = share.containers.iter().map(|&at| &self.stock[at]);
            (parts.map(|it| (it.item.length(), &it.place)))
                .chain(stock.map(|it| (it.container.length(), &it.place)))
        };
        let (mut rounding, mut own) = (Rounding::asked(&rules), Vec::new());
        let mut outcome = self.attempt(share, &rules, (rounding, false), &mut own)?;
        if let Err(refusal) = &outcome {
            let rounds_lengths = refusal.has_fine_lengths && rounding == Rounding::Exact;
            let rounds_costs = refusal.has_fine_costs;
            if rounds_lengths {
                rounding = Rounding::needed(lengths().map(|it| it.0));
            }
            if rounds_lengths || rounds_costs {
                own.clear();
                outcome = self.attempt(share, &rules, (rounding, rounds_costs), &mut own)?;
            }
        }
        notes.extend(rounding.note(lengths(), self.style));
        notes.append(&mut own);
        outcome.map_err(|refusal| Error::of(refusal.faults))
    }

    fn attempt(
        &self,
        share: &Share,
        rules: &Rules,
        (rounding, rounds_costs): (Rounding, bool),
        notes: &mut Vec<Note>,
    ) -> Result<std::result::Result<Material, Refusal>> {
        let stock: Vec<&Stock> = share.containers.iter().map(|&at| &self.stock[at]).collect();
        let parts = share.items.iter().map(|&at| &self.parts[at]);
        let weights = weights::of_bars(&stock, parts, rules, self.style.unit, self.mass)?;
        let cost = |(at, stock): (usize, &&'_ Stock)| {
            let weight = weights.as_ref().map(|weights| (weights[at], self.mass));
            prices::of_bar(stock, weight, self.style.unit, share.name.as_deref())
        };
        let costs: Vec<_> = stock.iter().enumerate().map(cost).collect::<Result<_>>()?;
        let costs = prices::settle(&stock, &costs, rounds_costs, notes)?;
        let container = |(stock, cost): (&&Stock, Option<Number>)| {
            let bar = Container::new(rounding.down(stock.container.length(), &stock.place)?);
            let bar = stock.container.available().map_or(bar, |count| bar.with_available(count));
            Ok(cost.map_or(bar, |cost| bar.with_cost(cost)))
        };
        let bars: Vec<Container<'static>> =
            stock.iter().zip(costs).map(container).collect::<Result<_>>()?;
        let mitres = mitres::Mitres::new(self.parts, share, rules, self.style, notes)?;
        let splicer = splices::Splicer {
            bars: &bars,
            rules,
            mitres: &mitres,
            rounding,
            style: self.style,
            is_partial: self.draft.is_partial,
        };
        let chosen = splicer.cuts(self.parts, &share.items, notes)?;
        let cuts = &chosen.all;

        let mut builder = rules::builder(rules, mitres.kerf);
        builder.partial(self.draft.is_partial);
        builder.containers(bars.iter().zip(&stock).map(|(bar, it)| bar.with_label(&it.label)));
        for cut in cuts {
            let label = cut.label(&self.parts[cut.part].label);
            let ends = mitres.of(cut.part, cut.segment, cut.item.length());
            builder.item(cut.item.with_label(&label).with_mitres(ends));
        }
        let items: Vec<usize> = cuts.iter().map(|cut| cut.part).collect();
        Ok(match builder.build() {
            Ok(problem) => Ok(Material {
                name: share.name.clone(),
                problem,
                containers: share.containers.clone(),
                segments: chosen.segments(),
                has_open_joints: chosen.has_open_joints,
                ends: mitres
                    .drawn(cuts.iter().map(|cut| (cut.part, cut.segment, cut.item.length()))),
                items,
                rules: rules.clone(),
                weights,
            }),
            Err(error) => Err(self.refusal(&error, &share.containers, &items, rules)),
        })
    }

    /// Ties each of the validator's faults to where the value was written.
    fn refusal(
        &self,
        error: &ProblemError,
        containers: &[usize],
        items: &[usize],
        rules: &Rules,
    ) -> Refusal {
        use runtime::Field as Of;
        fn place<T>(value: Option<&Located<T>>) -> Option<&Place> {
            value.map(|value| &value.place)
        }
        let locate = |fault: &Fault| match (fault.place(), fault.field()) {
            (runtime::Place::Container(index), field) => {
                let entry = &self.draft.containers[containers[index]];
                place(entry.cost.as_ref().filter(|_| field == Of::Cost))
                    .or(Some(&entry.length.place))
            }
            (runtime::Place::Item(index), field) => {
                let entry = &self.draft.items[items[index]];
                let own = match field {
                    Of::Quantity => place(entry.quantity.as_ref()),
                    Of::MaxQuantity => place(entry.max_quantity.as_deref()),
                    Of::Value => place(entry.value.as_deref()),
                    _ => None,
                };
                own.or(Some(&entry.length.place))
            }
            (_, Of::Kerf) => rules.place(Field::Kerf),
            (_, Of::Trim) => rules.place(Field::Trim),
            (_, Of::EndTrim) => rules.place(Field::EndTrim),
            (_, Of::MaxPieces) => rules.place(Field::MaxPieces),
            (_, Of::ForbiddenLeftover) => rules.place(Field::ForbiddenLeftover),
            _ => None,
        };
        let note = |fault: &Fault| {
            let note = Note::new(locate(fault).cloned().unwrap_or(Place::Job), fault.cause());
            let is_stock = matches!(fault.place(), runtime::Place::Container(_));
            let list = if is_stock { List::Stock } else { List::Parts };
            let table = note.place().file().map(|file| (file.clone(), list));
            match table.is_some_and(|table| self.draft.tables.contains(&table)) {
                true => note.or_skip_row(list),
                false => note,
            }
        };
        let is_too_fine =
            |field: Of| error.faults().iter().any(|it| it.is_too_fine() && it.field() == field);
        let mut faults: Vec<Note> = error.faults().iter().map(note).collect();
        faults.dedup();
        Refusal {
            faults,
            has_fine_lengths: is_too_fine(Of::Length),
            has_fine_costs: is_too_fine(Of::Cost),
        }
    }
}

/// Why the validator refused a material's problem.
struct Refusal {
    faults: Vec<Note>,
    has_fine_lengths: bool,
    has_fine_costs: bool,
}

fn stock(entry: &ContainerDraft, unit: Option<Unit>) -> Result<Stock> {
    let mut container = Container::new(entry.length.in_unit(unit)?);
    if let Some(count) = entry.available {
        container = container.with_available(count);
    }
    let price = entry.cost.as_ref().map(|cost| cost.value);
    if let Some(price) = price.filter(|price| price.per == Per::Bar) {
        container = container.with_cost(price.amount);
    }
    Ok(Stock {
        container,
        price,
        weight: entry.weight.as_ref().map(|weight| weight.value),
        label: entry.label.clone(),
        material: entry.material.clone(),
        place: entry.length.place.clone(),
    })
}

fn part(entry: &ItemDraft, unit: Option<Unit>) -> Result<Part> {
    let mut item = Item::new(entry.length.in_unit(unit)?, entry.count());
    if let Some(count) = &entry.max_quantity {
        item = item.with_max_quantity(count.value);
    }
    if let Some(value) = &entry.value {
        item = item.with_value(value.value);
    }
    Ok(Part {
        item,
        label: entry.label.clone(),
        material: entry.material.clone(),
        angles: entry.angles.clone(),
        square: entry.square.or(entry.dstv.as_ref().map(|_| 0)),
        is_square_evident: false,
        dstv: entry.dstv.clone(),
        mitres: entry.mitres.as_deref().map(|ends| mitres::in_unit(ends, unit)).transpose()?,
        weight: entry.weight.as_ref().map(|weight| Box::new(weight.value)),
        place: entry.length.place.clone(),
    })
}
