//! Whether an answer in a coarse unit of cost is as accurate as promised, and what to try if not.

use super::Problem;
use crate::error::Result;
use crate::flow::{Move, NONE, Width};
use crate::memory::{Grow, collected};
use crate::network::{Model, Values};
use crate::number::Number;
use crate::options::Options;
use crate::passes;
use crate::scale::{
    Assumptions, BITS_OF_EACH, BITS_OF_MEAN, Precision, Scale, Target, Unit, exponent_of, shifted,
};

/// An answer is a useful start in a finer unit if the mean cost that it pays has this many bits.
const USEFUL_BITS: i32 = 10;

/// An answer that does not stand, and the scaling assumptions under which to solve again.
pub(crate) struct Doubt {
    pub assumptions: Assumptions,
    /// Whether the next solve should start warm from this answer.
    pub is_near: bool,
}

/// The sizes of the costs on the arcs that carry flow.
#[derive(Default)]
struct Paid {
    largest: f64,
    total: f64,
    amount: f64,
    has_capped: bool,
}

impl<W: Width> Problem<W> {
    /// Whether an answer must be checked.
    pub fn is_provisional(&self) -> bool {
        self.scale.costs.precision != Precision::Fine
            || self.scale.amounts.is_vast
            || self.may_under_resolve_routed()
    }

    /// `None` if the optimum stands. The under-resolved arcs must have been listed, and `price` is
    /// what the caller will see.
    pub fn doubt_optimum(&self, model: &Model, options: &Options, price: &[W]) -> Option<Doubt> {
        if let Some(assumptions) = self
            .refute_infinite_amount(model)
            .or_else(|| self.refute_routed())
        {
            let is_near = false;
            return Some(Doubt {
                assumptions,
                is_near,
            });
        }
        match self.scale.costs.precision {
            Precision::Fine => None,
            Precision::Partial => (self.has_tight_under_resolved_arc(model, price))
                .then(|| self.retargeted(Target::Finest, true)),
            Precision::StartOnly => {
                let paid = self.paid(model);
                let is_near =
                    !paid.has_capped && self.has_bits(paid.total / paid.amount, USEFUL_BITS);
                Some(self.retargeted(Target::Finest, is_near))
            }
            Precision::Window([smallest, _]) => {
                self.doubt_window(model, options, smallest as usize)
            }
        }
    }

    /// Costs are rounded against the objective, so only a cap can make a cycle seem negative.
    pub fn doubt_cycle(&self, model: &Model, cycle: &[Move]) -> Option<Doubt> {
        if let Some(assumptions) = self.refute_cycle(model, cycle) {
            let is_near = false;
            return Some(Doubt {
                assumptions,
                is_near,
            });
        }
        let arcs = cycle.iter().map(|step| self.origin[step.arc()]);
        let costs = arcs
            .filter(|&arc| arc != NONE)
            .map(|arc| model.cost(arc as usize));
        let capped = costs.filter(|&cost| self.scale.costs.is_capped(cost));
        let top = capped.map(|cost| exponent_of(cost.to_f64())).max()?;
        let target = self.scale.assumptions.target.on_paid(top, 0, true);
        Some(self.retargeted(target, false))
    }

    fn retargeted(&self, target: Target, is_near: bool) -> Doubt {
        let assumptions = Assumptions {
            target,
            ..self.scale.assumptions
        };
        Doubt {
            assumptions,
            is_near,
        }
    }

    fn has_bits(&self, size: f64, bits: i32) -> bool {
        self.scale.costs.unit.measure(size) >= shifted(1.0, bits)
    }

    fn paid(&self, model: &Model) -> Paid {
        let (state, mut paid) = (&self.state, Paid::default());
        let has_cap = self.scale.costs.cap != f64::INFINITY;
        for (slot, (&arc, &flow)) in self.origin.iter().zip(&state.flow).enumerate() {
            let is_raised = has_cap && flow != state.lower(slot);
            if arc == NONE || !(is_raised || flow != W::ZERO) {
                continue;
            }
            let (cost, flow) = (model.cost(arc as usize), flow.magnitude().to_f64());
            let size = cost.to_f64().abs();
            paid.has_capped |= is_raised && self.scale.costs.is_capped(cost);
            if size > 0.0 {
                paid.largest = paid.largest.max(size);
                (paid.total, paid.amount) = (paid.total + size * flow, paid.amount + flow);
            }
        }
        paid
    }

