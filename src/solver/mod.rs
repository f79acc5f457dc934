//! The Rust API.

mod batch;
mod convex;
mod data;
mod elastic;
mod hold;
mod hooks;
mod origins;
mod relaxation;
mod results;
mod shortfall;
mod single;
mod snapshot;
mod solve;

pub use batch::solve_all;

use std::sync::OnceLock;

use crate::driver::Driver;
use crate::error::{Result, fail};
use crate::network::Model;
use crate::options::{Options, is_tolerance};
use crate::outcome::{Infeasibility, Outcome, Statistics};

/// A minimum-cost-flow problem, its options and what is known of its solution.
///
/// Arcs and nodes go by `i32` numbers that count from the index base given at creation. A call
/// that fails changes nothing, and running out of memory is an error like any other.
///
/// ```
/// use netsimplex::{Field, Network, Outcome};
///
/// let (cost, capacity, supply) = ([1, 1, 3], [4, 4, 9], [5, 0, -5]);
/// let (start, end) = ([0, 1, 0], [1, 2, 2]);
/// let mut network = Network::new(3, &start, &end, Some(&cost), Some(&capacity), Some(&supply), 0)?;
/// assert_eq!(network.solve()?, Outcome::Optimal);
/// assert_eq!(network.values::<i32>(Field::Flow)?, [4, 4, 1]);
///
/// network.set(Field::Cost, Some(&[2]), &[1])?;
/// network.solve()?;
/// assert_eq!(network.objective::<i32>()?, 5);
/// # Ok::<(), netsimplex::Error>(())
/// ```
pub struct Network {
    /// While an optimum is held, its arcs and nodes are fixed here.
    pub(crate) model: Model,
    held: Option<hold::Held>,
    options: Options,
    rounded_fields: single::RoundedFields,
    driver: Driver,
    /// It takes the place of the driver while costs are not linear.
    convex: convex::Convex,
    /// Of the last solve; edits since then are in the model.
    outcome: Option<Outcome>,
    /// Worked out on demand after an infeasible solve.
    shortfall: OnceLock<Infeasibility>,
    pub(crate) statistics: Statistics,
}

impl Network {
    pub(crate) fn from_model(model: Model) -> Self {
        Self {
            model,
            held: None,
            shortfall: OnceLock::new(),
            options: Options::default(),
            rounded_fields: Default::default(),
            driver: Driver::default(),
            convex: Default::default(),
            outcome: None,
            statistics: Statistics::default(),
        }
    }

    /// The current settings.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Replaces the settings. A new sense, balance mode, tolerance or choice of whole flows is an
    /// edit, and outdates the results.
    pub fn set_options(&mut self, options: Options) -> Result<()> {
        if options.progress_interval == 0 {
            fail!(Argument, "the progress interval must be at least 1");
        }
        crate::threads::check_count(options.threads)?;
        if !is_tolerance(options.tolerance) {
            let share = options.tolerance;
            fail!(
                Argument,
                "the tolerance is {share}, but must be at least 0 and below 1"
            );
        }
        if options.balance != self.options.balance {
            self.check_not_held("the balance mode")?;
        }
        let goal = |options: Options| {
            (
                options.sense,
                options.balance,
                options.tolerance,
                options.whole_flows,
            )
        };
        if goal(options) != goal(self.options) {
            self.outcome = None;
        }
        self.options = options;
        Ok(())
    }

    #[inline]
    pub(crate) fn check_linear(&self, subject: &str) -> Result<()> {
        if self.model.is_nonlinear() {
            match self.model.first_quadratic_arc() {
                Some(arc) => fail!(
                    Shape,
                    "linear costs are needed for {subject}, but arc {arc} has a quadratic one"
                ),
                None => fail!(
                    Shape,
                    "linear costs are needed for {subject}, but there is a callback for marginal costs"
                ),
            }
        }
        Ok(())
    }

    /// Fails unless the network has only supplies, bounds and linear costs, which the `problem`
    /// needs.
    pub(crate) fn check_plain(&self, problem: &str) -> Result<()> {
        self.check_linear(problem)?;
        match () {
            () if self.held.is_some() => fail!(Shape, "{problem} cannot keep to a held optimum"),
            () if !self.model.ranges.is_empty() => {
                fail!(Shape, "{problem} cannot keep to the ranges of nodes")
            }
            () => Ok(()),
        }
    }

    /// An independent copy, warm state included.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            model: self.model.try_clone()?,
            held: self.held.as_ref().map(hold::Held::try_clone).transpose()?,
            driver: self.driver.try_clone()?,
            convex: self.convex.try_clone()?,
            shortfall: OnceLock::new(),
            ..*self
        })
    }
}
