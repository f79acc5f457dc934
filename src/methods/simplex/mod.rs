//! The primal network simplex method on strongly feasible trees.
//!
//! Each run builds a tree from a [`State`], pivots, and writes the result back. The tree hangs on
//! an artificial root, and every node can send a positive amount up to it.

mod arcs;
mod build;
mod bundles;
#[cfg(test)]
mod invariants;
pub(crate) mod kernels;
mod layout;
mod pivot;
mod renumber;
mod rules;
mod setup;
#[cfg(test)]
mod tests;
mod tree;
mod write_back;

use crate::error::Result;
use crate::flow::{
    Cut, Deadline, Ending, Forest, Goal, Isa, Meter, Run, State, Width, crossover, prune,
};
use crate::memory::filled;
use crate::options::Pricing;
use arcs::Arcs;
use build::Loose;
use kernels::Price;
use pivot::Step;
use rules::Rule;
use setup::Setup;
use tree::Tree;

/// How a run goes about it.
#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub goal: Goal,
    /// Whether many pivots are expected, so that it pays to mix the arcs.
    pub from_afar: bool,
    pub deadline: Deadline,
}

/// Costs and prices have type `C`, flows type `F`.
struct Simplex<C, F> {
    tree: Tree<C, F>,
    arcs: Arcs<C, F>,
    /// Arcs outside the tree and between their bounds, which must be pivoted in first.
    loose: Vec<Loose<F>>,
    /// Scratch for the two sides of a cycle: one from the front, the other from the back.
    cycle: Vec<u32>,
    isa: Isa,
}

/// Runs the simplex from `state`, which is left consistent however the run ends.
///
/// It reports as its progress the pivots that have moved flow.
pub(crate) fn run<W: Price>(state: &mut State<W>, task: Task, meter: &mut Meter) -> Run<Ending> {
    let spread = state.path_bound << 2;
    (state.suspects.all, state.is_basic) = (true, false);
    state.unbalanced.all |= task.goal != Goal::Cost;
    let ending = run_within(state, task, spread, meter)?;
    if matches!(ending, Ending::Done | Ending::Blocked(_)) && task.goal != Goal::Excess {
        state.suspects.clear();
        state.is_basic = true;
    }
    Ok(ending)
}

/// As `run`, but an optimal state keeps the differences of its prices, however large.
pub(crate) fn keep_prices<W: Price>(
    state: &mut State<W>,
    task: Task,
    meter: &mut Meter,
) -> Run<Ending> {
    run_within(state, task, W::MAX, meter)
}

/// The classic rules are defined on single arcs, and a first phase has no costs to sort by.
fn has_bundles<W>(state: &State<W>, task: Task, meter: &Meter) -> bool {
    state.is_bundled && task.goal != Goal::Excess && meter.options.pricing == Pricing::Block
}

fn run_within<W: Price>(
    state: &mut State<W>,
    task: Task,
    spread: W,
    meter: &mut Meter,
) -> Run<Ending> {
    if has_bundles(state, task, meter) {
        bundles::put_in_order(state)?;
    }
    if !state.tree_is_current {
        crossover::span(state)?;
        meter.add(2 * state.size());
    }
    let forest = prune(state, task.goal != Goal::Cost)?;
    let setup = Setup::new(state, task, spread)?;
    let fits = |bits: u32| setup.largest_reduced_cost().bit_length() < bits;
    if W::BITS == 64 && fits(32) {
        run_at_width::<i32, W>(state, setup, forest, task, meter)
    } else if W::BITS == 128 && fits(64) {
        run_at_width::<i64, W>(state, setup, forest, task, meter)
    } else {
        run_at_width::<W, W>(state, setup, forest, task, meter)
    }
}

fn run_at_width<C: Price, W: Width>(
    state: &mut State<W>,
    setup: Setup<W>,
    forest: Forest<W>,
    task: Task,
    meter: &mut Meter,
) -> Run<Ending> {
    let pricing = meter.options.pricing;
    let mut simplex = Simplex::<C, W>::build(
        state,
        &setup,
        forest,
        task.from_afar && rules::likes_mixed_arcs(pricing),
        has_bundles(state, task, meter),
    )?;
    let loose_flow = simplex
        .loose
        .iter()
        .map(|loose| state.flow[simplex.arcs.step(loose.arc as usize).arc()].magnitude());
    if loose_flow.fold(W::ZERO, W::saturating_add) > W::data_limit() << 1 {
        // Their sum could pass for an unlimited amount.
        return Ok(Ending::Declined);
    }
    meter.add(4 * state.arcs() + 24 * state.nodes());
    meter.statistics.width = C::BITS;
    let mut cursor = std::mem::take(&mut state.next_to_price);
    simplex.arcs.swap_arrays(state);
    let ending = match simplex.pivot_loose_arcs(meter) {
        Ok(None) => rules::optimise(
            &mut simplex,
            pricing,
            &mut cursor,
            task.deadline.at(0.0),
            meter,
        ),
        Ok(Some(cycle)) => Ok(Ending::Unbounded(cycle)),
        Err(halt) => Err(halt),
    };
    simplex.arcs.swap_arrays(state);
    if ending.is_err() {
        state.next_to_price = cursor;
    }
    let high = simplex.write_back(state, &setup)?;
    Ok(match ending? {
        Ending::Done if task.goal != Goal::Cost && state.list_unbalanced()? > state.tolerance => {
            Ending::Blocked(Cut {
                nodes: high,
                deficit: false,
            })
        }
        other => other,
    })
}

impl<C: Price, F: Width> Simplex<C, F> {
    fn new(tree: Tree<C, F>, arcs: Arcs<C, F>, loose: Vec<Loose<F>>) -> Result<Self> {
        Ok(Self {
            cycle: filled(tree.len() + 1, 0)?,
            tree,
            arcs,
            loose,
            isa: Isa::best(),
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
        let mut moving_pivots = 0u64;
        while let Some(entering) = rule.select(self, meter)? {
            meter.permit_pivot()?;
            match self.pivot(entering, self.arcs.room[entering], F::ZERO, meter) {
                Step::Unlimited => return Ok(Ending::Unbounded(self.cycle_of(entering)?)),
                step => {
                    moving_pivots += u64::from(step == Step::Positive);
                    meter.count_pivot(step == Step::Degenerate);
                }
            }
            #[cfg(test)]
            self.assert_invariants();
            if self.wants_renumbering() {
                self.renumber(meter)?;
            }
            meter.poll()?;
            if meter.work() > deadline {
                return Ok(Ending::OverBudget(moving_pivots as f64));
            }
        }
        Ok(Ending::Done)
    }
}
