//! Maximum flow with its minimum cut, and the cheapest among maximum flows.

use super::adjacency::Adjacency;
use super::capacities::{self, SparseFlow};
use super::{Solve, add, fit, negate};
use crate::error::{Result, fail};
use crate::memory::{collected, filled, with_capacity};
use crate::network::Field;
use crate::number::{Number, Value};
use crate::options::Balance;
use crate::outcome::Outcome;
use crate::solver::Network;

/// A maximum flow and the cut that proves it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MaxFlow<T> {
    /// The other fields are empty unless this is `Optimal`. `Unbounded` means a path without a
    /// limit from source to sink, or such a cycle that improves the cost.
    pub outcome: Outcome,
    /// What leaves the source, which is also the capacity of the cut.
    pub value: Number,
    /// Each arc's flow.
    pub flow: Vec<T>,
    /// The smallest source side of a minimum cut, in ascending order.
    pub source_side: Vec<i32>,
}

impl<T> MaxFlow<T> {
    pub(crate) fn none(outcome: Outcome) -> Self {
        Self {
            outcome,
            value: Number::ZERO,
            flow: Vec::new(),
            source_side: Vec::new(),
        }
    }
}

/// The maximum flow from `source` to `sink`.
pub fn max_flow<T: Value>(
    nodes: usize,
    start: &[i32],
    end: &[i32],
    capacity: &[T],
    source: i32,
    sink: i32,
    index_base: i32,
) -> Result<MaxFlow<T>> {
    let (ends, terminals) = ((start, end), [source, sink]);
    sparse_max_flow(nodes, ends, Some(capacity), terminals, index_base, true)?
        .into_dense(start.len())
}

/// The same, with or without the cut.
pub(crate) fn sparse_max_flow<T: Value>(
    nodes: usize,
    (start, end): (&[i32], &[i32]),
    capacity: Option<&[T]>,
    [source, sink]: [i32; 2],
    base: i32,
    wants_cut: bool,
) -> Result<SparseFlow<T>> {
    if let Some(capacity) = capacity
        && let Some(flow) = capacities::of_arrays(
            nodes,
            (start, end),
            capacity,
            [source, sink],
            base,
            wants_cut,
        )?
    {
        return Ok(flow);
    }
    // A model names what is wrong, and holds any numbers.
    let network = Network::new(nodes, start, end, None, capacity, None, base)?;
    let (source, sink) = network.terminals(source, sink)?;
    capacities::of_model(&network.model, source, sink)
}

/// The cheapest maximum flow from `source` to `sink`, and its cost (zero unless it is optimal).
#[expect(clippy::too_many_arguments, reason = "the arrays come apart, as in C")]
pub fn min_cost_max_flow<T: Value>(
    nodes: usize,
    start: &[i32],
    end: &[i32],
    cost: &[T],
    capacity: &[T],
    source: i32,
    sink: i32,
    index_base: i32,
) -> Result<(MaxFlow<T>, Number)> {
    let (cost, capacity) = (Some(cost), Some(capacity));
    let mut network = Network::new(nodes, start, end, cost, capacity, None, index_base)?;
    let answer = network.solve_max_flow(source, sink)?;
    let total = match answer.outcome {
        Outcome::Optimal => network.objective()?,
        _ => Number::ZERO,
    };
    Ok((answer, total))
}

impl Network {
    /// Finds the maximum flow from `source` to `sink` that is best under the network's costs and
    /// sense. Call it again after edits, and it solves warm.
    ///
    /// It replaces the supplies and sets [`Balance::Most`], even if the solve then fails. The cost,
    /// prices and proofs are read as after [`Network::solve`].
    pub fn solve_max_flow<T: Value>(&mut self, source: i32, sink: i32) -> Result<MaxFlow<T>> {
        self.solve_max_flow_by(source, sink, &mut Self::solve)
    }

    pub(crate) fn solve_max_flow_by<T: Value>(
        &mut self,
        source: i32,
        sink: i32,
        solve: Solve<'_>,
    ) -> Result<MaxFlow<T>> {
        self.check_plain("a maximum flow")?;
        let (source, sink) = self.terminals(source, sink)?;
        if self.is_posed(source, sink) {
            match solve(self)? {
                Outcome::Optimal => {
                    // An offer that dwarfs the flow would blur real amounts.
                    let least = self.model.supply(source).to_f64() / 1024.0;
                    let answer = self.read_max_flow(source, sink)?;
                    if let Some(answer) = answer.filter(|answer| answer.value.to_f64() >= least) {
                        return Ok(answer);
                    }
                }
                // The supply on offer may be what is short.
                Outcome::Infeasible => {}
                outcome => return Ok(MaxFlow::none(outcome)),
            }
        }
        let estimate =
            capacities::of_model(&self.model, source, sink)?.into_dense(self.arc_count())?;
        if estimate.outcome != Outcome::Optimal {
            return Ok(MaxFlow::none(
                self.unbounded_if_feasible(source, sink, solve)?,
            ));
        }
        self.pose(source, sink, estimate)?;
        match solve(self)? {
            Outcome::Optimal => match self.read_max_flow(source, sink)? {
                Some(answer) => Ok(answer),
                None => fail!(Range, "the maximum flow exceeds the largest supply"),
            },
            outcome => Ok(MaxFlow::none(outcome)),
        }
    }

