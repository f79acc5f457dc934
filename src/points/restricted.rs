//! The restricted problem: the transport on its active pairs, as a network of whole numbers.
//!
//! The network's costs are the slacks under prices that were known before, so they are small, and its
//! prices are corrections to those. Each point also has an artificial arc to or from a hub, at a
//! penalty. That makes the network feasible, and keeps each correction within the penalty, as in the
//! boxstep method (Marsten, Hogan and Blankenship, 1975).

use std::ops::ControlFlow;

use super::abort::{Abort, Attempt};
use super::cells::Cells;
use super::level::{DUMMIES, Level};
use super::oracle::Pair;
use super::prices::{Arc, Prices};
use super::sites::Shipment;
use crate::error::Result;
use crate::flow::{Meter, Partition};
use crate::memory::{Grow, collected, copied, filled, mapped};
use crate::network::Field;
use crate::options::{Method, Options, Repair};
use crate::outcome::Outcome;
use crate::plan::points::{self as plan, MOST_PENALTY_BITS, Resolution};
use crate::scale::shifted;
use crate::solver::Network;

/// Slacks are capped at this many bits. That is above any two penalties, so a capped arc is not used.
const MOST_BITS: i32 = MOST_PENALTY_BITS + 3;
/// The penalty on the artificial arcs of the dummy nodes: above that of a point, and below the cap.
const DUMMY_PENALTY: i64 = 1 << (MOST_PENALTY_BITS + 2);
/// Known prices are moved until no negative slack has more bits than this.
const DEEPEST_BITS: i32 = MOST_PENALTY_BITS - 2;
/// A pair whose slack is above this many penalties is left out, until a search brings it back.
const FAR: f64 = 256.0;

pub(super) struct Restricted<'a> {
    level: &'a Level,
    /// Its nodes are the points, the dummy nodes and the hub. Its arcs are an artificial one for each
    /// node but the hub, the dummy arcs and the pairs.
    network: Network,
    method: Method,
    /// How the first solve goes on from the start that it has been given, if any.
    first_repair: Repair,
    /// The work of all its cold solves.
    cold_work: u64,
    known: Prices,
    /// The network's prices, after a solve.
    corrections: Vec<i64>,
    /// What each point's penalty is multiplied by.
    factors: &'a [f64],
    resolution: Resolution,
    pub dummy_arcs: Vec<Arc>,
    pub pairs: Vec<Pair>,
}

impl<'a> Restricted<'a> {
    pub fn new(
        level: &'a Level,
        mut known: Prices,
        resolution: Resolution,
        factors: &'a [f64],
        mut pairs: Vec<Pair>,
        meter: &mut Meter,
    ) -> Attempt<Self> {
        let (dummy_arcs, [rows, _]) = (level.dummy_arcs()?, level.counts());
        let arc = |&Pair { ends, cost }: &Pair| Arc {
            ends: [ends[0], rows as u32 + ends[1]],
            cost,
        };
        known.resolve(resolution.step())?;
        let arcs = dummy_arcs.iter().copied().chain(pairs.iter().map(arc));
        level.lift_slacks(&mut known, arcs, shifted(resolution.step(), DEEPEST_BITS))?;
        pairs.retain(|pair| {
            let [start, end] = arc(pair).ends.map(|node| factors[node as usize]);
            known.slack(arc(pair)) < FAR * resolution.penalty * start.max(end)
        });
        let (mut supply, points) = (level.supplies()?, level.points());
        let hub = supply.len() as i32;
        supply.try_push(0)?;
        let sends = |node: usize| match node.checked_sub(points) {
            None => node < rows,
            Some(dummy) => [level.relaxation.larger == 1, false, true][dummy],
        };
        let mut arcs = Arcs::default();
        let penalties = penalties(factors, resolution).chain([DUMMY_PENALTY; DUMMIES]);
        for (node, penalty) in (0..hub).zip(penalties) {
            arcs.push(
                [[hub, node], [node, hub]][usize::from(sends(node as usize))],
                penalty,
            )?;
        }
        arcs.extend(dummy_arcs.iter().copied(), &known, resolution)?;
        arcs.extend(pairs.iter().map(arc), &known, resolution)?;
        let mut network = arcs.network(&supply)?;
        let method = plan::method(level.counts(), level.total(0).max(level.total(1)));
        let mut first_repair = Repair::Auto;
        let began = meter.work();
        if method == Method::Paths
            && dummy_arcs.is_empty()
            && let Some(cells) = Cells::new(&arcs, &supply, level.counts(), hub as usize)?
        {
            let [flows, prices] = cells.solve(meter)?;
            network.set_start(Some(&flows), Some(&prices))?;
            first_repair = Repair::Paths;
        }
        Ok(Self {
            level,
            network,
            method,
            first_repair,
            cold_work: meter.work() - began,
            known,
            corrections: Vec::new(),
            factors,
            resolution,
            dummy_arcs,
            pairs,
        })
    }

