//! The certificate of a whole job. Like a plan, it is checked before anyone sees it.

use std::time::{Duration, Instant};

use onecut_runtime::{Certificate, Plan, SolveOptions};

use super::options::PlanOptions;
use super::outcome::JobPlan;
use super::spliced::may_stray;
use crate::job::Material;
use crate::note::{Error, Note, Place, Remedy, Result, quote};

/// A proof of a [`JobPlan`] that the crate `onecut-check` can check without trusting the solver.
#[derive(Clone, Debug)]
pub struct JobCertificate {
    json: String,
    notes: Vec<Note>,
}

impl JobCertificate {
    /// The file's text.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// One for each material of which it proves less than the plan says.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

impl JobPlan<'_> {
    /// Proves each material's bound, or that it has no plan. Of `options`, it heeds the limits on
    /// time and work, the clock and the flag that cancels. If one of those stops it, it proves a
    /// weaker bound.
    ///
    /// # Errors
    ///
    /// If the job is too large for the checker's limits.
    pub fn certify(&self, options: PlanOptions<'_>) -> Result<JobCertificate> {
        let settings = options.settings.or_those_of(self.job())?;
        let materials = self.job().materials();
        let start =
            settings.time_limit.filter(|_| settings.clock.is_none()).map(|_| Instant::now());
        let now =
            || settings.clock.map(|now| now()).or(start.map(|it| it.elapsed())).unwrap_or_default();
        let (begun, mut steps) = (now(), onecut_check::DEFAULT_STEPS);
        let (mut certificates, mut notes) = (Vec::new(), Vec::new());
        for ((material, plan), left) in
            materials.iter().zip(self.plans()).zip((1..=materials.len()).rev())
        {
            // Most take no time at all, so each may have half of what is left.
            let share = |limit: Duration| {
                limit.saturating_sub(now().saturating_sub(begun)) / left.min(2) as u32
            };
            let options = || settings.for_turn(settings.time_limit.map(share), 1);
            let certificate = checked(material, plan, options(), &mut steps)
                .or_else(|_| checked(material, plan, options().work_limit(0), &mut steps))?;
            notes.extend(
                (!certificate.is_complete()).then(|| self.shortfall(material, &certificate)),
            );
            if plan.is_none() && material.has_open_joints {
                let cause = "the certificate is about the joints that were chosen for the spliced \
                             parts, and proves nothing of others";
                notes.push(Note::new(Place::Job, cause));
            }
            certificates.push(certificate);
        }
        let json = Certificate::joined(materials.iter().map(Material::name).zip(&certificates));
        Ok(JobCertificate { json, notes })
    }

    fn shortfall(&self, material: &Material, certificate: &Certificate) -> Note {
        let of = material.name().map(|name| format!(" of {}", quote(name))).unwrap_or_default();
        let bound = self.amount(certificate.lower_bound().unwrap_or_default());
        let cause = format!(
            "the certificate{of} proves less than the plan says: its lower bound is {bound}"
        );
        if material.problem().has_mitres() {
            Note::new(Place::Job, cause + ", as it ignores the order of nested pieces")
        } else if may_stray(material) {
            Note::new(Place::Job, cause + ", as it allows single segments of a spliced part")
        } else {
            Note::new(Place::Job, cause).with(Remedy::SearchLonger)
        }
    }
}

/// `steps` are those that the checker has left for the whole file.
fn checked(
    material: &Material,
    plan: Option<Plan<'_>>,
    options: SolveOptions<'_>,
    steps: &mut u64,
) -> Result<Certificate> {
    let failure = |cause: &dyn std::fmt::Display| {
        Error::at(Place::Job, format_args!("there is no certificate: {cause}"))
    };
    let certificate = material.problem().certify(plan, options).map_err(|error| failure(&error))?;
    let report = onecut_check::check_within(certificate.to_string().as_bytes(), *steps / 10 * 9);
    *steps -= report.map_err(|error| failure(&error))?.steps();
    Ok(certificate)
}
