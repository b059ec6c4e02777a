//! Which of the job's rules hold for each material.

use onecut_runtime::{ForbiddenLeftover, Number, Problem, ProblemBuilder};

use crate::job::rules::{GivenRule, Rules, Setting};
use crate::note::{Error, Note, Result, quote, quote_some};
use crate::option::Field;
use crate::read::draft::{Draft, RuleDraft};
use crate::read::material::{Index, Share};
use crate::value::Unit;

/// The draft's rules in the job's unit.
pub fn given(draft: &Draft, unit: Option<Unit>) -> Result<Vec<GivenRule>> {
    let convert = |rule: &RuleDraft| {
        let setting = rule.setting.try_map(|length| length.in_unit(unit))?;
        let cause = match (rule.field, setting) {
            (Field::Square, Setting::Count(angle)) if angle != 0 && angle != 90 => {
                "the angle of a square end is 0 or 90"
            }
            (Field::Round | Field::NestMitres, Setting::Length(length)) if length.is_zero() => {
                "it must be above zero"
            }
            (_, Setting::Weight(weight)) if weight.per.is_none() => {
                "give the weight of a length of the section, as in 22.4kg/m or 15lb/ft"
            }
            (_, Setting::Weight(weight)) if weight.amount.is_zero() => "it must be above zero",
            (field, _) => {
                let (material, place) = (rule.material.clone(), rule.place.clone());
                return Ok(GivenRule { field, material, setting, place });
            }
        };
        Err(Error::at(rule.place.clone(), cause))
    };
    draft.rules.iter().map(convert).collect()
}

/// The rules of each share. The more closely a rule names a material, the stronger it is.
pub fn of_each_material(
    given: &[GivenRule],
    draft: &Draft,
    shares: &[Share],
    notes: &mut Vec<Note>,
) -> Vec<Rules> {
    let general = given.iter().filter(|rule| rule.material.is_none());
    let mut all = vec![Rules(general.cloned().collect()); shares.len()];
    if given.iter().all(|rule| rule.material.is_none()) {
        return all;
    }
    // The shares come first, so their positions are the index's too.
    let names = shares.iter().map(|share| &share.name);
    let index = Index::new(names.chain(draft.items.iter().map(|item| &item.material)));
    let mut own: Vec<(&GivenRule, &str)> =
        given.iter().filter_map(|rule| Some((rule, rule.material.as_deref()?))).collect();
    own.sort_by_cached_key(|&(_, name)| match index.same(name) {
        [] => name.len(),
        _ => usize::MAX,
    });
    for (rule, name) in own {
        let materials = index.matching(name);
        if materials.is_empty() {
            let known = match quote_some(index.named()) {
                names if names.is_empty() => "the parts name none".into(),
                names => format!("the parts have {names}"),
            };
            let cause = format!(
                "this {} is not used, as there is no material {}; {known}. Correct the name, or \
                 remove the rule",
                rule.field,
                quote(name)
            );
            notes.push(Note::doubt(rule.place.clone(), cause));
        }
        for material in materials.into_iter().filter(|&material| material < shares.len()) {
            all[material].0.push(rule.clone());
        }
    }
    all
}

/// A problem that has the rules, and no entries yet. `kerf` is what a cut takes along the bar.
pub fn builder(rules: &Rules, kerf: Number) -> ProblemBuilder {
    let mut builder = Problem::builder();
    builder.kerf(kerf);
    for rule in &rules.0 {
        match (rule.field, rule.setting) {
            (Field::Trim, Setting::Length(length)) => builder.trim(length),
            (Field::EndTrim, Setting::Length(length)) => builder.end_trim(length),
            (Field::MinOffcut, Setting::Length(length)) => builder.min_offcut(length),
            (Field::MaxPieces, Setting::Count(pieces)) => builder.max_pieces(pieces),
            (_, Setting::Range(above, Some(below))) => {
                builder.forbidden_leftover(ForbiddenLeftover::between(above, below))
            }
            (_, Setting::Range(above, None)) => {
                builder.forbidden_leftover(ForbiddenLeftover::above(above))
            }
            _ => &mut builder,
        };
    }
    builder
}
