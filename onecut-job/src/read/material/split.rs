//! Splits a draft's parts by material, and gives each material the stock that serves it.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::sync::Arc;

use super::index::Index;
use crate::note::{Error, Note, Place, Remedy, Result, quote, quote_some};
use crate::read::draft::{Draft, ItemDraft};
use crate::vocabulary::{self, Term};

/// Stock that serves several materials is copied into each. This many copies are the limit.
const MOST_COPIES: usize = 5_000_000;

/// The materials that the user keeps and skips.
#[derive(Clone, Copy)]
pub struct Choice<'a> {
    pub kept: &'a [String],
    pub skipped: &'a [String],
}

/// One material's positions in the draft's lists.
#[derive(Debug, Default)]
pub struct Share {
    pub name: Option<Arc<str>>,
    pub containers: Vec<usize>,
    pub items: Vec<usize>,
}

/// Each material of `items`, with its count of pieces.
pub fn pieces(items: &[ItemDraft]) -> Vec<(Option<String>, u64)> {
    let index = Index::new(items.iter().map(|item| &item.material));
    let mut counts: Vec<(Option<String>, u64)> =
        index.names.iter().map(|name| (name.as_deref().map(String::from), 0)).collect();
    for (item, &material) in items.iter().zip(&index.of_entry) {
        counts[material].1 = counts[material].1.saturating_add(item.count());
    }
    counts
}

/// The materials to plan. There is at least one.
pub fn split(draft: &Draft, choice: Choice<'_>, notes: &mut Vec<Note>) -> Result<Vec<Share>> {
    let parts = Index::new(draft.items.iter().map(|item| &item.material));
    let stock = Index::new(draft.containers.iter().map(|container| &container.material));
    let shares = match parts.named().next() {
        None => vec![of_one_material(draft, &stock, choice)?],
        Some(_) => of_each_material(draft, &parts, &stock, choice, notes)?,
    };
    let unserved = shares.iter().filter(|share| share.containers.is_empty());
    let unserved = unserved.filter(|_| !draft.is_partial);
    Error::unless_empty(unserved.map(|share| lacks_stock(draft, share, &stock)).collect())?;
    Ok(shares)
}

/// For each of a list's materials, whether the user wants it.
fn chosen(index: &Index, choice: Choice<'_>) -> Result<Vec<bool>> {
    let mut is_chosen = vec![choice.kept.is_empty(); index.names.len()];
    for (names, is_kept) in [(choice.kept, true), (choice.skipped, false)] {
        for name in names {
            let found = index.matching(name);
            if found.is_empty() {
                let known = match quote_some(index.named()) {
                    names if names.is_empty() => "the list names none".into(),
                    names => format!("the list has {names}"),
                };
                let cause = format!("there is no material {}; {known}", quote(name));
                return Err(Error::at(Place::Job, cause));
            }
            found.iter().for_each(|&material| is_chosen[material] = is_kept);
        }
    }
    Ok(is_chosen)
}

/// Parts that name no material take that of the stock.
fn of_one_material(draft: &Draft, stock: &Index, choice: Choice<'_>) -> Result<Share> {
    let is_chosen = chosen(stock, choice)?;
    let names = stock.names.iter().zip(&is_chosen).filter(|(_, is_chosen)| **is_chosen);
    let names: Vec<&Arc<str>> = names.filter_map(|(name, _)| name.as_ref()).collect();
    if let [first, _, ..] = names[..] {
        let all = quote_some(names.iter().map(|name| &***name));
        let cause = format!("the parts name no material, but the stock has several: {all}");
        return Err(Note::new(Place::Job, cause)
            .with(Remedy::ChooseMaterial(first.to_string()))
            .into());
    }
    let serves =
        |&at: &usize| is_chosen[stock.of_entry[at]] || draft.containers[at].material.is_none();
    Ok(Share {
        name: names.first().copied().cloned(),
        containers: (0..draft.containers.len()).filter(serves).collect(),
        items: (0..draft.items.len()).collect(),
    })
}

fn of_each_material(
    draft: &Draft,
    parts: &Index,
    stock: &Index,
    choice: Choice<'_>,
    notes: &mut Vec<Note>,
) -> Result<Vec<Share>> {
    let share = |name: &Option<Arc<str>>| Share { name: name.clone(), ..Share::default() };
    let mut shares: Vec<Share> = parts.names.iter().map(share).collect();
    parts.of_entry.iter().enumerate().for_each(|(at, &material)| shares[material].items.push(at));
    let is_planned = planned(draft, parts, choice, notes)?;
    let mut served = served(draft, parts, stock, notes);
    served.iter_mut().for_each(|materials| materials.retain(|&material| is_planned[material]));

    let mut copies = 0;
    for (at, container) in draft.containers.iter().enumerate() {
        let materials = &served[stock.of_entry[at]];
        if materials.len() > 1 && container.available.is_some_and(|count| count > 0) {
            let names =
                || materials.iter().filter_map(|&material| shares[material].name.as_deref());
            let cause = format!(
                "this stock is limited, so it must be of one material, and the parts have {}: {}",
                materials.len(),
                quote_some(names()),
            );
            let example = names().next().unwrap_or_default();
            let fault = Note::new(container.length.place.clone(), cause)
                .with(Remedy::NameStockMaterial(example.into()))
                .with(Remedy::ChooseMaterial(example.into()));
            return Err(fault.into());
        }
        copies += materials.len();
        if copies > MOST_COPIES {
            let cause = format!("the stock entries of all materials are over {MOST_COPIES} in all");
            return Err(Error::at(container.length.place.clone(), cause));
        }
        materials.iter().for_each(|&material| shares[material].containers.push(at));
    }
    let mut is_planned = is_planned.into_iter();
    shares.retain(|_| is_planned.next() == Some(true));
    if let Some(unnamed) = shares.iter().find(|share| share.name.is_none() && shares.len() > 1) {
        let cause = match unnamed.items.len() {
            1 => "this part names no material, so it shares no bar with the others".into(),
            count => format!(
                "{count} parts, from this one on, name no material; they share bars only with each other"
            ),
        };
        notes.push(Note::new(draft.items[unnamed.items[0]].length.place.clone(), cause));
    }
    Ok(shares)
}

