//! Finding the arcs in reserve that pay, and giving them slots.

use super::reserve::{CLOSED, Reserve, rough};
use super::{Engine, HUBS};
use crate::error::Result;
use crate::flow::{Meter, NONE, Run, Width};
use crate::memory::{Grow, collected, filled, mapped};
use crate::network::Model;
use crate::paths::Cut;
use crate::starts::watch::Watch;
use crate::starts::working_set::{self, Pricer, ROUGH_LIMIT};

impl Reserve {
    /// Asks the watch list if it still holds. Otherwise prices all arcs, and if none pays, makes
    /// a new list unless such lists have lately been in vain.
    fn watched_violators(
        &mut self,
        model: &Model,
        pricer: &Pricer,
        pays: impl Fn(usize) -> bool,
        meter: &mut Meter,
    ) -> Result<Vec<u32>> {
        if let Some(mut watch) = self.watch.take()
            && let Some(strays) = watch.strays(pricer)?
        {
            for node in strays {
                watch.relist(
                    model,
                    self.list_incidence(model, meter)?,
                    pricer,
                    node,
                    meter,
                )?;
            }
            self.watching.record(true);
            return self.watch.insert(watch).violators(pricer, pays, meter);
        }
        let arcs = working_set::violators(model, pricer, pays, meter)?;
        if arcs.is_empty() && self.watching.allows_attempt() {
            // It counts as a failure until it has served.
            self.watching.record(false);
            self.watch = Watch::new(model, pricer, meter)?;
        }
        Ok(arcs)
    }
}

impl<W: Width> Engine<W> {
    fn pays(&self, model: &Model, arc: usize, price: &[W]) -> bool {
        self.reserved_cost(model, arc, price)
            .is_some_and(|cost| cost < W::ZERO)
    }

    fn admit(&mut self, model: &Model, arcs: Vec<u32>, meter: &mut Meter) -> Result<bool> {
        meter.add(20 * arcs.len());
        for arc in arcs.iter().map(|&arc| arc as usize) {
            if self.slot(arc).is_none() {
                self.activate(model, arc)?;
            }
        }
        Ok(!arcs.is_empty())
    }

    /// The first working set: each node's cheapest arcs.
    pub(super) fn admit_cheapest(&mut self, model: &Model, meter: &mut Meter) -> Run<()> {
        let prices = self.guess_prices(model, meter)?;
        let arcs = working_set::cheapest(
            model,
            &self.place,
            &prices,
            |arc| self.place[arc] < CLOSED,
            meter,
        )?;
        self.admit(model, arcs, meter)?;
        Ok(())
    }

    /// Admits the arcs that pay most at each node, or if there is a cut, those that relieve it.
    /// False if there is none.
    pub(super) fn admit_violators(
        &mut self,
        model: &Model,
        cut: Option<&Cut>,
        meter: &mut Meter,
    ) -> Result<bool> {
        let Some(reserve) = &mut self.reserve else {
            return Ok(false);
        };
        let (shift, (lowest, highest)) = (reserve.shift, self.state.price_range());
        let mut lifted = Vec::new();
        if let Some(cut) = cut {
            let lift = highest - lowest + self.dearest + W::ONE;
            lifted = crate::memory::copied(&self.state.price)?;
            cut.nodes
                .iter()
                .for_each(|&node| lifted[node as usize] += if cut.deficit { -lift } else { lift });
        }
        let price = if cut.is_some() {
            &lifted
        } else {
            &self.state.price
        };
        let (lowest, highest) = price[HUBS..]
            .iter()
            .fold((W::MAX, -W::MAX), |(low, high), &price| {
                (low.min(price), high.max(price))
            });
        let arcs = if model.nodes() > 0
            && (highest - lowest) >> shift < W::of(ROUGH_LIMIT.into()) - W::of(2)
        {
            let rough_price = mapped(
                price[HUBS..]
                    .iter()
                    .map(|&price| rough(price - lowest, shift)),
            )?;
            let pricer = Pricer {
                rough_cost: &self.place,
                rough_price: &rough_price,
                margin: i32::from(shift > 0),
            };
            let mut reserve = self.reserve.take().expect("checked above");
            let pays = |arc| self.pays(model, arc, price);
            let arcs = if self.is_cold || cut.is_some() {
                working_set::violators(model, &pricer, pays, meter)
            } else {
                reserve.watched_violators(model, &pricer, pays, meter)
            };
            self.reserve = Some(reserve);
            arcs?
        } else {
            meter.add(2 * model.arcs());
            self.exact_violators(model, price)?
        };
        // Only a pass that finds nothing vouches for every arc.
        let is_clean = arcs.is_empty() && cut.is_none();
        if let Some(reserve) = &mut self.reserve {
            reserve.is_doubtful = !is_clean;
            reserve.repriced.clear();
        }
        if let Some(paths) = &mut self.paths {
            paths.drift.clear_repriced();
        }
        self.admit(model, arcs, meter)
    }

