//! A plan as text without its job, for a front end that writes reports later or elsewhere. The text
//! is no stored format: only the same build reads it back.

use onecut_runtime::{Layout, Number, OwnedPlan, Pattern, Plan};
use serde::{Deserialize, Serialize};

use super::answer::Answer;
use super::options::PlanOptions;
use super::outcome::JobPlan;
use crate::job::{Job, Material};
use crate::note::{Error, Place, Result};

/// A container, a number of bars, and each item with its pieces.
type Bars = (usize, u64, Vec<(usize, u64)>);

#[derive(Deserialize, Serialize)]
struct Saved {
    patterns: Vec<Bars>,
    /// On the cost and on the value.
    bounds: [String; 2],
}

impl JobPlan<'_> {
    /// The text for [`Job::restore`], if there is a plan.
    #[doc(hidden)]
    pub fn saved(&self) -> Option<String> {
        let bars = |pattern: Pattern<'_>| {
            let items = pattern.runs().iter().map(|run| (run.item_index(), run.count()));
            (pattern.container_index(), pattern.count(), items.collect())
        };
        let save = |plan: Plan<'_>| Saved {
            patterns: plan.patterns().iter().map(bars).collect(),
            bounds: [plan.lower_bound(), plan.value_bound()].map(|bound| bound.to_string()),
        };
        serde_json::to_string(
            &self.plans().map(|plan| plan.map(save)).collect::<Option<Vec<Saved>>>()?,
        )
        .ok()
    }
}

impl Job {
    /// Takes back a plan of this job, which passes the verifier again. `options` are those that it
    /// was planned with.
    ///
    /// # Errors
    ///
    /// If it is no plan of this job.
    #[doc(hidden)]
    pub fn restore(&self, saved: &[u8], options: &PlanOptions<'_>) -> Result<JobPlan<'_>> {
        let restore = |(material, saved): (&Material, Saved)| {
            let layouts =
                saved.patterns.into_iter().map(|(at, bars, items)| Layout::new(at, bars, items));
            let [cost, value] = saved.bounds.map(|bound| bound.parse::<Number>().ok());
            let plan = OwnedPlan::new(material.problem(), layouts).ok()?;
            Some(Answer::Planned(plan.with_proven_bounds(cost?, value?).ok()?.into()))
        };
        let saved = serde_json::from_slice::<Vec<Saved>>(saved)
            .ok()
            .filter(|it| it.len() == self.materials().len());
        let answers =
            saved.and_then(|saved| self.materials().iter().zip(saved).map(restore).collect());
        let answers =
            answers.ok_or_else(|| Error::at(Place::Job, "the plan answers another job"))?;
        JobPlan::new(self, answers, options.settings.or_those_of(self)?.setup_cost)
    }
}
