//! The primal network simplex method on strongly feasible trees.
//!
//! The tree hangs on an artificial root, and every node can send a positive amount up to it.
//! Cunningham's rule for the leaving arc keeps that invariant, so no pricing rule can cycle. A pivot
//! takes O(n) time besides pricing; solves usually need a few pivots a node, though exponentially
//! many at worst. See Cunningham, "A network simplex method" (1976).
//!
//! A run builds a tree from a [`State`], pivots, and writes the result back. In a loop the tree is
//! kept, and the next run takes the edits into it.

mod arcs;
mod build;
mod bundles;
mod edit;
#[cfg(test)]
mod invariants;
pub(super) mod kernels;
mod layout;
mod penalty;
mod pivot;
mod renumber;
mod rules;
mod run;
mod setup;
#[cfg(test)]
mod tests;
mod tree;
mod write_back;

pub(crate) use run::{NetworkSimplex, Task};

use crate::error::Result;
use crate::flow::{Ending, Isa, Meter, Run, Width};
use crate::memory::filled;
use arcs::Arcs;
use build::Loose;
use kernels::Price;
use layout::Layout;
use penalty::Penalty;
use pivot::Step;
use rules::Rule;
use tree::Tree;

/// Costs and prices have type `C`, flows type `F`.
struct Simplex<C, F> {
    tree: Tree<C, F>,
    arcs: Arcs<C, F>,
    /// Arcs outside the tree and between their bounds, which must be pivoted in first.
    loose: Vec<Loose<F>>,
    /// Scratch for the two sides of a cycle: one from the front, the other from the back.
    cycle: Vec<u32>,
    isa: Isa,
    /// The arc that was to enter when the pivot limit was reached.
    entering: Option<usize>,
    penalty: Penalty<C>,
    layout: Layout,
    /// Each of the state's nodes in the tree. Empty unless the simplex is kept.
    number: Vec<u32>,
    /// Holds each arc whose flow or place in the tree has changed in this run. `None` if any may have.
    trail: Option<Vec<u32>>,
}

impl<C: Price, F: Width> Simplex<C, F> {
    fn new(tree: Tree<C, F>, arcs: Arcs<C, F>, loose: Vec<Loose<F>>) -> Result<Self> {
        Ok(Self {
            cycle: filled(tree.len() + 1, 0)?,
            tree,
            arcs,
            loose,
            isa: Isa::best(),
            entering: None,
            layout: Layout::new(0, 0, false),
            number: Vec::new(),
            trail: None,
            penalty: Penalty {
                now: C::ZERO,
                last: C::ZERO,
                patience: u64::MAX,
            },
        })
    }

    /// Prices wrap, so only whole reduced costs mean anything. Tree arcs price to zero.
    #[inline(always)]
    fn reduced_cost(&self, arc: usize) -> C {
        let price = |node: u32| self.tree.price[node as usize];
        self.arcs.cost[arc]
            .wrapping_add(price(self.arcs.to[arc]))
            .wrapping_sub(price(self.arcs.from[arc]))
    }

    fn optimise<R: Rule<C, F>>(
        &mut self,
        rule: &mut R,
        deadline: u64,
        meter: &mut Meter,
    ) -> Run<Ending> {
        while meter.work() <= deadline {
            let began = meter.work();
            let entering = match self.entering.take() {
                None => rule.select(self, meter)?,
                chosen => chosen,
            };
            let is_scarce = entering.is_none() || meter.work() - began > self.penalty.patience;
            if is_scarce && self.raise_penalty(meter) {
                meter.poll_setup()?;
                continue;
            }
            let Some(entering) = entering else {
                return Ok(Ending::Done);
            };
            meter
                .permit_pivot()
                .inspect_err(|_| self.entering = Some(entering))?;
            match self.pivot(entering, self.arcs.room[entering], F::ZERO, meter) {
                // Under a low penalty, such a cycle may pass the root.
                Step::Unlimited if self.raise_penalty(meter) => {
                    meter.poll_setup()?;
                    continue;
                }
                Step::Unlimited => return Ok(Ending::Unbounded(self.cycle_of(entering)?)),
                step => meter.count_pivot(step == Step::Degenerate),
            }
            #[cfg(test)]
            self.assert_invariants();
            if self.wants_renumbering() {
                self.renumber(meter)?;
            }
            meter.poll()?;
        }
        Ok(Ending::OverBudget(0.0))
    }
}
