//! The capacities of a maximum flow as exact integers, and its answer in the caller's numbers.

use super::preflow::{Problem, Solution};
use super::{MaxFlow, fit, negate};
use crate::error::{Result, fail};
use crate::memory::{collected, filled, mapped, with_capacity};
use crate::network::{Model, check_size};
use crate::number::{Number, Value};
use crate::outcome::Outcome;
use crate::scale::{Unit, exponent_of};

/// The bits that real capacities are mapped onto.
const BITS: i32 = 122;
/// A flow of this many bits is not changed by the rounding of every arc of a cut.
const RESOLVED_BITS: i32 = 84;

/// A maximum flow that lists only the arcs with flow.
pub(crate) struct SparseFlow<T> {
    /// Its flow is empty.
    pub answer: MaxFlow<T>,
    /// The arcs count from 0.
    pub carrying: Vec<(u32, T)>,
}

impl<T: Value> SparseFlow<T> {
    fn new(solution: Solution, unit: Unit, base: i32) -> Result<Self> {
        let Some(value) = solution.value.map(|value| unit.number(value)) else {
            let (answer, carrying) = (MaxFlow::none(Outcome::Unbounded), Vec::new());
            return Ok(Self { answer, carrying });
        };
        if !value.is_finite() {
            fail!(Range, "the maximum flow exceeds the largest double");
        }
        let mut carrying = with_capacity(solution.flow.len())?;
        for (arc, units) in solution.flow {
            carrying.push((arc, fit("an arc's flow", unit.number(units))?));
        }
        let side = (base..).zip(solution.source_side).filter(|node| node.1);
        let answer = MaxFlow {
            value,
            source_side: collected(side.map(|node| node.0))?,
            ..MaxFlow::none(Outcome::Optimal)
        };
        Ok(Self { answer, carrying })
    }

    pub fn into_dense(self, arcs: usize) -> Result<MaxFlow<T>> {
        let mut answer = self.answer;
        if answer.outcome == Outcome::Optimal {
            answer.flow = filled(arcs, T::ZERO)?;
            (self.carrying.into_iter()).for_each(|(arc, flow)| answer.flow[arc as usize] = flow);
        }
        Ok(answer)
    }
}

/// `i64::MAX` for no limit, and `None` for a fraction.
#[inline(always)]
fn whole(room: Number) -> Option<i64> {
    (room.to_i64()).or((room == Number::INFINITY).then_some(i64::MAX))
}

/// Solves without a model, if the capacities are whole and nothing is wrong with the arguments.
pub(super) fn of_arrays<T: Value>(
    nodes: usize,
    (start, end): (&[i32], &[i32]),
    capacity: &[T],
    terminals: [i32; 2],
    base: i32,
    wants_cut: bool,
) -> Result<Option<SparseFlow<T>>> {
    let [source, sink] = terminals.map(|node| node.wrapping_sub(base) as u32);
    let are_terminals = source != sink && (source.max(sink) as usize) < nodes;
    let are_alike = [end.len(), capacity.len()] == [start.len(); 2];
    if !(are_terminals
        && are_alike
        && matches!(base, 0 | 1)
        && check_size(nodes, start.len()).is_ok())
    {
        return Ok(None);
    }
    let converted;
    let ahead = match T::as_integers(capacity) {
        Some(integers) => integers,
        None if capacity
            .iter()
            .any(|room| whole(room.into_bound()).is_none()) =>
        {
            return Ok(None);
        }
        None => {
            converted = mapped(
                capacity
                    .iter()
                    .map(|room| whole(room.into_bound()).unwrap_or(0)),
            )?;
            &converted
        }
    };
    let problem = Problem {
        nodes,
        base,
        start,
        end,
        ahead,
        behind: &[],
        source,
        sink,
        wants_cut,
    };
    (problem
        .solve()?
        .map(|solution| SparseFlow::new(solution, Unit::WHOLE, base)))
    .transpose()
}

