//! Maps a network's capacities onto the narrowest integers that push-relabel can use.
//!
//! Costs and supplies are ignored. A negative lower bound is room against the arc, and a bound
//! that excludes zero is relaxed to zero.

use super::{MaxFlow, acyclic, fit, negate};
use crate::error::{Result, fail};
use crate::flow::Width;
use crate::memory::{collected, mapped, with_capacity};
use crate::methods::feasibility::PushRelabel;
use crate::network::Model;
use crate::number::{Number, Value};
use crate::outcome::Outcome;

/// The bits that real capacities are mapped onto.
const BITS: i32 = 122;
/// A flow of this many bits is not blurred by the rounding of every arc of a cut.
const SHARP_BITS: i32 = 84;

struct Problem<'a> {
    model: &'a Model,
    source: usize,
    sink: usize,
}

pub(super) fn solve<T: Value>(model: &Model, source: usize, sink: usize) -> Result<MaxFlow<T>> {
    let problem = Problem {
        model,
        source,
        sink,
    };
    let (mut total, mut whole, mut largest) = (0i128, true, 0f64);
    for room in (0..model.arcs()).flat_map(|arc| problem.rooms(arc)) {
        match room.to_i64() {
            Some(room) => total += i128::from(room),
            None if room.is_finite() => (whole, largest) = (false, largest.max(room.to_f64())),
            None => {}
        }
    }
    if !whole {
        return problem.solve_real(largest.max(total as f64));
    }
    // Only a path without a limit lets all of this pass.
    let offer = total + 1;
    let to_units = |room: Number| room.to_i64().map_or(offer, i128::from);
    let answer = match offer {
        ..0x4000_0000 => problem.run::<i32, T>(offer, to_units, Number::Integer, 0)?,
        0x4000_0000..0x4000_0000_0000_0000 => {
            problem.run::<i64, T>(offer, to_units, Number::Integer, 0)?
        }
        _ => problem.run::<i128, T>(offer, to_units, Number::Integer, 0)?,
    };
    Ok(answer.unwrap_or(MaxFlow::none(Outcome::Unbounded)))
}

/// `real` × 2^`power`, for powers that no single double holds.
fn shifted(real: f64, power: i32) -> f64 {
    real * 2f64.powi(power / 2) * 2f64.powi(power - power / 2)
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

    /// Starts with units that fit every capacity, and refines them while the flow is too small to
    /// show: a capacity of 1e30 then counts as no limit.
    fn solve_real<T: Value>(&self, largest: f64) -> Result<MaxFlow<T>> {
        const SUM_BITS: i32 = 31;
        const FINEST: i32 = -1074;
        let offer = 1i128 << BITS;
        let mut unit = (largest.log2() as i32 + 1 + SUM_BITS - BITS).max(FINEST);
        loop {
            let scaled = |room: Number| shifted(room.to_f64(), -unit);
            let mut rooms = (0..self.model.arcs()).flat_map(|arc| self.rooms(arc));
            let is_whole =
                |room| room == Number::ZERO || scaled(room).floor().max(1.0) == scaled(room);
            let least = if rooms.all(is_whole) {
                0
            } else {
                1 << SHARP_BITS
            };
            let to_units = |room| (scaled(room) as i128).min(offer);
            let from_units = |units| Number::Real(shifted(units as f64, unit));
            match self.run::<i128, T>(offer, to_units, from_units, least)? {
                Ok(answer) if answer.value.is_finite() => return Ok(answer),
                Ok(_) => fail!(Range, "the maximum flow exceeds the largest double"),
                Err(value) if value == offer => return Ok(MaxFlow::none(Outcome::Unbounded)),
                Err(value) => {
                    let bound = value + (1 << SUM_BITS);
                    unit = (unit + bound.ilog2() as i32 + 2 - BITS).max(FINEST);
                }
            }
        }
    }

    /// The flow if its value in units lies in `least..offer`, and otherwise that value.
    fn run<A: Width, T: Value>(
        &self,
        offer: i128,
        to_units: impl Fn(Number) -> i128,
        from_units: impl Fn(i128) -> Number,
        least: i128,
    ) -> Result<std::result::Result<MaxFlow<T>, i128>> {
        let model = self.model;
        let rooms = |arc| self.rooms(arc).map(|room| A::from_i128(to_units(room)));
        let mut solver = PushRelabel::new(
            [model.nodes(), model.arcs()],
            |arc| model.ends(arc),
            |arc| rooms(arc).into(),
        )?;
        let value = solver
            .run(self.source, self.sink, A::from_i128(offer))
            .to_i128();
        if !(least..offer).contains(&value) {
            return Ok(Err(value));
        }
        let mut units = mapped((0..model.arcs()).map(|arc| match model.ends(arc) {
            (start, end) if start == end => A::ZERO,
            _ => rooms(arc)[0] - solver.room(arc),
        }))?;
        let (reached, mut excess) = (solver.source_side()?, solver.excesses()?);
        drop(solver);
        acyclic::settle(model, &mut units, &mut excess)?;
        let mut flow = with_capacity(model.arcs())?;
        for units in units {
            flow.push(fit("an arc's flow", from_units(units.to_i128()))?);
        }
        let side = (0..model.nodes()).filter(|&node| reached[node]);
        Ok(Ok(MaxFlow {
            outcome: Outcome::Optimal,
            value: from_units(value),
            flow,
            source_side: collected(side.map(|node| model.number(node)))?,
        }))
    }
}
