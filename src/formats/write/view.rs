//! A network and its result, as every writer sees them.

use std::fmt::{self, Display};

use crate::error::{Result, fail};
use crate::formats::{Legend, WriteOptions};
use crate::network::Field;
use crate::number::Number;
use crate::outcome::{CycleArc, Infeasibility, InfeasibilityKind, Outcome};
use crate::solver::Network;

pub(super) const RANGE_NAMES: [&str; 4] =
    ["cost_low", "cost_high", "capacity_low", "capacity_high"];

pub(super) enum Answer {
    /// The problem alone is being written.
    ProblemOnly,
    /// With the objective's exact text.
    Optimal(String),
    Infeasible(Infeasibility),
    Unbounded(Vec<CycleArc>),
    Stopped(Outcome),
}

pub(super) struct View<'a> {
    pub network: &'a Network,
    pub legend: &'a Legend,
    pub options: WriteOptions,
    pub answer: Answer,
}

/// One arc's data, under the caller's numbers.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub number: i32,
    pub start: i32,
    pub end: i32,
    pub cost: Number,
    pub lower: Number,
    pub capacity: Number,
}

/// A number that reads back exactly: a whole double is spelled out as the integer that it is.
pub(super) struct Exact(pub Number);

impl Display for Exact {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.to_i64() {
            Some(integer) => integer.fmt(out),
            None => self.0.fmt(out),
        }
    }
}

impl<'a> View<'a> {
    pub fn of_problem(network: &'a Network, legend: &'a Legend) -> Self {
        Self {
            network,
            legend,
            options: WriteOptions::default(),
            answer: Answer::ProblemOnly,
        }
    }

    pub fn of_solution(
        network: &'a Network,
        legend: &'a Legend,
        options: WriteOptions,
    ) -> Result<Self> {
        if options.ranges && network.outcome() == Some(Outcome::Optimal) {
            network.check_linear("sensitivity ranges")?;
        }
        let answer = match network.outcome() {
            None => fail!(
                NoResult,
                "the network has not been solved since its last edit"
            ),
            Some(Outcome::Optimal) => Answer::Optimal(network.objective_text()?),
            Some(Outcome::Infeasible) => Answer::Infeasible(network.infeasibility()?),
            Some(Outcome::Unbounded) => Answer::Unbounded(network.unbounded_cycle()?),
            Some(stop) => Answer::Stopped(stop),
        };
        Ok(Self {
            network,
            legend,
            options,
            answer,
        })
    }

    pub fn is_optimal(&self) -> bool {
        matches!(self.answer, Answer::Optimal(_))
    }

    pub fn arc(&self, number: i32) -> Arc {
        let model = &self.network.model;
        let index = (number - model.base) as usize;
        let ((start, end), (lower, capacity)) = (model.ends(index), model.bounds(index));
        let (start, end) = (model.number(start as usize), model.number(end as usize));
        Arc {
            number,
            start,
            end,
            cost: model.cost(index),
            lower,
            capacity,
        }
    }

    /// The arcs that have not been removed. An optimum leaves out the auxiliary ones.
    pub fn arcs(&self) -> impl Iterator<Item = Arc> + Clone {
        let hidden = if self.is_optimal() {
            self.legend.auxiliary_arcs
        } else {
            0
        };
        let (base, count) = (
            self.network.index_base(),
            self.network.arc_count().saturating_sub(hidden),
        );
        (base..base + count as i32)
            .filter(|&arc| self.network.has_arc(arc))
            .map(|arc| self.arc(arc))
    }

    /// As `arcs`, for nodes.
    pub fn nodes(&self) -> impl Iterator<Item = i32> + Clone {
        let hidden = if self.is_optimal() {
            self.legend.auxiliary_nodes
        } else {
            0
        };
        let (base, count) = (
            self.network.index_base(),
            self.network.node_count().saturating_sub(hidden),
        );
        (base..base + count as i32).filter(|&node| self.network.has_node(node))
    }

    /// The arcs to write, each with its flow if there is an optimum.
    pub fn flows(&self) -> impl Iterator<Item = Result<(Arc, Option<Number>)>> {
        let with_flow = |arc: Arc| Ok((arc, self.result(Field::Flow, arc.number)?));
        let is_left_out = |flow: &Number| self.options.nonzero && *flow == Number::ZERO;
        self.arcs()
            .map(with_flow)
            .filter(move |arc| !matches!(arc, Ok((_, Some(flow))) if is_left_out(flow)))
    }