/// Costs and supplies are ignored. A negative lower bound is room against the arc, and a bound that
/// excludes zero is relaxed to zero.
pub(super) fn of_model<T: Value>(
    model: &Model,
    source: usize,
    sink: usize,
) -> Result<SparseFlow<T>> {
    let arcs = 0..model.arcs();
    let posed = Posed {
        model,
        start: mapped(arcs.clone().map(|arc| model.ends(arc).0 as i32))?,
        end: mapped(arcs.clone().map(|arc| model.ends(arc).1 as i32))?,
        has_room_behind: arcs
            .into_iter()
            .any(|arc| model.bounds(arc).0 < Number::ZERO),
        terminals: [source as u32, sink as u32],
    };
    let (solution, unit) = posed.solve()?;
    SparseFlow::new(solution, unit, model.base)
}

struct Posed<'a> {
    model: &'a Model,
    start: Vec<i32>,
    end: Vec<i32>,
    has_room_behind: bool,
    terminals: [u32; 2],
}

impl Posed<'_> {
    /// The capacities along the arcs, or against them.
    fn rooms(&self, is_behind: bool) -> impl ExactSizeIterator<Item = Number> + Clone {
        let arcs = if is_behind && !self.has_room_behind {
            0
        } else {
            self.model.arcs()
        };
        (0..arcs).map(move |arc| {
            let (lower, capacity) = self.model.bounds(arc);
            match if is_behind { negate(lower) } else { capacity } {
                Number::Integer(room) => Number::Integer(room.max(0)),
                Number::Real(room) => Number::Real(room.max(0.0)),
            }
        })
    }

    fn all_rooms(&self) -> impl Iterator<Item = Number> {
        self.rooms(false).chain(self.rooms(true))
    }

    fn run<R, S>(
        &self,
        units: impl Fn(Number) -> R,
        run: impl FnOnce(&Problem<R>) -> Result<S>,
    ) -> Result<S> {
        run(&Problem {
            nodes: self.model.nodes(),
            base: 0,
            start: &self.start,
            end: &self.end,
            ahead: &mapped(self.rooms(false).map(&units))?,
            behind: &mapped(self.rooms(true).map(&units))?,
            source: self.terminals[0],
            sink: self.terminals[1],
            wants_cut: true,
        })
    }

    /// Real capacities start in a unit that fits them all. It is refined while the flow is too small
    /// to show: a capacity of 1e30 then counts as no limit.
    fn solve(&self) -> Result<(Solution, Unit)> {
        const SUM_BITS: i32 = 31;
        const FINEST: i32 = 1074;
        if self.all_rooms().all(|room| whole(room).is_some()) {
            let solution = self.run(|room| whole(room).unwrap_or(0), |problem| problem.solve())?;
            return Ok((solution.expect("a model is valid"), Unit::WHOLE));
        }
        let finite = self.all_rooms().filter(|room| room.is_finite());
        let (largest, offer) = (
            finite.map(Number::to_f64).fold(0.0, f64::max),
            1i128 << BITS,
        );
        let mut exponent = (BITS - SUM_BITS - 1 - exponent_of(largest)).min(FINEST);
        loop {
            let unit = Unit::Binary(exponent);
            let scaled = |room: Number| unit.measure(room.to_f64());
            let solution = self.run(
                |room| scaled(room) as i128,
                |problem| problem.run::<i128>(offer),
            )?;
            let is_whole =
                |room| room == Number::ZERO || scaled(room).floor().max(1.0) == scaled(room);
            let value = solution.value.unwrap_or(offer);
            if value >= 1 << RESOLVED_BITS || self.all_rooms().all(is_whole) {
                return Ok((solution, unit));
            }
            let bound = value + (1 << SUM_BITS);
            exponent = (exponent + BITS - 2 - bound.ilog2() as i32).min(FINEST);
        }
    }
}
