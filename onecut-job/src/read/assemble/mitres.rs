//! Sorts the ends of a material's parts into kinds of mitre, and gives each its exact saving.

use std::collections::{BTreeMap, HashMap};

use onecut_runtime::__private::{End, ItemEnds, Lean};
use onecut_runtime::{Mitre, Number};

use super::angles::{self, Face, Slant, TOLERANCE, radians};
use super::{depths, kerf};
use crate::job::rules::Rules;
use crate::job::{Part, Segment, StatedEnds, StatedMitre};
use crate::note::{Note, Result, quote};
use crate::option::Field;
use crate::read::draft::Located;
use crate::read::material::Share;
use crate::value::{Length, Style, Unit};

/// Stated mitres, with their savings in the job's unit.
pub fn in_unit(
    ends: &StatedEnds<Located<Length>>,
    unit: Option<Unit>,
) -> Result<Box<StatedEnds<Number>>> {
    let convert = |mitre: &StatedMitre<Located<Length>>| {
        mitre.saving.in_unit(unit).map(|saving| StatedMitre { name: mitre.name.clone(), saving })
    };
    let [first, second] = ends.each_ref().map(|end| end.as_ref().map(convert).transpose());
    Ok(Box::new([first?, second?]))
}

/// Ends that are cut at one setting of the saw.
#[derive(Default)]
struct Kind {
    name: String,
    plane: usize,
    saving: Number,
    /// Its name on a piece that is too short for that saving.
    unshared_name: String,
}

/// One slanted end of a part.
#[derive(Clone, Copy)]
struct PartEnd {
    /// A position among the kinds.
    kind: usize,
    lean: Option<Lean>,
    /// How far it runs along the part, or 0 if the depth of the section is not known.
    reach: Number,
}

/// The slanted ends of a material's parts.
#[derive(Default)]
pub struct Mitres {
    /// What a cut takes along the bar.
    pub kerf: Number,
    /// How much of each saving only gives back what the kerf was widened by.
    widening: Number,
    kinds: Vec<Kind>,
    /// By the part's position in the job.
    of_part: HashMap<usize, [Option<PartEnd>; 2]>,
    pub is_nested: bool,
    /// Whether the input states the savings, and so gives no angles.
    is_stated: bool,
}

impl Mitres {
    pub fn new(
        parts: &[Part],
        share: &Share,
        rules: &Rules,
        style: Style,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let blade = rules.length(Field::Kerf).unwrap_or_default();
        if share.items.iter().any(|&at| parts[at].mitres.is_some()) {
            return Self::stated(parts, share, blade);
        }
        let angled = share.items.iter().filter(|&&at| parts[at].angles.is_some());
        let faces: Vec<(usize, [Face; 2])> =
            angled.map(|&at| (at, Face::of(&parts[at], rules))).collect();
        let ends =
            || faces.iter().flat_map(|(at, pair)| pair.iter().map(|face| (&parts[*at], face)));
        let made = ends().filter(|(part, _)| part.item.max_quantity() > 0);
        let kerf = kerf::along_the_bar(blade, made.map(|(_, face)| face), style);
        let planes: Vec<(&Part, usize)> =
            ends().filter_map(|(part, face)| Some((part, face.plain()?.plane))).collect();
        let depths = depths::for_nesting(&planes, share.name.as_deref(), rules, style, notes);
        let settings = Settings::new(ends().filter_map(|(_, face)| face.plain()));
        // Files may differ in what they call square. The names follow the first that says.
        let named_from = planes.iter().find_map(|(part, _)| angles::square_of(part, rules));

        let widening = kerf.checked_sub(blade).unwrap_or_default();
        let is_nested = depths.as_ref().is_some_and(|depths| !depths.is_empty())
            || rules.length(Field::NestMitres).is_some();
        let mut mitres = Self { kerf, widening, is_nested, ..Self::default() };
        let mut positions: HashMap<String, usize> = HashMap::new();
        for (at, pair) in &faces {
            let part = &parts[*at];
            for (end, face) in pair.iter().enumerate().filter(|it| !matches!(it.1, Face::Square)) {
                let text = part.angles().unwrap_or_default()[end];
                let plane = face.slants().first().map_or(0, |slant| slant.plane);
                let setting = face.plain().and_then(|slant| settings.of(slant));
                let name = match setting {
                    Some(setting) => name(angles::written(setting.size, named_from), plane),
                    None if is_nested && face.plain().is_some() => {
                        return Err(which_square(part, text).into());
                    }
                    // Its name tells the saw of it, but it shares no cut.
                    None => text.to_owned(),
                };
                let kind = *positions.entry(name).or_insert_with_key(|name| {
                    let depth = depths.as_ref().and_then(|depths| depths.get(&plane));
                    let saving = setting.zip(depth).and_then(|(setting, &depth)| {
                        setting.saving(depth, blade, widening, style)
                    });
                    mitres.kinds.push(Kind {
                        name: name.clone(),
                        plane,
                        saving: saving.unwrap_or_default(),
                        unshared_name: format!("{name} (own cut)"),
                    });
                    mitres.kinds.len() - 1
                });
                let lean = face.lean(part, end);
                let reach = depths::reach(part, face, rules, style).max(mitres.kinds[kind].saving);
                mitres.of_part.entry(*at).or_default()[end] = Some(PartEnd { kind, lean, reach });
            }
        }
        Ok(mitres)
    }

