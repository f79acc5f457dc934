//! Whether an answer in a coarse unit of cost is as accurate as promised, and what to try if not.

use super::{HUBS, Problem, state_ends};
use crate::error::Result;
use crate::flow::{Move, NONE, Partition, Width};
use crate::memory::{Grow, collected};
use crate::network::{Model, Values};
use crate::number::Number;
use crate::options::Options;
use crate::scale::{
    BITS_OF_EACH, BITS_OF_MEAN, Focus, Grain, Literal, Scale, Unit, exponent_of, shifted,
};

/// An answer tells something of the next if the mean cost that it pays has this many bits.
const TELLING_BITS: i32 = 10;

/// The numbers must be read in another way.
pub(crate) struct Doubt {
    pub literal: Literal,
    /// Whether the answer is worth going on from.
    pub is_near: bool,
}

/// Holds every arc whose cost is too small to make up for `ties` units, possibly with repeats.
pub(super) struct SmallCosts {
    ties: usize,
    arcs: Vec<u32>,
}

/// Without ties, only costs that have been rounded matter.
#[inline(always)]
fn is_small(cost: f64, ties: usize, least_sharp: f64) -> bool {
    cost.abs() < least_sharp * (ties + 1) as f64 && (ties > 0 || cost != 0.0)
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
        self.scale.costs.grain != Grain::Fine || self.scale.amounts.is_vast
    }

    pub fn doubt_optimum(&mut self, model: &Model, options: &Options) -> Result<Option<Doubt>> {
        if let Some(literal) = self.refute_plenty(model) {
            let is_near = false;
            return Ok(Some(Doubt { literal, is_near }));
        }
        match self.scale.costs.grain {
            Grain::Fine => Ok(None),
            Grain::Draft(spare) => Ok((self.small_costs_tie(model, 1 << spare)?)
                .then(|| self.refocused(Focus::Finest, true))),
            Grain::Sketch => {
                let paid = self.paid(model);
                let is_near =
                    !paid.has_capped && self.has_bits(paid.total / paid.amount, TELLING_BITS);
                Ok(Some(self.refocused(Focus::Finest, is_near)))
            }
            Grain::Window([smallest, _]) => self.doubt_window(model, options, smallest as usize),
        }
    }

    /// Costs are rounded against the objective, so only a cap can make a cycle seem to pay.
    pub fn doubt_cycle(&self, model: &Model, cycle: &[Move]) -> Option<Doubt> {
        if let Some(literal) = self.refute_cycle(model, cycle) {
            let is_near = false;
            return Some(Doubt { literal, is_near });
        }
        let costs = cycle
            .iter()
            .map(|step| model.cost(self.origin[step.arc()] as usize));
        let capped = costs.filter(|&cost| self.scale.costs.is_capped(cost));
        let top = capped.map(|cost| exponent_of(cost.to_f64())).max()?;
        let focus = self.scale.literal.focus.on_paid(top, 0, true);
        Some(self.refocused(focus, false))
    }

    fn refocused(&self, focus: Focus, is_near: bool) -> Doubt {
        let literal = Literal {
            focus,
            ..self.scale.literal
        };
        Doubt { literal, is_near }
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

    fn doubt_window(
        &self,
        model: &Model,
        options: &Options,
        smallest: usize,
    ) -> Result<Option<Doubt>> {
        let (paid, costs) = (self.paid(model), &self.scale.costs);
        let mean = match paid.amount > 0.0 {
            true => paid.total / paid.amount,
            false => model.cost(smallest).to_f64().abs(),
        };
        let mean = mean.clamp(f64::from_bits(1), 1.0);
        if !paid.has_capped && self.has_bits(mean, BITS_OF_MEAN) {
            return Ok(None);
        }
        let [top, typical] = [paid.largest.max(mean), mean].map(exponent_of);
        let focus = (self.scale.literal.focus).on_paid(top, typical, paid.has_capped);
        let mut doubt = self.refocused(focus, false);
        if paid.has_capped {
            return Ok(Some(doubt));
        }
        let next = Scale::survey(model, options, doubt.literal).costs;
        doubt.is_near = self.has_bits(mean, TELLING_BITS) && next.squeeze == costs.squeeze;
        let is_finer = match (next.unit, costs.unit) {
            (Unit::Binary(next), Unit::Binary(held)) => next > held,
            _ => true,
        };
        Ok((is_finer || next.grain == Grain::Fine).then_some(doubt))
    }

    fn least_sharp_cost(&self) -> f64 {
        self.scale.costs.unit.real(shifted(1.0, BITS_OF_EACH))
    }

    pub(super) fn note_small_cost(&mut self, arc: usize, cost: Number) -> Result<()> {
        let (least_sharp, arcs) = (self.least_sharp_cost(), self.place.len());
        self.small_costs.take_if(|small| small.arcs.len() > arcs);
        match &mut self.small_costs {
            Some(small) if is_small(cost.to_f64(), small.ties, least_sharp) => {
                small.arcs.try_push(arc as u32)
            }
            _ => Ok(()),
        }
    }

    /// The ends of the arcs that are small beside `ties` units, and within that many of paying.
    fn tight_small_arcs(&mut self, model: &Model, ties: usize) -> Result<Vec<[u32; 2]>> {
        let least_sharp = self.least_sharp_cost();
        let mut small = match self.small_costs.take() {
            Some(small) if small.ties >= ties => small,
            _ => {
                let (ties, mut arcs) = (4 * ties, Vec::new());
                let mut see = |(arc, cost): (usize, f64)| match is_small(cost, ties, least_sharp) {
                    true => arcs.try_push(arc as u32),
                    false => Ok(()),
                };
                match model.cost.values() {
                    Values::Reals(costs) => costs.iter().copied().enumerate().try_for_each(see)?,
                    _ => (0..model.arcs())
                        .try_for_each(|arc| see((arc, model.cost(arc).to_f64())))?,
                }
                SmallCosts { ties, arcs }
            }
        };
        small.arcs.sort_unstable();
        small.arcs.dedup();
        let is_tight = |&arc: &usize| match self.slot(arc) {
            Some(slot) => self.is_within(slot, ties),
            None => (self.reserved_cost(model, arc, &self.state.price))
                .is_some_and(|cost| cost <= W::of(ties as i64)),
        };
        let arcs = small.arcs.iter().map(|&arc| arc as usize);
        let arcs = arcs.filter(|&arc| is_small(model.cost(arc).to_f64(), ties, least_sharp));
        let ends = collected(arcs.filter(is_tight).map(|arc| state_ends(model, arc)));
        self.small_costs = Some(small);
        ends
    }

    fn is_within(&self, slot: usize, units: usize) -> bool {
        let state = &self.state;
        state.lower(slot) < state.upper[slot]
            && state.reduced_cost(slot).magnitude() <= W::of(units as i64)
    }

    /// Each tight arc whose cost is blurred may pay by up to a unit. The accuracy promised for any
    /// cost that is not small makes up for them all, so only a cycle of small costs can pay.
    fn small_costs_tie(&mut self, model: &Model, most_ties: usize) -> Result<bool> {
        let ties = self.tight_small_arcs(model, 0)?.len();
        if ties == 0 || ties >= most_ties {
            return Ok(ties > 0);
        }
        let mut ends = self.tight_small_arcs(model, ties)?;
        for &slot in self.slack.iter().chain(&self.penalty) {
            if self.is_within(slot as usize, ties) {
                ends.try_push(self.state.ends[slot as usize])?;
            }
        }
        let mut trees = Partition::new(self.supply.len() + HUBS)?;
        Ok(!ends.into_iter().all(|ends| trees.unite(ends)))
    }
}