/// For each material of the parts, whether it is chosen and has anything to cut.
fn planned(
    draft: &Draft,
    parts: &Index,
    choice: Choice<'_>,
    notes: &mut Vec<Note>,
) -> Result<Vec<bool>> {
    let is_chosen = chosen(parts, choice)?;
    let Some(first) = is_chosen.iter().position(|&is_chosen| is_chosen) else {
        return Err(Error::at(Place::Job, "every material is left out; keep at least one"));
    };
    if !choice.skipped.is_empty() {
        let left_out = parts.names.iter().zip(&is_chosen).filter(|(_, is_chosen)| !**is_chosen);
        let names = quote_some(left_out.map(|(name, _)| name.as_deref().unwrap_or("no material")));
        notes.push(Note::new(Place::Job, format!("the parts of {names} are left out, as asked")));
    }
    let mut is_planned = vec![false; is_chosen.len()];
    for (item, &material) in draft.items.iter().zip(&parts.of_entry) {
        let is_ordered =
            item.count() > 0 || item.max_quantity.as_ref().is_some_and(|n| n.value > 0);
        is_planned[material] |= is_chosen[material] && is_ordered;
    }
    is_planned[first] |= !is_planned.contains(&true);
    Ok(is_planned)
}

/// For each material of the stock, the materials of the parts that it serves.
///
/// One list may say more than the other, as when only the parts have a grade. A shorter name on
/// the stock serves all that it fits. A longer one serves only if no other stock has a claim. A
/// name that ends in `*` serves all materials that start so, beside any stock of their own.
fn served(draft: &Draft, parts: &Index, stock: &Index, notes: &mut Vec<Note>) -> Vec<Vec<usize>> {
    let mut places: Vec<&Place> = Vec::new();
    for (container, &material) in draft.containers.iter().zip(&stock.of_entry) {
        places.extend((material == places.len()).then_some(&container.length.place));
    }
    let name_of = |material: usize| parts.names[material].as_deref().unwrap_or_default();
    let by_start: OnceCell<HashSet<usize>> = OnceCell::new();
    let has_stock = |material: usize| {
        let (name, starts) = (name_of(material), stock.named().filter(|name| name.ends_with('*')));
        [stock.same(name), stock.narrower(name), &stock.wider(name)].iter().any(|it| !it.is_empty())
            || by_start
                .get_or_init(|| starts.flat_map(|it| parts.matching(it)).collect())
                .contains(&material)
    };
    let mut unused: Vec<&str> = Vec::new();
    let mut serve = |name, place: &Place| {
        if !parts.same(name).is_empty() {
            return parts.same(name).to_vec();
        }
        if is_default(name) {
            return (0..parts.names.len()).filter(|&material| !has_stock(material)).collect();
        }
        if name.ends_with('*') {
            let found = parts.matching(name);
            unused.extend(found.is_empty().then_some(name));
            return found;
        }
        let mut materials = parts.narrower(name).to_vec();
        materials.extend(parts.wider(name).into_iter().filter(|&material| {
            stock.same(name_of(material)).is_empty() && stock.narrower(name_of(material)).len() == 1
        }));
        if materials.is_empty() {
            unused.push(name);
        } else {
            let names = quote_some(materials.iter().map(|&material| name_of(material)));
            let cause = format!("the stock of {} is taken to serve {names}", quote(name));
            notes.push(Note::new(place.clone(), cause));
        }
        materials
    };
    let served = stock.names.iter().zip(places).map(|(name, place)| match name {
        Some(name) => serve(name, place),
        None => (0..parts.names.len()).collect(),
    });
    let served: Vec<Vec<usize>> = served.collect();
    if !unused.is_empty() {
        let cause = format!("the stock of {} stays uncut: no part is of it", quote_some(unused));
        notes.push(Note::new(Place::Job, cause));
    }
    served
}

/// Stock of this name serves each material that has no stock of its own.
fn is_default(name: &str) -> bool {
    vocabulary::of(name).has(Term::Default)
}

fn lacks_stock(draft: &Draft, share: &Share, stock: &Index) -> Note {
    let place = share.items.first().map_or(Place::Job, |&at| draft.items[at].length.place.clone());
    let known = quote_some(stock.named());
    let Some(name) = share.name.as_deref() else {
        let cause = format!("this part names no material, and all the stock does: {known}");
        return Note::new(place, cause).with(Remedy::AddStock(None));
    };
    Note::new(place, format!("there is no stock of the material {}, only of {known}", quote(name)))
        .with(Remedy::AddStock(Some(name.into())))
        .with(Remedy::SkipMaterial(name.into()))
}
