//! Joins several files of parts into one draft, and doubts what does not fit together.

use std::collections::HashMap;

use crate::note::{Note, Place, Remedy, quote};
use crate::option::File;
use crate::read::draft::Draft;
use crate::value::Unit;

/// The files that have been joined so far.
#[derive(Default)]
pub struct Files<'a> {
    names_by_content: HashMap<&'a [u8], &'a str>,
    /// Those that have a part whose length states no unit.
    without_unit: Vec<&'a str>,
    /// The first that states a unit for a part.
    with_unit: Option<&'a str>,
}

impl<'a> Files<'a> {
    /// Adds what was read from `file` to `draft`.
    pub fn join(&mut self, file: &'a File, mut own: Draft, draft: &mut Draft) {
        let place = || Place::File(file.name.as_str().into());
        draft.notes.append(&mut own.notes);
        if let Some(twin) = self.names_by_content.insert(&file.bytes, &file.name) {
            let cause = format!(
                "it has the same content as {}, so those parts count twice; name it once if they should not",
                quote(twin)
            );
            draft.notes.push(Note::doubt(place(), cause));
        }
        let states_unit = |is_stated: bool| {
            own.part_lengths().any(|length| length.value.unit.is_some() == is_stated)
        };
        if states_unit(true) {
            self.with_unit.get_or_insert(&file.name);
        } else if states_unit(false) {
            self.without_unit.push(&file.name);
        }
        for rule in &own.rules {
            let values = |rule: &crate::read::draft::RuleDraft| {
                rule.setting.try_map(|length| Ok::<_, ()>((length.value.value, length.value.unit)))
            };
            let mut earlier = draft.rules.iter();
            if earlier.any(|other| {
                (other.field, &other.material) == (rule.field, &rule.material)
                    && values(other) != values(rule)
            }) {
                let cause = format!(
                    "an earlier file has another {}, and this one holds for the parts of both",
                    rule.field
                );
                draft.notes.push(Note::doubt(rule.place.clone(), cause));
            }
        }
        draft.header_unit = draft.header_unit.into_iter().chain(own.header_unit).min();
        draft.extend(own);
    }

    /// One file's unit says little about another's. `stated` is the unit that the user gave.
    pub fn finish(self, draft: &mut Draft, stated: Option<Unit>) {
        let (Some(bare), Some(other), None) = (self.without_unit.first(), self.with_unit, stated)
        else {
            return;
        };
        let units = draft.part_lengths().filter_map(|length| length.value.unit);
        let own = units.min().unwrap_or(Unit::Mm);
        let cause = format!("its lengths state no unit, while those of {} do", quote(other));
        // Plain numbers are mostly in the small unit of their system, whatever another file is in.
        let small = own.shop_unit();
        let doubt = Note::doubt(Place::File((*bare).into()), cause).with(Remedy::StateUnit(small));
        draft.notes.push(if own == small { doubt } else { doubt.with(Remedy::StateUnit(own)) });
    }
}
