//! The transport problem on some of its pairs, as a network of whole numbers.
//!
//! Costs are slacks under prices that were known before, so they are small. Every point can also
//! escape through a hub, at a toll. That makes the network feasible, and keeps its prices within the
//! toll of the known ones.

use super::grain::{Grain, MOST_TOLL_BITS};
use super::ground::Pair;
use super::pacer::{Going, Pacer};
use super::sites::Shipment;
use crate::error::Result;
use crate::flow::Partition;
use crate::memory::{Grow, collected, copied, filled, mapped};
use crate::network::Field;
use crate::options::{Options, Repair};
use crate::solver::Network;

/// Those of the rows and of the columns.
pub(super) type Prices = [Vec<f64>; 2];

/// A start, an end and a cost.
type Arc = (i32, i32, i64);

/// No slack counts as more. That is above any two tolls, so such a pair is never used.
const MOST_UNITS: f64 = (1u64 << 55) as f64;
/// The toll between the hub and a node that is no point. It keeps flow off such slacks.
const LAST_RESORT: i64 = 1 << 54;
/// Known prices are mended until no slack is further below zero.
const DEEPEST_UNITS: f64 = (1u64 << 50) as f64;

/// The weights of the points of two clouds.
pub(super) struct Level {
    pub clouds: [usize; 2],
    pub units: [Vec<i64>; 2],
    /// By side, whether units may go to a spare node for nothing, or come from it.
    pub spills: [bool; 2],
    /// The units that rounding the weights may have left without a partner nearby.
    pub dust: i64,
    /// The units of each side that are known to have no partner, whichever points they stay with.
    pub stranded: i64,
}

impl Level {
    pub fn counts(&self) -> [usize; 2] {
        self.units.each_ref().map(Vec::len)
    }

    /// Whether each side ships exactly its weights.
    pub fn is_closed(&self) -> bool {
        self.spills == [false; 2] && self.stranded == 0
    }

    fn surplus(&self) -> i64 {
        self.units[0].iter().sum::<i64>() - self.units[1].iter().sum::<i64>()
    }

    /// Moves the prices that lie more than `depth` beyond what a pair or the spare node allows.
    fn mend(&self, prices: &mut Prices, pairs: &[Pair], depth: f64) {
        let larger = usize::from(self.surplus() < 0);
        for side in (0..2).filter(|&side| self.spills[side]) {
            let sign = if side == larger { 1.0 } else { -1.0 };
            prices[side]
                .iter_mut()
                .filter(|price| sign * **price > depth)
                .for_each(|price| *price = 0.0);
        }
        for pair in pairs {
            if pair.slack(prices) < -depth {
                let ends = pair.ends.map(|end| end as usize);
                let lighter = usize::from(self.units[1][ends[1]] < self.units[0][ends[0]]);
                let side = if self.spills[1 - larger] {
                    larger
                } else {
                    lighter
                };
                prices[side][ends[side]] = pair.cost - prices[1 - side][ends[1 - side]];
            }
        }
    }
}

pub(super) struct Restricted {
    /// Its nodes are the rows, the columns, the hub, the spare node, and one for each side's stranded
    /// units. Its arcs are the escapes, those of the last three nodes, and the pairs.
    network: Network,
    known: Prices,
    /// The network's prices, after a solve.
    found: Vec<i64>,
    /// What each point's toll is multiplied by.
    sparseness: Vec<f64>,
    unit: f64,
    pub pairs: Vec<Pair>,
    has_spare: bool,
}

fn in_units(slack: f64, unit: f64) -> i64 {
    (slack / unit).clamp(-MOST_UNITS, MOST_UNITS).round() as i64
}

fn tolls(sparseness: &[f64], toll: f64, unit: f64) -> impl ExactSizeIterator<Item = i64> {
    sparseness
        .iter()
        .map(move |factor| in_units(toll * factor, unit).min(1 << MOST_TOLL_BITS))
}

fn arc(pair: &Pair, known: &Prices, unit: f64) -> Arc {
    let [row, column] = pair.ends.map(|end| end as i32);
    (
        row,
        known[0].len() as i32 + column,
        in_units(pair.slack(known), unit),
    )
}

fn unzipped(arcs: &[Arc]) -> Result<(Vec<i32>, Vec<i32>, Vec<i64>)> {
    let (start, end) = (
        mapped(arcs.iter().map(|arc| arc.0))?,
        mapped(arcs.iter().map(|arc| arc.1))?,
    );
    Ok((start, end, mapped(arcs.iter().map(|arc| arc.2))?))
}