    /// The mitres that the input states. The validator refuses a name that has two savings.
    fn stated(parts: &[Part], share: &Share, kerf: Number) -> Result<Self> {
        let mut mitres = Self { kerf, is_nested: true, is_stated: true, ..Self::default() };
        for &at in &share.items {
            let part = &parts[at];
            if part.angles.is_some() {
                let cause = "this part has `angles`, while its material has stated `mitres`; give \
                             all its parts the one or the other";
                return Err(Note::new(part.place.clone(), cause).into());
            }
            let Some(own) = part.mitres.as_deref() else { continue };
            let ends = own.each_ref().map(|end| {
                let StatedMitre { name, saving } = end.clone()?;
                mitres.kinds.push(Kind { name, saving, ..Kind::default() });
                Some(PartEnd { kind: mitres.kinds.len() - 1, lean: None, reach: saving })
            });
            mitres.of_part.insert(at, ends);
        }
        Ok(mitres)
    }

    fn ends(&self, part: usize, segment: Segment) -> [Option<PartEnd>; 2] {
        segment.outer(self.of_part.get(&part).copied().unwrap_or_default())
    }

    /// How far each end of `part` runs along it.
    pub fn reaches(&self, part: usize) -> [Number; 2] {
        self.ends(part, Segment::WHOLE).map(|end| end.map_or(Number::ZERO, |end| end.reach))
    }

    /// The mitres that the problem nests, for a `segment` of `part` that has this `length`.
    pub fn of(&self, part: usize, segment: Segment, length: Number) -> [Option<Mitre<'_>>; 2] {
        if !self.is_nested {
            return [None; 2];
        }
        let kinds = self.ends(part, segment).map(|end| Some(&self.kinds[end?.kind]));
        let holds = |less: Number| {
            let mut savings =
                kinds.iter().flatten().filter_map(|kind| kind.saving.checked_sub(less));
            savings.try_fold(length, Number::checked_sub).is_some()
        };
        // The validator refuses savings that exceed their piece. A piece that is little more than a
        // wedge can fail that by the widened kerf alone, and then gets cuts of its own.
        let is_unshared = !holds(Number::ZERO) && holds(self.widening);
        kinds.map(|kind| {
            kind.map(|kind| match is_unshared {
                true => Mitre::new(&kind.unshared_name, Number::ZERO),
                false => Mitre::new(&kind.name, kind.saving),
            })
        })
    }

    /// How the ends of each part, segment and length look, or nothing if no angle slants any.
    pub fn drawn(&self, pieces: impl Iterator<Item = (usize, Segment, Number)>) -> Vec<ItemEnds> {
        if self.is_stated || self.of_part.is_empty() {
            return Vec::new();
        }
        let draw = |(part, segment, length): (usize, Segment, Number)| {
            let ends = self.ends(part, segment);
            let nested = self.of(part, segment, length);
            [0, 1].map(|end| {
                let PartEnd { kind, lean, .. } = ends[end]?;
                let kind = &self.kinds[kind];
                let name = nested[end].map_or(&*kind.name, |mitre| mitre.name()).to_owned();
                Some(End { name, lean, is_seen_from_above: kind.plane > 0 })
            })
        };
        pieces.map(draw).collect()
    }
}

/// An angle that the saw is set to, with the least and the greatest of the ends that it cuts.
#[derive(Clone, Copy)]
struct Setting {
    size: u64,
    least: u64,
    most: u64,
}

impl Setting {
    /// How much earlier a piece starts when it shares a cut, rounded down by at most 0.1 mm. The
    /// flattest end limits the overlap, and the steepest gives the blade's width along the bar.
    fn saving(self, depth: f64, blade: Number, widening: Number, style: Style) -> Option<Number> {
        let blade = blade.to_f64();
        let exact = depth * radians(self.least).tan() + blade - blade / radians(self.most).cos();
        let per_unit = kerf::steps_in_a_unit(style, depth / 10.0);
        // The tangent of 45° comes out just below 1.
        let steps = (exact * per_unit as f64 * (1.0 + 1e-14)).floor();
        let size = Number::ratio(steps.abs() as u128, per_unit);
        if steps < 0.0 { widening.checked_sub(size) } else { widening.checked_add(size) }
    }
}

/// The settings of the saw for one material, by plane and angle.
struct Settings(BTreeMap<(usize, u64), Setting>);

impl Settings {
    /// The roundest angles become settings first, and each other joins one within the tolerance.
    fn new(slants: impl Iterator<Item = Slant>) -> Self {
        let mut slants: Vec<(u64, Slant)> =
            slants.filter_map(|it| Some((it.size()?, it))).collect();
        slants.sort_by_cached_key(|&(size, _)| (angles::written(size, None).denominator(), size));
        let mut settings = Self(BTreeMap::new());
        for &(size, slant) in &slants {
            if settings.of(slant).is_none() {
                settings.0.insert((slant.plane, size), Setting { size, least: size, most: size });
            }
        }
        for (_, slant) in slants {
            if let Some(Setting { size, least, most }) = settings.of(slant) {
                let wider =
                    Setting { size, least: least.min(slant.least), most: most.max(slant.most) };
                settings.0.insert((slant.plane, size), wider);
            }
        }
        settings
    }

    fn of(&self, slant: Slant) -> Option<Setting> {
        let size = slant.size()?;
        let near = (slant.plane, size.saturating_sub(TOLERANCE))..=(slant.plane, size + TOLERANCE);
        self.0.range(near).map(|(_, &setting)| setting).min_by_key(|it| it.size.abs_diff(size))
    }
}

fn which_square(part: &Part, text: &str) -> Note {
    let cause = format!(
        "the list does not show whether it calls a square end 0 or 90, so the angle {} could be \
         either of two mitres",
        quote(text)
    );
    kerf::or_state_square(Note::new(part.place.clone(), cause))
}

fn name(degrees: Number, plane: usize) -> String {
    match plane {
        0 => format!("{degrees}°"),
        _ => format!("{degrees}° in plane {}", plane + 1),
    }
}