    fn terminals(&self, source: i32, sink: i32) -> Result<(usize, usize)> {
        let [from, to] = [source, sink].map(|node| self.model.live_index(Field::Supply, node));
        let terminals = (from?, to?);
        if source == sink {
            fail!(Argument, "node {source} is both the source and the sink");
        }
        Ok(terminals)
    }

    /// The outcome when a path has no limit: bounds that force flow may still rule out any.
    fn unbounded_if_feasible(
        &self,
        source: usize,
        sink: usize,
        solve: Solve<'_>,
    ) -> Result<Outcome> {
        let model = &self.model;
        let allows_zero = |(lower, capacity)| lower <= Number::ZERO && capacity >= Number::ZERO;
        if (0..model.arcs())
            .map(|arc| model.bounds(arc))
            .all(allows_zero)
        {
            return Ok(Outcome::Unbounded);
        }
        let mut circuit = self.try_clone()?;
        circuit.set(Field::Cost, None, &filled(model.arcs(), 0)?)?;
        circuit.set(Field::Supply, None, &filled(model.nodes(), 0)?)?;
        let (start, end) = ([model.number(sink)], [model.number(source)]);
        circuit.add_arcs::<i32>(&start, &end, None, None, None)?;
        Ok(match solve(&mut circuit)? {
            Outcome::Optimal => Outcome::Unbounded,
            outcome => outcome,
        })
    }

    fn is_posed(&self, source: usize, sink: usize) -> bool {
        let (model, offer) = (&self.model, self.model.supply(source));
        let others = (0..model.nodes()).filter(|&node| node != source && node != sink);
        self.options().balance == Balance::Most
            && offer > Number::ZERO
            && model.supply(sink) == negate(offer)
            && others
                .map(|node| model.supply(node))
                .all(|supply| supply == Number::ZERO)
    }

    /// Offers twice the flow that can pass: room for edits, yet no blur for real amounts.
    fn pose(&mut self, source: usize, sink: usize, estimate: MaxFlow<Number>) -> Result<()> {
        let offer = match estimate.value {
            Number::Integer(value) => Number::Integer((2 * value).clamp(1, i64::MAX.into())),
            Number::Real(0.0) => Number::Integer(1),
            Number::Real(value) => {
                Number::Real(2f64.powi((value.log2() + 1.0).ceil().min(1023.0) as i32))
            }
        };
        let mut supply = filled(self.node_count(), Number::ZERO)?;
        (supply[source], supply[sink]) = (offer, negate(offer));
        self.set(Field::Supply, None, &supply)?;
        self.set_goal(Balance::Most, self.options().sense)?;
        if (0..self.arc_count()).all(|arc| self.model.cost(arc) == Number::ZERO) {
            self.set_start(Some(&estimate.flow), None)?;
        }
        Ok(())
    }

    /// `None` if the supply on offer, and no cut, is what limits the flow.
    fn read_max_flow<T: Value>(&self, source: usize, sink: usize) -> Result<Option<MaxFlow<T>>> {
        let (model, amounts) = (&self.model, self.values::<Number>(Field::Flow)?);
        let rounding = 1e-13 * model.supply(source).to_f64();
        let is_below = |low: Number, high: Number| match (low, high) {
            (Number::Integer(low), Number::Integer(high)) => low < high,
            _ => high.to_f64() - low.to_f64() > rounding,
        };
        let links = amounts.iter().enumerate().flat_map(|(arc, &amount)| {
            let ((start, end), (lower, capacity)) = (model.ends(arc), model.bounds(arc));
            let forward = is_below(amount, capacity).then_some((start, end, arc));
            forward
                .into_iter()
                .chain(is_below(lower, amount).then_some((end, start, arc)))
        });
        let reached = Adjacency::new(model.nodes(), links)?.search(source, |_, _| {})?;
        if reached[sink] {
            return Ok(None);
        }
        let (mut value, mut flow) = (Number::ZERO, with_capacity(amounts.len())?);
        for (arc, &amount) in amounts.iter().enumerate() {
            let (start, end) = model.ends(arc);
            match (reached[start as usize], reached[end as usize]) {
                (true, false) => value = add(value, amount),
                (false, true) => value = add(value, negate(amount)),
                _ => {}
            }
            flow.push(fit("an arc's flow", amount)?);
        }
        let side = (0..model.nodes()).filter(|&node| reached[node]);
        Ok(Some(MaxFlow {
            outcome: Outcome::Optimal,
            value,
            flow,
            source_side: collected(side.map(|node| model.number(node)))?,
        }))
    }
}
