//! The plan of a whole job, or the lack of one.

use onecut_runtime::{Number, OwnedPlan, Plan, SolveError, Summary};

use super::answer::{Answer, JobStatus, setups};
use super::reasons;
use super::spliced::may_stray;
use crate::job::{Job, Material};
use crate::note::{Error, Note, Place, Remedy, Result, quote_some};
use crate::option;

/// What the plans of all materials come to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Totals {
    pub(crate) summary: Summary,
    /// Where the stock's length goes, by name. The first is the sum of the others.
    pub(crate) uses: [(&'static str, Number); 6],
    /// What shared cuts save. The pieces in `uses` are shorter by this than from tip to tip.
    pub(crate) nested: Number,
    pub(crate) value: Number,
    pub(crate) value_bound: Number,
    pub(crate) setups: Option<Setups>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Setups {
    pub(crate) count: u64,
    /// Of all together.
    pub(crate) cost: Number,
    /// With the material.
    pub(crate) total: Number,
}

impl Totals {
    /// `None` on overflow.
    fn new(job: &Job, plans: &[Plan<'_>], setup_cost: Option<Number>) -> Option<Self> {
        let sum = |part: fn(&Plan<'_>) -> Number| {
            plans.iter().map(part).try_fold(Number::ZERO, Number::checked_add)
        };
        let summary =
            plans.iter().map(Plan::summary).try_fold(Summary::default(), Summary::checked_add)?;
        let setups = match setup_cost {
            Some(each) => {
                let count: u64 = plans
                    .iter()
                    .zip(job.materials())
                    .map(|(&plan, it)| setups(plan, &it.ends))
                    .sum();
                let cost = each.checked_mul(count.into())?;
                Some(Setups { count, cost, total: cost.checked_add(summary.cost())? })
            }
            None => None,
        };
        // Each figure is a pass over the patterns, so a plan gives all of them while it is cached.
        let mut uses =
            ["stock", "pieces", "offcuts", "scrap", "kerf", "trim"].map(|it| (it, Number::ZERO));
        for plan in plans {
            let lengths = [
                plan.stock_length(),
                plan.piece_length(),
                plan.offcut_length(),
                plan.scrap_length(),
                plan.kerf_length(),
                plan.trim_length(),
            ];
            for ((_, sum), length) in uses.iter_mut().zip(lengths) {
                *sum = sum.checked_add(length)?;
            }
        }
        let (value, value_bound) = (sum(|plan| plan.value())?, sum(|plan| plan.value_bound())?);
        let nested = sum(|plan| plan.nested_length())?;
        uses[1].1.checked_add(nested)?;
        Some(Self { summary, uses, nested, value, value_bound, setups })
    }

    /// The uses for programs: the pieces at their full lengths, and then what nesting saves.
    pub(crate) fn tip_to_tip(&self) -> Vec<(&'static str, Number)> {
        let mut uses = self.uses.to_vec();
        uses[1].1 += self.nested;
        uses.extend((!self.nested.is_zero()).then_some(("nested", self.nested)));
        uses
    }
}

/// A verified plan for each material of a [`Job`], or the reasons why there is none.
/// [`write`](Self::write) reports either.
#[derive(Clone, Debug)]
pub struct JobPlan<'a> {
    job: &'a Job,
    /// One for each material.
    answers: Vec<Answer>,
    /// Present exactly if every material has a plan.
    totals: Option<Totals>,
    reasons: Vec<Note>,
    /// Those that came after the job's.
    notes: Vec<Note>,
}

impl<'a> JobPlan<'a> {
    pub(super) fn new(
        job: &'a Job,
        answers: Vec<Answer>,
        setup_cost: Option<Number>,
    ) -> Result<Self> {
        let plans: Option<Vec<Plan<'_>>> = answers.iter().map(Answer::plan).collect();
        let overflow = || Error::at(Place::Job, "the job's totals have too many digits to add up");
        let totals = plans.map(|plans| Totals::new(job, &plans, setup_cost).ok_or_else(overflow));
        let (totals, reasons) = (totals.transpose()?, reasons::for_no_plan(job, &answers));
        Ok(Self { job, answers, totals, reasons, notes: Vec::new() })
    }

    /// Adds a note of the front end's own, which reports show after those of the job.
    #[must_use]
    pub fn with_note(mut self, note: Note) -> Self {
        self.notes.push(note);
        self
    }

    /// Adds a note on why it has no proof, unless the job asked for no more than it has.
    #[doc(hidden)]
    #[must_use]
    pub fn with_cause_of_gap(self, was_interrupted: bool) -> Self {
        let Some(totals) = self.totals.filter(|_| self.status() == JobStatus::Feasible) else {
            return self;
        };
        let note = |cause: &str| Note::new(Place::Job, cause);
        let accepted = self.job.options.get::<f64>(option::GAP).filter(|&gap| gap > 0.0);
        let may_cut_more_segments = |(material, plan): (&Material, Option<Plan<'_>>)| {
            may_stray(material) && plan.is_some_and(|plan| plan.value() < plan.value_bound())
        };
        let note = if was_interrupted {
            note("interrupted; this is the best plan so far")
        } else if self.job.materials().iter().zip(self.plans()).any(may_cut_more_segments) {
            note(
                "a spliced part is cut whole or not at all, while the bounds allow single segments",
            )
        } else if accepted.is_some_and(|gap| totals.summary.gap() <= gap) {
            return self;
        } else if totals.setups.is_some_and(|setups| !setups.cost.is_zero()) {
            note("the gap is that of the material alone; fewer set-ups can take more material")
        } else {
            note("the search stopped without a proof").with(Remedy::SearchLonger)
        };
        self.with_note(note)
    }

    /// The job that it answers.
    pub fn job(&self) -> &'a Job {
        self.job
    }

    /// The weakest of the materials' statuses.
    pub fn status(&self) -> JobStatus {
        self.answers.iter().map(Answer::status).max().unwrap_or(JobStatus::Optimal)
    }

    /// The cost, bound, bars and gap of the whole job, if every material has a plan.
    pub fn summary(&self) -> Option<Summary> {
        self.totals.map(|totals| totals.summary)
    }

    /// The outcome as one line for people: `2 bars, yield 83.3%, cost 85.40, proven optimal`. It
    /// ends with the number of doubts, if there are any.
    pub fn verdict(&self) -> String {
        let outcome = match self.totals {
            Some(totals) => self.worded(totals.summary, totals.uses[0].1),
            None if self.status() == JobStatus::Infeasible => "No plan exists".into(),
            None => "No plan was found".into(),
        };
        match self.job.doubts().len() {
            0 => outcome,
            1 => format!("{outcome}, but there is 1 doubt about the input"),
            count => format!("{outcome}, but there are {count} doubts about the input"),
        }
    }

    /// The summary of some materials, which cut stock of this length.
    pub(crate) fn worded(&self, summary: Summary, stock_length: Number) -> String {
        let name = match self.is_priced() {
            true => "cost",
            false if summary.cost() == stock_length => "stock length",
            false => "length to buy",
        };
        summary.worded(name, &|cost| self.amount(cost))
    }

    /// Whether costs are money. Otherwise they are lengths.
    pub(crate) fn is_priced(&self) -> bool {
        self.summary().is_some_and(|summary| summary.is_priced())
    }

    /// A cost as people read it.
    pub(crate) fn amount(&self, cost: Number) -> String {
        match self.summary().filter(Summary::is_priced) {
            // A price by the foot or by the pound gives endless decimals.
            Some(_) if cost.denominator() > 1 && 1_000_000 % cost.denominator() != 0 => {
                format!("about {:.2}", cost.to_f64())
            }
            Some(summary) => summary.price(cost),
            None => self.job.style.measure(cost),
        }
    }

    /// The plan of each of [`Job::materials`], where it has one.
    pub fn plans(&self) -> impl ExactSizeIterator<Item = Option<Plan<'_>>> {
        self.answers.iter().map(Answer::plan)
    }

    /// Why there is no plan. It is empty if there is one.
    pub fn reasons(&self) -> &[Note] {
        &self.reasons
    }

    /// All that was skipped, guessed or assumed.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.job.notes().iter().chain(&self.notes)
    }

    pub(crate) fn totals(&self) -> Option<&Totals> {
        self.totals.as_ref()
    }

    /// One for each material.
    pub(crate) fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// No plan costs less, if every material has a bound.
    pub(crate) fn lower_bound(&self) -> Option<Number> {
        self.answers.iter().try_fold(Number::ZERO, |sum, it| sum.checked_add(it.lower_bound()?))
    }
}