    fn doubt_window(&self, model: &Model, options: &Options, smallest: usize) -> Option<Doubt> {
        let (paid, costs) = (self.paid(model), &self.scale.costs);
        let mean = match paid.amount > 0.0 {
            true => paid.total / paid.amount,
            false => model.cost(smallest).to_f64().abs(),
        };
        let mean = mean.clamp(f64::from_bits(1), 1.0);
        if !paid.has_capped && self.has_bits(mean, BITS_OF_MEAN) {
            return None;
        }
        let [top, typical] = [paid.largest.max(mean), mean].map(exponent_of);
        let target = (self.scale.assumptions.target).on_paid(top, typical, paid.has_capped);
        let mut doubt = self.retargeted(target, false);
        if paid.has_capped {
            return Some(doubt);
        }
        let next = Scale::survey(model, options, doubt.assumptions).costs;
        doubt.is_near = self.has_bits(mean, USEFUL_BITS) && next.squeeze == costs.squeeze;
        let is_finer = match (next.unit, costs.unit) {
            (Unit::Binary(next), Unit::Binary(held)) => next > held,
            _ => true,
        };
        (is_finer || next.precision == Precision::Fine).then_some(doubt)
    }

    fn least_resolved_cost(&self) -> f64 {
        self.scale.costs.unit.real(shifted(1.0, BITS_OF_EACH))
    }

    /// Keeps the list of under-resolved arcs, if there is one, up to an edited cost.
    pub(super) fn note_under_resolved(&mut self, arc: usize, cost: Number) -> Result<()> {
        let (least_resolved, arcs) = (self.least_resolved_cost(), self.place.len());
        self.under_resolved
            .take_if(|under_resolved| under_resolved.len() > arcs);
        match &mut self.under_resolved {
            Some(under_resolved) if is_under_resolved(cost.to_f64(), least_resolved) => {
                under_resolved.try_push(arc as u32)
            }
            _ => Ok(()),
        }
    }

    /// Lists the arcs whose costs are rounded by more than is promised. False if there are none.
    /// The `setting` is that of the option for threads.
    pub fn list_under_resolved(&mut self, model: &Model, setting: usize) -> Result<bool> {
        if self.scale.costs.precision != Precision::Partial {
            return Ok(false);
        }
        let least_resolved = self.least_resolved_cost();
        let number =
            move |(arc, cost): (u32, f64)| is_under_resolved(cost, least_resolved).then_some(arc);
        let mut arcs = match (self.under_resolved.take(), model.cost.values()) {
            (Some(arcs), _) => arcs,
            (None, Values::Reals(costs)) => {
                let threads = passes::threads_for(setting, costs.len());
                passes::collect(threads, costs.len(), |arcs| {
                    (arcs.start as u32..)
                        .zip(costs[arcs].iter().copied())
                        .filter_map(number)
                })?
            }
            (None, _) => collected(
                (0..model.arcs()).filter_map(|arc| number((arc as u32, model.cost(arc).to_f64()))),
            )?,
        };
        arcs.retain(|&arc| is_under_resolved(model.cost(arc as usize).to_f64(), least_resolved));
        Ok(!self.under_resolved.insert(arcs).is_empty())
    }

    /// Costs are rounded up by less than a unit, so only an arc with a reduced cost of zero can
    /// have a negative one at its true cost.
    fn has_tight_under_resolved_arc(&self, model: &Model, price: &[W]) -> bool {
        let state = &self.state;
        let is_tight = |arc: usize| match self.slot(arc) {
            Some(slot) => {
                let [start, end] = state.ends[slot].map(|node| price[node as usize]);
                state.flow[slot] < state.upper[slot] && state.cost[slot] + end <= start
            }
            None => self
                .inactive_cost(model, arc, price)
                .is_some_and(|cost| cost <= W::ZERO),
        };
        self.under_resolved
            .iter()
            .flatten()
            .any(|&arc| is_tight(arc as usize))
    }
}

#[inline(always)]
fn is_under_resolved(cost: f64, least_resolved: f64) -> bool {
    cost.abs() < least_resolved && cost != 0.0
}
