//! Tells flat bar, which is sawn, from plates, which have the same code and are left out.

use super::block::Block;
use crate::note::{Note, Place, Remedy, Result, quote_some};
use crate::read::draft::{self, Draft, ItemDraft};
use crate::read::material::{Choice, Index};
use crate::value::DecimalMark;
use crate::value::material::name::JOINT;
use crate::vocabulary::{self, Term};

/// Flat bar is rolled up to about this many millimetres wide.
const MAX_STRIP_WIDTH: f64 = 300.0;
/// A plate that is shorter than this, or than so many times its width, is a stiffener or the like.
const MIN_STRIP_LENGTH: f64 = 500.0;
const MIN_STRIP_RATIO: f64 = 8.0;

/// A part with the code of a plate, whose profile is not named as flat bar.
pub struct Plate {
    label: String,
    profile: String,
    /// A fault matters only if the part is planned after all, and so do its notes.
    item: Result<ItemDraft>,
    notes: Vec<Note>,
    /// Whether it is so long and narrow that a shop may well saw it from flat bar.
    is_strip: bool,
}

impl Plate {
    pub fn of(block: &Block<'_>, decimal: Option<DecimalMark>) -> Option<Self> {
        let profile = block.profile();
        let is_flat = vocabulary::of_each(&profile).any(|word| word.has(Term::Flat));
        if !block.has_plate_code() || is_flat {
            return None;
        }
        let mut notes = Vec::new();
        let item = block.item(decimal, &mut notes);
        let length = item.as_ref().map_or(0.0, |item| item.length.value.value.to_f64());
        let is_strip = block.width().is_some_and(|width| {
            width <= MAX_STRIP_WIDTH && length >= MIN_STRIP_LENGTH.max(MIN_STRIP_RATIO * width)
        });
        Some(Self { label: block.label().into(), profile, item, notes, is_strip })
    }
}

/// A plate becomes a part if the stock or the user's choice of materials names its profile.
pub fn settle(plates: Vec<Plate>, draft: &mut Draft, choice: Choice<'_>) -> Result<()> {
    let profiles: Vec<_> = plates.iter().map(|plate| draft::material(&plate.profile)).collect();
    let index = Index::new(profiles.iter());
    let stock = Index::new(draft.containers.iter().map(|container| &container.material));
    let chosen = choice.kept.iter().chain(choice.skipped).map(String::as_str);
    let mut is_named = vec![false; index.names.len()];
    for part in stock.named().chain(chosen).flat_map(|name| name.split(JOINT)) {
        // A lone `*` names no profile.
        if part.contains(char::is_alphanumeric) {
            index.matching(part).into_iter().for_each(|profile| is_named[profile] = true);
        }
    }
    let mut strips: Vec<(String, String)> = Vec::new();
    for (mut plate, &profile) in plates.into_iter().zip(&index.of_entry) {
        if is_named[profile] {
            draft.items.push(plate.item?);
            draft.notes.append(&mut plate.notes);
            continue;
        }
        if plate.is_strip && choice.kept.is_empty() {
            strips.push((plate.label.clone(), plate.profile));
        }
        draft.plates.push(plate.label);
    }
    if let Some((_, profile)) = strips.first() {
        let marks = quote_some(strips.iter().map(|(label, _)| label.as_str()));
        let cause =
            format!("these are left out as plates, but are long and narrow like flat bar: {marks}");
        let doubt = Note::doubt(Place::Job, cause).with(Remedy::AddStock(Some(profile.clone())));
        draft.notes.push(doubt.with(Remedy::SkipMaterial(profile.clone())));
    }
    Ok(())
}

/// One note for all the plates that were left out.
pub fn left_out(draft: &Draft) -> Option<Note> {
    let marks = quote_some(draft.plates.iter().map(String::as_str));
    let cause = format!("plates are not cut from bars, so these are left out: {marks}");
    (!draft.plates.is_empty()).then(|| Note::new(Place::Job, cause))
}
