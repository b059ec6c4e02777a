//! Models that are built at run time, or by a macro, in vectors that grow with the model.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::demand::{self, Demand};
use super::fill::{Fills, Level, MAX_SUMS, Sums};
use super::options::{ModelError, ModelOptions};
use super::tables::Shape;
use super::walk::{Graph, Limits, Node, Progress, Stop, Walk};
use crate::{Form, Model, OwnedProblem, Problem};

/// A model that owns its data. [`view`](Self::view) reads it.
///
/// Needs the feature `builder`.
///
/// ```
/// # use onecut_runtime::{Container, Item, Problem};
/// let problem = Problem::builder().container(Container::new(10)).item(Item::new(4, 3)).build()?;
/// let model = problem.model()?;
/// assert_eq!(model.cuts().len(), 2);
/// assert!(model.to_lp().contains("l4: +1 y10_4 +1 y6_4 >= 3;"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OwnedModel {
    problem: OwnedProblem,
    shape: Shape,
    residuals: Vec<u64>,
    tables: Vec<u8>,
}

/// What a vector that is full is multiplied by.
const GROWTH: usize = 4;

impl OwnedModel {
    /// The same view that a constant model has.
    #[must_use]
    pub fn view(&self) -> Model<'_> {
        self.shape.view(self.problem.view(), &self.residuals, &self.tables)
    }

    fn build(problem: Problem<'_>, options: ModelOptions) -> Result<Self, ModelError> {
        let ModelOptions { form, max_cuts } = options;
        let items = problem.items().len();
        let containers = problem.containers().len();
        let mut demands = vec![Demand::EMPTY; items];
        let demands = demand::collect(problem, &mut vec![0; items], &mut demands);
        let mut sums = Vec::new();
        let mut levels = vec![Level::EMPTY; demands.len() + 1];
        let fills =
            (form == Form::Reduced).then(|| tabulate(problem, demands, &mut sums, &mut levels));

        let limits = Limits { cuts: max_cuts, steps: u64::MAX };
        let mut progress = Progress::START;
        let mut nodes = Vec::new();
        let mut queue = Vec::new();
        let mut cuts = Vec::new();
        let mut homes = vec![0; containers];
        loop {
            let spare = 2 * demands.len() + containers;
            nodes.resize(GROWTH * progress.nodes + spare, Node::EMPTY);
            queue.resize(nodes.len(), 0);
            cuts.resize(progress.cuts.saturating_mul(GROWTH).min(max_cuts) + spare, [0; 3]);
            let mut slots = vec![0; (nodes.len() + 1).next_power_of_two()];
            let graph = Graph { nodes: &mut nodes, cuts: &mut cuts, homes: &mut homes, progress };
            let mut walk = Walk::resume(demands, fills, graph, &mut queue, &mut slots);
            match walk.run(problem, limits) {
                Stop::Done => return Ok(Self::lay_out(problem, form, demands, &mut walk.graph)),
                Stop::Full => progress = walk.graph.progress,
                Stop::TooLarge | Stop::TooSlow => return Err(ModelError::TooLarge { max_cuts }),
            }
        }
    }

    fn lay_out(
        problem: Problem<'_>,
        form: Form,
        demands: &[Demand],
        graph: &mut Graph<'_>,
    ) -> Self {
        let shape = Shape::measure(problem, form, demands, graph);
        let mut residuals = vec![0; shape.residuals];
        let mut tables = vec![0; shape.bytes()];
        shape.fill(problem, demands, graph, &mut residuals, &mut tables);
        Self { problem: problem.into(), shape, residuals, tables }
    }
}

/// The reduced form's table of sums, in `sums` and `levels`.
fn tabulate<'a>(
    problem: Problem<'_>,
    demands: &'a [Demand],
    sums: &'a mut Vec<u64>,
    levels: &'a mut [Level],
) -> Fills<'a> {
    let mut table = Sums::new(problem, demands, levels);
    let mut copies = Vec::new();
    loop {
        sums.resize((GROWTH * sums.len()).clamp(16, MAX_SUMS as usize), 0);
        copies.resize(sums.len(), 0);
        if table.extend(sums, &mut copies) {
            return table.into_fills(sums);
        }
    }
}

/// Needs the feature `builder`.
impl Problem<'_> {
    /// Builds the textbook one-cut model. Solving does not need it.
    ///
    /// # Errors
    ///
    /// If the model is too large, or the problem has a rule that it cannot express.
    pub fn model(&self) -> Result<OwnedModel, ModelError> {
        self.model_with(ModelOptions::new())
    }

    /// Builds the one-cut model in a chosen form, or under another size limit.
    ///
    /// # Errors
    ///
    /// If the model is too large, or the problem has a rule that it cannot express.
    pub fn model_with(&self, options: ModelOptions) -> Result<OwnedModel, ModelError> {
        self.check_rules_of_model()?;
        OwnedModel::build(*self, options)
    }

    /// Refuses a problem with a rule that the model cannot express.
    pub(crate) fn check_rules_of_model(&self) -> Result<(), ModelError> {
        let rules = [
            (self.max_pieces().is_some(), ModelError::PieceCap),
            (self.is_partial(), ModelError::PartialPlan),
            (self.has_extras(), ModelError::ExtraPieces),
            (self.forbidden_leftover().is_some(), ModelError::ForbiddenLeftover),
            (self.has_mitres(), ModelError::NestedMitres),
        ];
        rules.into_iter().find(|rule| rule.0).map_or(Ok(()), |(_, refusal)| Err(refusal))
    }
}

impl fmt::Debug for OwnedModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <Model<'_> as fmt::Debug>::fmt(&self.view(), f)
    }
}

impl fmt::Display for OwnedModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        <Model<'_> as fmt::Display>::fmt(&self.view(), f)
    }
}
