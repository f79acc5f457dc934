//! The one-call maximum flow, on the narrowest integers that hold the capacities.
//!
//! Costs and supplies are ignored. A negative lower bound is room against the arc, and a bound
//! that excludes zero is relaxed to zero.

use std::convert::identity;

use super::{MaxFlow, acyclic, fit, negate};
use crate::error::{Result, fail};
use crate::flow::{self, ResidualGraph, Width};
use crate::memory::{Grow, collected, filled, mapped, with_capacity};
use crate::network::{Model, Values};
use crate::number::{Number, Value};
use crate::outcome::Outcome;
use crate::scale::{Unit, exponent_of};

/// The bits that real capacities are mapped onto.
const BITS: i32 = 122;
/// A flow of this many bits is not changed by the rounding of every arc of a cut.
const RESOLVED_BITS: i32 = 84;

struct Problem<'a> {
    model: &'a Model,
    source: u32,
    sink: u32,
}

/// In units.
struct Solution<A> {
    value: i128,
    flow: Vec<A>,
    source_side: Vec<bool>,
}

pub(super) fn solve<T: Value>(model: &Model, source: usize, sink: usize) -> Result<MaxFlow<T>> {
    let problem = Problem {
        model,
        source: source as u32,
        sink: sink as u32,
    };
    let has_no_lower = matches!(model.lower.values(), Values::Same(lower) if *lower == Number::ZERO)
        && model.removed_arcs.is_unused();
    if let (Values::Integers(capacity), true) = (model.capacity.values(), has_no_lower) {
        return problem
            .solve_whole(|arc| [Some(capacity[arc]).filter(|&room| room < i64::MAX), Some(0)]);
    }
    let rooms = (0..model.arcs()).flat_map(|arc| problem.rooms(arc));
    let finite = rooms.filter(|room| room.is_finite());
    match finite.clone().all(|room| room.to_i64().is_some()) {
        true => problem.solve_whole(|arc| problem.rooms(arc).map(Number::to_i64)),
        false => problem.solve_real(finite.map(Number::to_f64).fold(0.0, f64::max)),
    }
}

