//! The part of a job that the user typed: a request's entries and rules.

use std::sync::Arc;

use crate::job::StatedMitre;
use crate::job::rules::{AUTO, Setting};
use crate::note::{Error, Place, Result};
use crate::option::{self, Measure};
use crate::option::{Entry, Request, Rule, Value};
use crate::option::{Field, List};
use crate::read::draft::{self, ContainerDraft, Draft, ItemDraft, Located, RuleDraft, flawed};
use crate::value::{Convention, DecimalMark, Length, Notation, Parser, angle, split_range};
use crate::value::{
    parse_available, parse_cost, parse_count, parse_length, parse_price, parse_weight,
};

pub fn read(request: &Request, decimal: Option<DecimalMark>) -> Result<Draft> {
    let reader = Reader { convention: decimal.map_or(Convention::AssumePoint, Into::into) };
    let containers =
        request.stock.iter().enumerate().map(|(at, entry)| reader.container(at, entry));
    let items = request.items.iter().enumerate().map(|(at, entry)| reader.item(at, entry));
    let mut draft = Draft {
        containers: containers.collect::<Result<_>>()?,
        items: items.collect::<Result<_>>()?,
        ..Draft::default()
    };
    let fields = [
        (Field::Kerf, &request.kerf),
        (Field::Trim, &request.trim),
        (Field::EndTrim, &request.end_trim),
        (Field::MaxPieces, &request.max_pieces),
        (Field::MinOffcut, &request.min_offcut),
        (Field::ForbiddenLeftover, &request.forbidden_leftover),
    ];
    let fields = fields.into_iter().filter_map(|(field, rule)| Some((field, rule.as_ref()?)));
    for (field, rule) in fields.chain(request.rules.iter().map(|(field, rule)| (*field, rule))) {
        draft.rules.push(reader.rule(field, rule)?);
    }
    Ok(draft)
}

/// The place of each of an entry's fields.
fn places(list: List, index: usize, entry: &Entry) -> impl Fn(Field) -> Place {
    let name: Arc<str> = entry.name.as_str().into();
    move |field| Place::Entry { list, index, field, name: name.clone() }
}

/// The ends of a range. The upper one may be open.
fn ends(value: &Value) -> Option<(Value, Option<Value>)> {
    match value {
        Value::Text(text) => {
            split_range(text).map(|(low, high)| (low.into(), high.map(Into::into)))
        }
        Value::Number(_) => None,
        Value::Range(low, high) => Some(((*low).into(), high.map(Into::into))),
    }
}

struct Reader {
    convention: Convention,
}

impl Reader {
    fn value<T>(&self, value: &Value, place: Place, parser: Parser<T>) -> Result<Located<T>> {
        let is_typed = matches!(value, Value::Text(_));
        let (text, convention) =
            (value.to_string(), if is_typed { self.convention } else { Convention::Mark('.') });
        Located::parsed(place, &text, parser(&text, convention))
    }

    fn length(&self, value: &Value, place: Place) -> Result<Located<Length>> {
        match *value {
            Value::Number(value) => Ok(Located {
                value: Length { value, unit: None, notation: Notation::Decimal },
                place,
            }),
            _ => self.value(value, place, parse_length),
        }
    }

    fn optional<T>(
        &self,
        value: Option<&Value>,
        place: Place,
        parser: Parser<T>,
    ) -> Result<Option<Located<T>>> {
        value.map(|value| self.value(value, place, parser)).transpose()
    }

    fn container(&self, index: usize, entry: &Entry) -> Result<ContainerDraft> {
        let place = places(List::Stock, index, entry);
        let length = self.length(&entry.length, place(Field::Length))?;
        let available =
            self.optional(entry.count.as_ref(), place(Field::Count), parse_available)?;
        Ok(ContainerDraft {
            length,
            available: available.and_then(|count| count.value),
            cost: self.optional(entry.price.as_ref(), place(Field::Price), parse_price)?,
            weight: self.optional(entry.weight.as_ref(), place(Field::Weight), parse_weight)?,
            label: entry.label.clone(),
            material: draft::material(&entry.material),
        })
    }