impl Job {
    /// The job's material, for what can take only one problem, such as a model.
    ///
    /// # Errors
    ///
    /// If it has several.
    pub fn sole_material(&self) -> Result<&Material> {
        let [material] = self.materials() else {
            let names = self.materials().iter().filter_map(Material::name);
            let (count, first) = (self.materials().len(), names.clone().next().unwrap_or_default());
            let cause = format!(
                "a model is of one material, and the job has {count}: {}",
                quote_some(names)
            );
            let remedy = Remedy::ChooseMaterial(first.into());
            return Err(Note::new(Place::Job, cause).with(remedy).into());
        };
        Ok(material)
    }

    /// Takes an outcome that was found elsewhere as the plan of a job of one material.
    ///
    /// # Errors
    ///
    /// If the job has several materials, the plan answers another problem, or the solve failed.
    pub fn adopt(
        &self,
        outcome: std::result::Result<OwnedPlan, SolveError>,
    ) -> Result<JobPlan<'_>> {
        let material = self.sole_material()?;
        if outcome.as_ref().is_ok_and(|plan| plan.view().problem() != material.problem()) {
            return Err(Error::at(Place::Job, "the plan answers another problem"));
        }
        let answer =
            Answer::new(material, outcome).map_err(|error| Error::at(Place::Job, error))?;
        JobPlan::new(self, vec![answer], None)
    }

    /// No plan and no proof, for a `reason` of the front end's own.
    pub fn unplanned(&self, reason: Note) -> JobPlan<'_> {
        let answers = vec![Answer::Unknown(None); self.materials().len()];
        JobPlan { job: self, answers, totals: None, reasons: vec![reason], notes: Vec::new() }
    }
}