    /// Adds pairs, and changes the penalty.
    pub fn extend(&mut self, pairs: &[Pair], penalty: f64) -> Result<()> {
        self.resolution.penalty = penalty;
        let penalties = mapped(penalties(self.factors, self.resolution))?;
        self.network.set(Field::Cost, None, &penalties)?;
        let (known, mut arcs) = (&self.known, Arcs::default());
        let new = pairs.iter().map(|pair| known.arc(pair.ends, pair.cost));
        arcs.extend(new, known, self.resolution)?;
        (self.network).add_arcs(&arcs.start, &arcs.end, Some(&arcs.cost), None, None)?;
        pairs.iter().try_for_each(|&pair| self.pairs.try_push(pair))
    }

    /// Solves within the meter's limits, and gives up once the meter reads `deadline`. False if it has
    /// been stopped at its own `budget`.
    fn run(
        &mut self,
        repair: Repair,
        budget: Option<u64>,
        meter: &mut Meter,
        deadline: u64,
    ) -> Attempt<bool> {
        let (before, mut abort) = (meter.statistics, None);
        self.network.set_options(Options {
            repair,
            method: self.method,
            work_limit: budget,
            // A rival method seldom wins here, and the plan would depend on the count of threads.
            threads: 1,
            ..meter.options_for_part()
        })?;
        let outcome = self.network.solve_with(&mut |so_far| {
            meter.count_part(&before, so_far);
            abort = meter.poll().err().map(Abort::from);
            abort = (abort.take()).or((meter.work() > deadline).then_some(Abort::StartCold));
            (abort.as_ref()).map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
        })?;
        meter.count_part(&before, &self.network.statistics());
        match outcome {
            Outcome::Optimal | Outcome::WorkLimit if meter.work() > deadline => {
                Err(Abort::StartCold)
            }
            Outcome::Optimal | Outcome::WorkLimit => {
                Ok(meter.poll().map(|()| outcome == Outcome::Optimal)?)
            }
            other => Err(abort.unwrap_or(Abort::Outcome(other))),
        }
    }

    /// Gives the corrected prices. Corrections count from their median, so that most prices stay small.
    /// Each solve but the first is a `repair`, which gives way to a cold solve if it takes long.
    pub fn solve(
        &mut self,
        repair: Option<Repair>,
        meter: &mut Meter,
        deadline: u64,
    ) -> Attempt<Prices> {
        let budget = repair.map(|_| plan::warm_budget(self.cold_work));
        let is_done = self.run(repair.unwrap_or(self.first_repair), budget, meter, deadline)?;
        if !is_done {
            self.network.forget();
            self.run(Repair::Auto, None, meter, deadline)?;
        }
        if !is_done || repair.is_none() {
            self.cold_work += self.network.statistics().work;
        }
        self.corrections = self.network.values(Field::Price)?;
        let (points, relaxation) = (self.level.points(), self.level.relaxation);
        let mut sorted = copied(&self.corrections[..points])?;
        let median = *sorted.select_nth_unstable(points / 2).1;
        let is_unmatched = relaxation.unmatched > 0;
        let has_arcs = [
            relaxation.is_relaxed[relaxation.larger],
            is_unmatched,
            is_unmatched,
        ];
        let mut prices = self.known.try_clone()?;
        for node in (0..points + DUMMIES).filter(|&node| node < points || has_arcs[node - points]) {
            let mut rest = self.corrections[node] - median;
            while rest != 0 {
                let part = rest as f64;
                prices.add(node, self.resolution.unit.real(part))?;
                rest -= part as i64;
            }
        }
        Ok(prices)
    }

