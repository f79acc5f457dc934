//! An optimum in the caller's numbers.

use super::Answers;
use crate::error::{Result, format};
use crate::flow::{Huge, Width, close_gaps};
use crate::methods::StateWidth;
use crate::network::Model;
use crate::number::{Number, Value};
use crate::options::{Balance, Options};
use crate::passes;
use crate::problem::{HUBS, SLACK_HUB, state_ends};
use crate::scale::{BITS_OF_EACH, ERROR_BITS, Precision, Unit, shifted};

impl<W: Width> Answers<'_, W> {
    #[inline(always)]
    pub fn flow(&self, model: &Model, arc: usize) -> Number {
        self.flow_number(model, arc, self.flow_units(arc))
    }

    #[inline(always)]
    fn flow_units(&self, arc: usize) -> W {
        self.problem
            .slot(arc)
            .map_or(W::ZERO, |slot| self.problem.state.flow[slot])
    }

    /// What a node's outflow − inflow lacks of the nearest that its supply allows.
    pub fn missed_supply(&self, node: usize) -> Number {
        let (net, [least, greatest]) = (self.outflow_units(node), self.problem.outflow_range(node));
        (self.problem.scale.amounts).number(net.clamp(least, greatest) - net)
    }

    pub fn outflow(&self, node: usize) -> Number {
        self.problem.scale.amounts.number(self.outflow_units(node))
    }

    fn outflow_units(&self, node: usize) -> W {
        self.problem.outflow(node) - self.problem.state.excess[node + HUBS]
    }

    /// The reduced cost of raising a node's outflow − inflow; zero if that cannot vary.
    pub fn node_reduced_cost(&self, prices: &[W], node: usize) -> Number {
        self.problem.slack_slot(node).map_or(Number::ZERO, |slot| {
            let hub = self.problem.state.ends[slot]
                .into_iter()
                .fold(u32::MAX, u32::min);
            (self.problem.scale.costs).number(prices[node + HUBS] - prices[hub as usize])
        })
    }

    /// The quick way to many of the first flows. False, with nothing written, if it does not apply.
    pub fn read_flows<T: Value>(&self, model: &Model, options: &Options, values: &mut [T]) -> bool {
        let threads = passes::threads_for(options.threads, values.len());
        if self.problem.scale.amounts.unit == Unit::WHOLE && W::BITS <= 128 {
            self.read_slots(values, threads, |_, flow| Number::Integer(flow.to_i128()))
        } else {
            // An arc without a slot may have a bound that was rounded to zero.
            !self.problem.scale.amounts.under_resolved.bound
                && self.read_slots(values, threads, |arc, flow| {
                    self.flow_number(model, arc, flow)
                })
        }
    }

    #[inline(always)]
    fn read_slots<T: Value>(
        &self,
        values: &mut [T],
        threads: usize,
        number: impl Fn(usize, W) -> Number,
    ) -> bool {
        let count = values.len();
        let slots = self
            .problem
            .origin
            .iter()
            .zip(&self.problem.state.flow)
            .filter(|(arc, _)| (**arc as usize) < count);
        let flows =
            slots.map(|(&arc, &flow)| (arc as usize, T::from_number(number(arc as usize, flow))));
        let is_quick =
            2 * count >= self.problem.origin.len() && flows.clone().all(|(_, flow)| flow.is_some());
        if is_quick {
            if self.problem.inactive.is_some() {
                passes::fill(threads, values, T::ZERO);
            }
            flows.for_each(|(arc, flow)| values[arc] = flow.unwrap_or(T::ZERO));
        }
        is_quick
    }

    /// A flow that rounding has carried past a bound is put back on it.
    #[inline(always)]
    pub(super) fn flow_number(&self, model: &Model, arc: usize, flow: W) -> Number {
        let flow = self.problem.scale.amounts.number(flow);
        match self.problem.scale.amounts.unit {
            Unit::Decimal(_) => flow,
            Unit::Binary(_) => match model.bounds(arc) {
                (lower, _) if flow < lower => lower,
                (_, capacity) if flow > capacity => capacity,
                _ => flow,
            },
        }
    }

    /// `prices` come from [`Self::prices`]. They count from the slack hub's if that has a meaning,
    /// and otherwise from the first node's.
    #[inline]
    pub fn price(&self, prices: &[W], node: usize) -> Number {
        let datum = match self.problem.balance {
            Balance::Exact if !self.problem.has_ranges => HUBS,
            Balance::Most => HUBS,
            _ => SLACK_HUB as usize,
        };
        self.problem
            .scale
            .costs
            .number(prices[node + HUBS] - prices[datum])
    }

    pub(super) fn reduced_units(&self, model: &Model, arc: usize, prices: &[W]) -> W {
        if let Some(cost) = self.problem.inactive_cost(model, arc, prices) {
            return cost;
        }
        let [start, end] = state_ends(model, arc).map(|node| prices[node as usize]);
        self.problem.scale.costs.rounded::<W>(model.cost(arc)).units + end - start
    }

    #[inline(always)]
    pub fn reduced_cost(&self, model: &Model, prices: &[W], arc: usize) -> Number {
        let (state, costs) = (&self.problem.state, &self.problem.scale.costs);
        let is_plain = costs.prohibitive == f64::INFINITY && costs.cap == f64::INFINITY;
        match self.problem.slot(arc) {
            _ if model.removed_arcs.contains(arc) => Number::ZERO,
            Some(slot) if is_plain => {
                let [start, end] = state.ends[slot];
                costs.number(state.cost[slot] + prices[end as usize] - prices[start as usize])
            }
            _ => self.reduced_cost_from_model(model, prices, arc),
        }
    }

    fn reduced_cost_from_model(&self, model: &Model, prices: &[W], arc: usize) -> Number {
        let reduced_cost = self
            .problem
            .scale
            .costs
            .number(self.reduced_units(model, arc, prices));
        match model.cost(arc) {
            prohibitive if self.problem.scale.costs.is_prohibitive(prohibitive) => {
                Number::Real(prohibitive.to_f64() + reduced_cost.to_f64())
            }
            costly if self.problem.scale.costs.is_capped(costly) => {
                let [start, end] = state_ends(model, arc).map(|node| prices[node as usize]);
                Number::Real(
                    costly.to_f64() + self.problem.scale.costs.number(end - start).to_f64(),
                )
            }
            _ => reduced_cost,
        }
    }

    /// The objective times ten to the returned power, if it is known exactly.
    fn exact_objective(&self) -> Option<(Huge, u32)> {
        let (Unit::Decimal(costs), Unit::Decimal(amounts)) = (
            self.problem.scale.costs.unit,
            self.problem.scale.amounts.unit,
        ) else {
            return None;
        };
        let (mut total, mut places) = (self.problem.objective.0, u32::from(costs + amounts));
        while places > 0 && total % Huge::TEN == Huge::ZERO {
            (total, places) = (total / Huge::TEN, places - 1);
        }
        Some((
            if self.problem.scale.costs.negated {
                -total
            } else {
                total
            },
            places,
        ))
    }

    /// The cost of putting flows back on the bounds that rounding has carried them past.
    fn cost_of_clamping(&self, model: &Model) -> f64 {
        if !self.problem.scale.amounts.under_resolved.bound {
            return 0.0;
        }
        let cost = |arc| {
            let rounded = self.problem.scale.amounts.number(self.flow_units(arc));
            let flow = self.flow(model, arc);
            (flow != rounded).then(|| model.cost(arc).to_f64() * (flow.to_f64() - rounded.to_f64()))
        };
        (0..model.arcs()).filter_map(cost).sum()
    }

    fn sum_of_doubles(&self, model: &Model) -> f64 {
        let sum = |shift: i32| {
            let terms = self.problem.flows().map(|(arc, flow)| {
                let flow = self.problem.scale.amounts.number(flow).to_f64();
                shifted(model.cost(arc as usize).to_f64(), -shift) * shifted(flow, -shift)
            });
            shifted(terms.fold(0.0, |sum, term| sum + term), 2 * shift)
        };
        // Terms that overflow may cancel.
        let total = Some(sum(0)).filter(|total| total.is_finite());
        total.unwrap_or_else(|| sum(540)) + self.cost_of_clamping(model)
    }

    pub fn objective(&self, model: &Model) -> Number {
        let real = |total: Huge| bnum::cast::As::as_::<f64>(total);
        if let Some((total, places)) = self.exact_objective() {
            return match i128::try_from(total) {
                Ok(total) if places == 0 => Number::Integer(total),
                _ => Number::Real(real(total) / (10i128.pow(places) as f64)),
            };
        }
        let is_under_resolved = match self.problem.scale.costs.precision {
            _ if self.problem.scale.amounts.is_vast => true,
            Precision::Fine => false,
            // The errors that are kept make up for the rounding of all but tiny costs.
            Precision::Partial => {
                self.problem.objective.0.abs() >> BITS_OF_EACH
                    <= self.problem.state.volume.to_huge()
            }
            Precision::StartOnly | Precision::Window(_) => true,
        };
        if is_under_resolved {
            return Number::Real(self.sum_of_doubles(model));
        }
        // Powers of two come last and together, so that nothing overflows on the way.
        let (mut total, mut exponent) = (
            real(self.problem.objective.0) + shifted(real(self.problem.objective.1), -ERROR_BITS),
            0,
        );
        for unit in [
            self.problem.scale.costs.unit,
            self.problem.scale.amounts.unit,
        ] {
            match unit {
                Unit::Decimal(_) => total = unit.real(total),
                Unit::Binary(bits) => exponent -= bits,
            }
        }
        if self.problem.scale.costs.negated {
            total = 0.0 - total;
        }
        Number::Real(shifted(total, exponent) + self.cost_of_clamping(model))
    }

    pub fn objective_text(&self, model: &Model) -> Result<String> {
        let Some((total, places)) = self.exact_objective() else {
            return format(format_args!("{}", self.objective(model)));
        };
        // The big integer's own formatting allocates in a way that can abort.
        let mut digits = [0; 160];
        let (mut rest, mut begin) = (total.abs(), digits.len());
        while rest > Huge::ZERO || digits.len() - begin <= places as usize {
            begin -= 1;
            digits[begin] = b'0' + bnum::cast::As::as_::<u8>(rest % Huge::TEN);
            rest /= Huge::TEN;
        }
        let digits = str::from_utf8(&digits[begin..]).unwrap_or_default();
        let (whole, fraction) = digits.split_at(digits.len() - places as usize);
        let (sign, point) = (
            if total < Huge::ZERO { "-" } else { "" },
            if places > 0 { "." } else { "" },
        );
        format(format_args!("{sign}{whole}{point}{fraction}"))
    }
}

impl<W: Width> Answers<'_, W> {
    /// Those of the basis if the flow is basic. [`Self::prepare_prices`] must have been called.
    pub fn prices(&self) -> &[W] {
        let basis = self
            .findings
            .basis
            .get()
            .filter(|_| self.problem.state.is_basic());
        let own = basis.map_or(&self.problem.state.price, |basis| &basis.price);
        self.findings.plain_prices.get().unwrap_or(own)
    }
}

impl<W: StateWidth> Answers<'_, W> {
    pub fn prepare_prices(&self, model: &Model) -> Result<()> {
        if self.problem.state.is_basic() {
            self.basis(model)?;
        }
        if self.problem.penalty.is_none() || self.findings.plain_prices.get().is_some() {
            return Ok(());
        }
        // No arc but the penalty's changes its sign if each gap shrinks to the largest cost.
        let plain = close_gaps(self.prices(), self.problem.largest_cost)?;
        self.findings.plain_prices.get_or_init(|| plain);
        Ok(())
    }
}