impl Restricted {
    /// Pairs that are dearer than an escape are left out, until a search brings them back.
    pub fn new(
        level: &Level,
        mut known: Prices,
        Grain { unit, toll }: Grain,
        sparseness: &Prices,
        mut pairs: Vec<Pair>,
    ) -> Result<Self> {
        level.mend(&mut known, &pairs, DEEPEST_UNITS * unit);
        for price in known
            .iter_mut()
            .flatten()
            .filter(|price| price.abs() < unit * MOST_UNITS)
        {
            *price = (*price / unit).round() * unit;
        }
        let most = |pair: &Pair| {
            sparseness[0][pair.ends[0] as usize].max(sparseness[1][pair.ends[1] as usize])
        };
        pairs.retain(|pair| pair.slack(&known) < 256.0 * toll * most(pair));
        let sparseness = collected(sparseness.iter().flatten().copied())?;
        let ([rows, columns], [sent, taken]) = (level.counts(), &level.units);
        let (hub, spare) = ((rows + columns) as i32, (rows + columns + 1) as i32);
        let surplus = level.surplus();
        let supplies = sent.iter().copied().chain(taken.iter().map(|units| -units));
        let supply = collected(supplies.chain([0, -surplus, -level.stranded, level.stranded]))?;
        let escape = |(node, toll): (i32, i64)| match node < rows as i32 {
            true => (node, hub, toll),
            false => (hub, node, toll),
        };
        let to_spare = if surplus > 0 {
            (hub, spare)
        } else {
            (spare, hub)
        };
        let resorts = [to_spare, (hub, spare + 1), (spare + 2, hub)]
            .map(|(start, end)| (start, end, LAST_RESORT));
        let mut arcs = collected(
            (0..hub)
                .zip(tolls(&sparseness, toll, unit))
                .map(escape)
                .chain(resorts),
        )?;
        for (side, sign) in [(0, 1.0), (1, -1.0)]
            .into_iter()
            .filter(|side| level.spills[side.0])
        {
            for (node, price) in ((side * rows) as i32..).zip(&known[side]) {
                let worth = in_units(sign * price, unit);
                arcs.try_push(if surplus > 0 {
                    (node, spare, -worth)
                } else {
                    (spare, node, worth)
                })?;
            }
        }
        for side in (0..2).filter(|_| level.stranded > 0) {
            let (rest, highest) = (
                spare + 1 + side as i32,
                known[side]
                    .iter()
                    .fold(f64::MIN, |most, price| price.max(most)),
            );
            for (node, price) in ((side * rows) as i32..).zip(&known[side]) {
                let slack = in_units(highest - price, unit);
                arcs.try_push([(node, rest, slack), (rest, node, slack)][side])?;
            }
        }
        (pairs.iter()).try_for_each(|pair| arcs.try_push(arc(pair, &known, unit)))?;
        let (start, end, cost) = unzipped(&arcs)?;
        let network = Network::new(
            supply.len(),
            &start,
            &end,
            Some(&cost),
            None,
            Some(&supply),
            0,
        )?;
        let has_spare = level.spills.contains(&true);
        Ok(Self {
            network,
            known,
            found: Vec::new(),
            sparseness,
            unit,
            pairs,
            has_spare,
        })
    }

    fn points(&self) -> usize {
        self.known[0].len() + self.known[1].len()
    }

    fn set_repair(&mut self, repair: Repair) -> Result<()> {
        self.network.set_options(Options {
            repair,
            ..Options::default()
        })
    }

    pub fn extend(&mut self, pairs: &[Pair], toll: f64, repair: Repair) -> Result<()> {
        self.set_repair(repair)?;
        (self.network).set(
            Field::Cost,
            None,
            &mapped(tolls(&self.sparseness, toll, self.unit))?,
        )?;
        let (start, end, cost) = unzipped(&mapped(
            pairs.iter().map(|pair| arc(pair, &self.known, self.unit)),
        )?)?;
        self.network
            .add_arcs(&start, &end, Some(&cost), None, None)?;
        self.pairs.try_reserve(pairs.len())?;
        self.pairs.extend_from_slice(pairs);
        Ok(())
    }

    /// The prices count from the spare node's, or without one from the median change. The hub's can
    /// lie a whole toll away, and would cost them their last digits.
    pub fn solve(&mut self, pacer: &mut Pacer) -> Going<Prices> {
        pacer.solve(&mut self.network)?;
        self.found = self.network.values(Field::Price)?;
        let found = &self.found;
        let datum = match self.has_spare {
            true => found[self.points() + 1],
            false => {
                *copied(&found[..self.points()])?
                    .select_nth_unstable(self.points() / 2)
                    .1
            }
        };
        let side = |side: usize, sign: f64| {
            let changes = self.known[side]
                .iter()
                .zip(&found[side * self.known[0].len()..]);
            mapped(changes.map(|(known, found)| known + sign * (found - datum) as f64 * self.unit))
        };
        Ok([side(0, 1.0)?, side(1, -1.0)?])
    }

    /// Whether the network too would gain by the pair. If not, its slacks have lost too many digits.
    pub fn lacks(&self, pair: &Pair) -> bool {
        let (start, end, cost) = arc(pair, &self.known, self.unit);
        cost + self.found[end as usize] < self.found[start as usize]
    }

    /// The units that go through the hub, which are counted on their way in and out.
    pub fn escaped(&self) -> Result<i64> {
        let mut flows = filled(self.points() + 3, 0i64)?;
        self.network.get(Field::Flow, None, &mut flows)?;
        Ok(flows.iter().sum::<i64>() / 2)
    }

    /// They form no cycle, or they might not fit the caller's arrays. Paths can leave one where costs tie.
    pub fn shipments(&mut self, pacer: &mut Pacer) -> Going<Vec<Shipment>> {
        let (shipments, rows) = (self.used_pairs()?, self.known[0].len() as u32);
        let mut joined = Partition::new(self.points())?;
        if (shipments.iter()).all(|used| joined.unite([used.ends[0], rows + used.ends[1]])) {
            return Ok(shipments);
        }
        self.network.set_basis(&self.network.basis()?)?;
        self.set_repair(Repair::Pivots)?;
        pacer.solve(&mut self.network)?;
        Ok(self.used_pairs()?)
    }

    fn used_pairs(&self) -> Result<Vec<Shipment>> {
        let flows = self.network.values::<i64>(Field::Flow)?;
        let pairs = self
            .pairs
            .iter()
            .zip(&flows[flows.len() - self.pairs.len()..]);
        let used = pairs.filter(|(_, units)| **units > 0);
        collected(used.map(|(&Pair { ends, cost }, &units)| Shipment { ends, units, cost }))
    }
}