    /// Whether the network too would gain by the pair. If not, its cost there has been capped.
    pub fn would_gain_by(&self, pair: &Pair) -> bool {
        let arc = self.known.arc(pair.ends, pair.cost);
        let [start, end] = arc.ends.map(|node| self.corrections[node as usize]);
        in_units(self.known.slack(arc), self.resolution) + end < start
    }

    /// The units that go through the hub.
    pub fn artificial_flow(&self) -> Result<i64> {
        let mut flows = filled(self.level.points() + DUMMIES, 0i64)?;
        self.network.get(Field::Flow, None, &mut flows)?;
        Ok(flows.iter().sum::<i64>() / 2)
    }

    /// The pairs that ship. They form no cycle, or they might not fit the caller's arrays.
    pub fn shipments(&mut self, meter: &mut Meter) -> Attempt<Vec<Shipment>> {
        let (shipments, mut joined) = (self.used_pairs()?, Partition::new(self.level.points())?);
        if (shipments.iter()).all(|used| joined.unite(self.known.arc(used.ends, 0.0).ends)) {
            return Ok(shipments);
        }
        // A repair by paths has left a cycle of tied costs.
        self.network.set_basis(&self.network.basis()?)?;
        self.run(Repair::Pivots, None, meter, u64::MAX)?;
        Ok(self.used_pairs()?)
    }

    pub fn used_pairs(&self) -> Result<Vec<Shipment>> {
        let flows = self.network.values::<i64>(Field::Flow)?;
        let pairs = (self.pairs.iter()).zip(&flows[flows.len() - self.pairs.len()..]);
        let used = pairs.filter(|(_, units)| **units > 0);
        collected(used.map(|(&Pair { ends, cost }, &units)| Shipment { ends, units, cost }))
    }

    pub fn used_dummy_arcs(&self) -> Result<Vec<Arc>> {
        let flows = self.network.values::<i64>(Field::Flow)?;
        let arcs = (self.dummy_arcs.iter()).zip(&flows[self.level.points() + DUMMIES..]);
        collected(arcs.filter(|(_, units)| **units > 0).map(|(&arc, _)| arc))
    }
}

#[derive(Default)]
pub(super) struct Arcs {
    pub start: Vec<i32>,
    pub end: Vec<i32>,
    pub cost: Vec<i64>,
}

impl Arcs {
    pub fn network(&self, supply: &[i64]) -> Result<Network> {
        let Self { start, end, cost } = self;
        Network::new(supply.len(), start, end, Some(cost), None, Some(supply), 0)
    }

    pub fn push(&mut self, [start, end]: [i32; 2], cost: i64) -> Result<()> {
        self.start.try_push(start)?;
        self.end.try_push(end)?;
        self.cost.try_push(cost)
    }

    fn extend(
        &mut self,
        mut arcs: impl Iterator<Item = Arc>,
        known: &Prices,
        resolution: Resolution,
    ) -> Result<()> {
        arcs.try_for_each(|arc| {
            let cost = in_units(known.slack(arc), resolution);
            self.push(arc.ends.map(|node| node as i32), cost)
        })
    }
}

fn in_units(slack: f64, resolution: Resolution) -> i64 {
    let most = shifted(1.0, MOST_BITS);
    resolution.unit.measure(slack).clamp(-most, most).round() as i64
}

fn penalties(factors: &[f64], resolution: Resolution) -> impl ExactSizeIterator<Item = i64> {
    let penalty = move |factor: &f64| in_units(resolution.penalty * factor, resolution);
    (factors.iter()).map(move |factor| penalty(factor).min(1 << MOST_PENALTY_BITS))
}