impl Problem<'_> {
    #[inline(always)]
    fn rooms(&self, arc: usize) -> [Number; 2] {
        let (lower, capacity) = self.model.bounds(arc);
        let positive = |room| match room {
            Number::Integer(room) => Number::Integer(room.max(0)),
            Number::Real(room) => Number::Real(room.max(0.0)),
        };
        [positive(capacity), positive(negate(lower))]
    }

    /// `rooms` gives an arc's capacities forward and backward, with `None` for no limit.
    fn solve_whole<T: Value>(
        &self,
        rooms: impl Fn(usize) -> [Option<i64>; 2],
    ) -> Result<MaxFlow<T>> {
        const UNLIMITED: i128 = 1 << 96;
        let (mut total, mut terminal) = (0, [0, 0]);
        for arc in 0..self.model.arcs() {
            let ends = <[u32; 2]>::from(self.model.ends(arc));
            for (side, room) in rooms(arc).into_iter().enumerate() {
                total += room.map_or(0, i128::from);
                let room = room.map_or(UNLIMITED, i128::from);
                terminal[0] += if ends[side] == self.source { room } else { 0 };
                terminal[1] += if ends[1 - side] == self.sink { room } else { 0 };
            }
        }
        // Only a path without a limit lets more than the total pass, and no flow reaches the offer.
        let offer = total.min(terminal[0]).min(terminal[1]) + 1;
        let capped = |room: Option<i64>| room.map_or(offer, i128::from).min(offer);
        // A closure takes an attribute only as an argument, hence `identity`.
        let units = identity(
            #[inline(always)]
            |arc| {
                let [ahead, behind] = rooms(arc);
                [capped(ahead), capped(behind)]
            },
        );
        match offer {
            ..0x800_0000 => self.answer(self.run::<i32>(offer, units)?, offer, Unit::WHOLE),
            0x800_0000..0x800_0000_0000_0000 => {
                self.answer(self.run::<i64>(offer, units)?, offer, Unit::WHOLE)
            }
            _ => self.answer(self.run::<i128>(offer, units)?, offer, Unit::WHOLE),
        }
    }

    /// Starts with a unit that fits every capacity, and refines it while the flow is too small to
    /// show: a capacity of 1e30 then counts as no limit.
    fn solve_real<T: Value>(&self, largest: f64) -> Result<MaxFlow<T>> {
        const SUM_BITS: i32 = 31;
        const FINEST: i32 = 1074;
        let offer = 1i128 << BITS;
        let mut exponent = (BITS - SUM_BITS - 1 - exponent_of(largest)).min(FINEST);
        loop {
            let unit = Unit::Binary(exponent);
            let scaled = |room: Number| unit.measure(room.to_f64());
            let units = |arc| {
                self.rooms(arc)
                    .map(|room| (scaled(room) as i128).min(offer))
            };
            let solution = self.run::<i128>(offer, units)?;
            let is_whole =
                |room| room == Number::ZERO || scaled(room).floor().max(1.0) == scaled(room);
            if solution.value >= 1 << RESOLVED_BITS
                || (0..self.model.arcs())
                    .flat_map(|arc| self.rooms(arc))
                    .all(is_whole)
            {
                return self.answer(solution, offer, unit);
            }
            let bound = solution.value + (1 << SUM_BITS);
            exponent = (exponent + BITS - 2 - bound.ilog2() as i32).min(FINEST);
        }
    }

    fn answer<A: Width, T: Value>(
        &self,
        solution: Solution<A>,
        offer: i128,
        unit: Unit,
    ) -> Result<MaxFlow<T>> {
        if solution.value >= offer {
            return Ok(MaxFlow::none(Outcome::Unbounded));
        }
        let (model, value) = (self.model, unit.number(solution.value));
        if !value.is_finite() {
            fail!(Range, "the maximum flow exceeds the largest double");
        }
        let mut flow = with_capacity(model.arcs())?;
        for units in solution.flow {
            flow.push(fit("an arc's flow", unit.number(units))?);
        }
        let side = (0..model.nodes()).filter(|&node| solution.source_side[node]);
        let source_side = collected(side.map(|node| model.number(node)))?;
        Ok(MaxFlow {
            outcome: Outcome::Optimal,
            value,
            flow,
            source_side,
        })
    }

    /// No arc has more `units` than the `offer`, of which sixteen must fit `A`.
    fn run<A: Width>(
        &self,
        offer: i128,
        units: impl Fn(usize) -> [i128; 2],
    ) -> Result<Solution<A>> {
        let (model, [source, sink]) = (self.model, [self.source, self.sink]);
        let ends = |arc: usize| <[u32; 2]>::from(model.ends(arc));
        // Nothing need enter the source, or leave the sink.
        let rooms = identity(
            #[inline(always)]
            |arc: usize| {
                let ([start, end], [ahead, behind]) = (ends(arc), units(arc));
                let room = |from: u32, to: u32, units: i128| {
                    A::from_i128(if from == sink || to == source {
                        0
                    } else {
                        units
                    })
                };
                [room(start, end, ahead), room(end, start, behind)]
            },
        );
        // The arcs at the source and at the sink begin full, as far as the sums allow, and so become excesses.
        let (mut excess, mut flow) = (
            filled(model.nodes(), A::ZERO)?,
            filled(model.arcs(), A::ZERO)?,
        );
        let (mut inner, mut outer, mut filled_in) =
            (with_capacity(model.arcs())?, Vec::new(), [A::ZERO; 2]);
        for (arc, flow) in flow.iter_mut().enumerate() {
            let ([start, end], [ahead, behind]) = (ends(arc), rooms(arc));
            let [at_source, at_sink] = [source, sink].map(|node| start == node || end == node);
            let sum = &mut filled_in[usize::from(at_sink)];
            if start == end || ahead + behind == A::ZERO {
            } else if at_source != at_sink && *sum + ahead + behind <= A::MAX >> 3 {
                (*flow, *sum) = (ahead - behind, *sum + ahead + behind);
                excess[start as usize] -= *flow;
                excess[end as usize] += *flow;
                outer.try_push(arc as u32)?;
            } else {
                inner.push(arc as u32);
            }
        }
        (excess[source as usize], excess[sink as usize]) =
            (A::from_i128(offer), -A::from_i128(offer));
        let surplus = excess
            .iter()
            .fold(A::ZERO, |sum, &excess| sum + excess.max(A::ZERO));
        let graph = ResidualGraph::new(
            model.nodes(),
            inner.len(),
            |at| ends(inner[at] as usize),
            |at| rooms(inner[at] as usize),
        )?;
        let mut solver = flow::MaxFlow::new(graph, |node| excess[node])?;
        while !solver.advance()? {}
        let value = (filled_in[0] + solver.sent() - surplus).to_i128() + offer;
        let source_side = solver.reach_of_surpluses(source as usize)?;
        for (&arc, &edge) in inner.iter().zip(&solver.graph.forward) {
            flow[arc as usize] = rooms(arc as usize)[0] - solver.graph.edges[edge as usize].room;
        }
        let is_terminal = |node: usize| [source, sink].contains(&(node as u32));
        excess = mapped((0..model.nodes()).map(|node| {
            if is_terminal(node) {
                A::ZERO
            } else {
                solver.excess(node)
            }
        }))?;
        drop((solver, inner));
        // Most of what is left has never moved, and goes back by the arc that it came by.
        for arc in outer.into_iter().map(|arc| arc as usize) {
            let [start, end] = ends(arc).map(|node| node as usize);
            let (node, sign) = if is_terminal(start) {
                (end, A::ONE)
            } else {
                (start, -A::ONE)
            };
            let brought = flow[arc] * sign;
            let back = excess[node].clamp(brought.min(A::ZERO), brought.max(A::ZERO));
            (excess[node], flow[arc]) = (excess[node] - back, flow[arc] - back * sign);
        }
        acyclic::settle(model, &mut flow, &mut excess, [source, sink])?;
        Ok(Solution {
            value,
            flow,
            source_side,
        })
    }
}