    fn item(&self, index: usize, entry: &Entry) -> Result<ItemDraft> {
        let place = places(List::Parts, index, entry);
        let length = self.length(&entry.length, place(Field::Length))?;
        let (least, most) = match entry.count.as_ref().map(|count| (count, ends(count))) {
            None => (None, None),
            Some((count, None)) => (Some(count.clone()), None),
            Some((count, Some((_, None)))) => {
                let cause = "has no upper end; write a range of quantities like 10..12";
                return Err(flawed(place(Field::Count), &count.to_string(), cause).into());
            }
            Some((_, Some((least, most)))) => (Some(least), most),
        };
        let is_given = |ends: &[String; 2]| ends.iter().any(|end| !end.is_empty());
        let angles = || Box::new(entry.angles.each_ref().map(|end| angle::normalise(end)));
        let square =
            self.optional(entry.square.as_ref(), place(Field::Square), angle::parse_square);
        let [first, second] =
            entry.mitres.each_ref().map(|end| self.mitre(end, || place(Field::NestMitres)));
        let mitres = [first?, second?];
        Ok(ItemDraft {
            angles: is_given(&entry.angles).then(angles),
            square: square?.map(|square| square.value),
            mitres: is_given(&entry.mitres).then(|| Box::new(mitres)),
            quantity: self.optional(least.as_ref(), place(Field::Count), parse_count)?,
            max_quantity: self
                .optional(most.as_ref(), place(Field::Count), parse_count)?
                .map(Box::new),
            value: self
                .optional(entry.price.as_ref(), place(Field::Price), parse_cost)?
                .map(Box::new),
            weight: self
                .optional(entry.weight.as_ref(), place(Field::Weight), parse_weight)?
                .map(Box::new),
            label: entry.label.clone(),
            material: draft::material(&entry.material),
            ..ItemDraft::new(length)
        })
    }

    fn mitre(
        &self,
        text: &str,
        place: impl Fn() -> Place,
    ) -> Result<Option<StatedMitre<Located<Length>>>> {
        match text.rsplit_once('=') {
            Some((name, saving)) => {
                let saving = self.length(&saving.into(), place())?;
                Ok(Some(StatedMitre { name: name.into(), saving }))
            }
            None if text.is_empty() => Ok(None),
            None => Err(flawed(place(), text, "is not a mitre; write it like frame=40").into()),
        }
    }

    fn rule(&self, field: Field, rule: &Rule) -> Result<RuleDraft> {
        let place = Place::Rule { field, name: rule.name.as_str().into() };
        let Some((.., measure)) = option::rules().find(|rule| rule.1 == field) else {
            return Err(Error::at(place, format_args!("the {field} is not a rule")));
        };
        let (value, at) = (&rule.value, place.clone());
        let setting = match measure {
            Measure::Depth if value.to_string().trim().eq_ignore_ascii_case(AUTO) => Setting::Auto,
            Measure::Length | Measure::Depth => Setting::Length(self.length(value, at)?),
            Measure::Range => self.leftovers(rule, &at)?,
            Measure::Count => Setting::Count(self.value(value, at, parse_count)?.value),
            Measure::Weight => Setting::Weight(self.value(value, at, parse_weight)?.value),
        };
        let has_own_unit = setting.lengths().any(|length| length.value.unit.is_some());
        let material = draft::material(&rule.material);
        Ok(RuleDraft { field, material, setting, has_own_unit, place })
    }

    fn leftovers(&self, rule: &Rule, place: &Place) -> Result<Setting<Located<Length>>> {
        let place = || place.clone();
        let Some((above, below)) =
            ends(&rule.value).filter(|(above, _)| !above.to_string().is_empty())
        else {
            let cause = "is not a range of leftovers; write it like 50..500 or 50..";
            return Err(flawed(place(), &rule.value.to_string(), cause).into());
        };
        let mut above = self.length(&above, place())?;
        let below = below.map(|below| self.length(&below, place())).transpose()?;
        // In `5..50cm` the unit is that of both ends.
        let bare_value = above.value.value;
        let top = below.as_ref().map(|below| below.value).filter(|top| bare_value < top.value);
        above.value.unit = above.value.unit.or(top.and_then(|top| top.unit));
        Ok(Setting::Range(above, below))
    }
}