    /// A flow, price or reduced cost, if there is an optimum.
    pub fn result(&self, field: Field, number: i32) -> Result<Option<Number>> {
        self.is_optimal()
            .then(|| self.network.value(field, number))
            .transpose()
    }

    /// The ends of an arc's ranges under their `RANGE_NAMES`, if they are asked for and exist.
    pub fn ranges(
        &self,
        arc: &Arc,
    ) -> Result<impl Iterator<Item = (&'static str, Number)> + use<>> {
        let ends = || -> Result<[Number; 4]> {
            let cost = self.network.cost_range(arc.number)?;
            let capacity = self.network.capacity_range(arc.number)?;
            Ok([cost.low, cost.high, capacity.low, capacity.high])
        };
        let ends = self.has_ranges().then(ends).transpose()?;
        Ok(RANGE_NAMES.into_iter().zip(ends.into_iter().flatten()))
    }

    pub fn has_ranges(&self) -> bool {
        self.options.ranges && self.is_optimal()
    }

    pub fn supply(&self, node: i32) -> Number {
        self.network
            .model
            .supply((node - self.network.index_base()) as usize)
    }

    pub fn range(&self, node: i32) -> Option<[Number; 2]> {
        let model = &self.network.model;
        model.ranges.get((node - model.base) as usize)
    }

    pub fn has_supply_ranges(&self) -> bool {
        !self.network.model.ranges.is_empty()
    }

    /// An arc's quadratic cost, if any arc has one.
    pub fn quadratic(&self, arc: &Arc) -> Option<Number> {
        let model = &self.network.model;
        (!model.quadratic.is_empty())
            .then(|| model.quadratic.get((arc.number - model.base) as usize))
    }

    pub fn check_linear(&self, format: &str) -> Result<()> {
        match self.network.model.first_quadratic_arc() {
            Some(number) => fail!(
                Argument,
                "{format} cannot hold the quadratic cost of arc {number}; JSON and tables can"
            ),
            None => Ok(()),
        }
    }

    pub fn check_without_ranges(&self, format: &str) -> Result<()> {
        let model = &self.network.model;
        if let Some((node, _)) = model.ranges.iter().next() {
            let node = self.legend.label(model.number(node));
            fail!(
                Argument,
                "{format} cannot hold the range of node {node}; JSON and tables can"
            );
        }
        Ok(())
    }

    /// Whether the node belongs to the set that proves infeasibility.
    pub fn is_in_cut(&self, node: i32) -> bool {
        matches!(&self.answer, Answer::Infeasible(proof) if proof.nodes.binary_search(&node).is_ok())
    }

    /// The arcs whose bounds prove infeasibility, the largest bound first.
    pub fn binding_arcs(&self) -> impl ExactSizeIterator<Item = Arc> + Clone {
        let arcs = match &self.answer {
            Answer::Infeasible(proof) => &proof.arcs[..],
            _ => &[],
        };
        arcs.iter().map(|&arc| self.arc(arc))
    }

    /// Whether a binding arc is held by its capacity, and not by its lower bound.
    pub fn is_full(&self, arc: &Arc) -> bool {
        let must_leave = matches!(&self.answer, Answer::Infeasible(proof) if proof.kind == InfeasibilityKind::Excess);
        self.is_in_cut(arc.start) == must_leave
    }

    /// The arcs that prove unboundedness, and whether each is passed forward.
    pub fn cycle(&self) -> impl Iterator<Item = (Arc, bool)> + Clone {
        let steps = match &self.answer {
            Answer::Unbounded(steps) => &steps[..],
            _ => &[],
        };
        steps.iter().map(|step| (self.arc(step.arc), step.forward))
    }

    /// The nodes of that cycle in order. If it is a path, the last one is added.
    pub fn cycle_nodes(&self) -> impl Iterator<Item = i32> + Clone {
        let starts = self
            .cycle()
            .map(|(arc, forward)| if forward { arc.start } else { arc.end });
        starts.chain(self.end_of_path())
    }

    /// The node at which the arcs that prove unboundedness end, unless they close a cycle.
    pub fn end_of_path(&self) -> Option<i32> {
        let mut ends = self.cycle().map(|(arc, forward)| {
            if forward {
                [arc.start, arc.end]
            } else {
                [arc.end, arc.start]
            }
        });
        let first = ends.next()?;
        Some(ends.last().unwrap_or(first)[1]).filter(|&last| last != first[0])
    }
}