    /// For prices too far apart for rough costs to say anything.
    fn exact_violators(&self, model: &Model, price: &[W]) -> Result<Vec<u32>> {
        let mut best = filled(2 * model.nodes(), (W::ZERO, NONE))?;
        for arc in 0..model.arcs() {
            if let Some(cost) = self
                .reserved_cost(model, arc, price)
                .filter(|&cost| cost < W::ZERO)
            {
                let (start, end) = model.ends(arc);
                for at in [2 * start as usize, 2 * end as usize + 1] {
                    best[at] = best[at].min((cost, arc as u32));
                }
            }
        }
        collected(
            best.into_iter()
                .map(|best| best.1)
                .filter(|&arc| arc != NONE),
        )
    }

    /// Admits the reserved arcs that an edit of their own cost has made pay.
    pub(super) fn admit_doubtful(&mut self, model: &Model, meter: &mut Meter) -> Result<()> {
        let Some(reserve) = &mut self.reserve else {
            return Ok(());
        };
        let mut repriced = std::mem::take(&mut reserve.repriced);
        reserve.is_doubtful |= repriced.all;
        repriced
            .listed
            .retain(|&arc| self.pays(model, arc as usize, &self.state.price));
        self.admit(model, repriced.listed, meter).map(drop)
    }

    /// A solve that ended early may have moved prices without a look at the reserve, and edits
    /// can discard the paths, which alone know where.
    pub(super) fn doubt_unchecked_prices(&mut self) {
        let are_checked = self.are_prices_checked();
        if let Some(reserve) = &mut self.reserve {
            reserve.is_doubtful |= !are_checked;
        }
    }

    pub(super) fn are_prices_checked(&self) -> bool {
        self.paths
            .as_ref()
            .is_none_or(|paths| paths.drift.is_checked())
    }

    /// As `admit_violators`, but looks only where paths have moved prices if that is quicker.
    pub(super) fn admit_near_repriced(&mut self, model: &Model, meter: &mut Meter) -> Result<bool> {
        let Some(reserve) = &mut self.reserve else {
            return Ok(false);
        };
        let nodes = self
            .paths
            .as_mut()
            .map_or(Some(&mut [][..]), |paths| paths.drift.repriced());
        let most = model.nodes() / if reserve.watch.is_some() { 256 } else { 16 };
        let Some(nodes) = nodes.filter(|nodes| !reserve.is_doubtful && nodes.len() <= most) else {
            return self.admit_violators(model, None, meter);
        };
        if nodes.is_empty() {
            return Ok(false);
        }
        nodes.sort_unstable();
        let mut nodes = crate::memory::copied(nodes)?;
        nodes.dedup();
        reserve.list_incidence(model, meter)?;
        let mut arcs = Vec::new();
        let (price, reserve) = (
            &self.state.price,
            self.reserve.as_ref().expect("checked above"),
        );
        let incidence = reserve.incidence.as_ref().expect("just built");
        for node in nodes
            .into_iter()
            .filter_map(|node| (node as usize).checked_sub(HUBS))
        {
            let mut looked_at = 0;
            incidence.each_arc(model, node, |arc, start, end| {
                looked_at += 2;
                let place = self.place[arc];
                let gap =
                    (price[start as usize + HUBS] - price[end as usize + HUBS]) >> reserve.shift;
                let may_pay =
                    place < CLOSED && (place == -ROUGH_LIMIT || W::of(place.into()) <= gap);
                if may_pay && self.pays(model, arc, price) {
                    arcs.try_push(arc as u32)
                } else {
                    Ok(())
                }
            })?;
            meter.add(looked_at);
        }
        if let Some(paths) = &mut self.paths {
            paths.drift.clear_repriced();
        }
        self.admit(model, arcs, meter)
    }
}
