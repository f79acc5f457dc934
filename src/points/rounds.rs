//! One level: rounds of solving some pairs and searching for those that are missing.

use super::descent::{Descent, Solved};
use super::grain::{self, Grain, median};
use super::ground::{Pair, Query, distinct};
use super::pacer::{Ending, Going};
use super::restricted::{Level, Prices, Restricted};
use super::sites::Shipment;
use crate::error::error;
use crate::memory::{copied, filled, mapped};
use crate::plan::points::{self as plan, MISFIT, MOST_NETWORKS, Next, Rounds, SPARSE, Start};

/// A toll beyond any path of the costs that are allowed.
const PROHIBITIVE_TOLL: f64 = 1e280;
/// The share of itself by which a price may have been rounded.
const ROUNDING: f64 = 1.0 / (1u64 << 49) as f64;

fn append(pairs: &mut Vec<Pair>, more: &[Pair]) -> Going<()> {
    pairs.try_reserve(more.len())?;
    pairs.extend_from_slice(more);
    Ok(())
}

/// By how much the slacks of each point's best pairs exceed a few times the `usual` one.
/// Where points are sparse,
/// prices are known less well.
fn sparseness(pairs: &[Pair], prices: &Prices, usual: f64) -> Going<Prices> {
    let mut factors = [
        filled(prices[0].len(), 1f64)?,
        filled(prices[1].len(), 1.0)?,
    ];
    for pair in pairs {
        let factor = pair.slack(prices) / (SPARSE * usual);
        for (factors, end) in factors.iter_mut().zip(pair.ends) {
            factors[end as usize] = factors[end as usize].max(factor);
        }
    }
    Ok(factors)
}

impl Descent<'_, '_> {
    /// Each point's pairs of least slack, the best first.
    fn best_pairs(
        &mut self,
        level: &Level,
        prices: &Prices,
        counts: [usize; 2],
    ) -> Going<Vec<Pair>> {
        let query = Query {
            clouds: level.clouds,
            prices: [&prices[0], &prices[1]],
            counts,
            limit: f64::INFINITY,
        };
        self.ground.search(query, self.pacer)
    }

    /// The rows' best pairs under these prices of the columns, and the highest prices of the rows
    /// that those allow.
    fn price_rows(
        &mut self,
        level: &Level,
        columns: Vec<f64>,
        count: usize,
    ) -> Going<(Vec<Pair>, Prices)> {
        let mut prices = [filled(level.counts()[0], 0.0)?, columns];
        let pairs = self.best_pairs(level, &prices, [count, 0])?;
        for pair in pairs.iter().rev() {
            prices[0][pair.ends[0] as usize] = pair.cost - prices[1][pair.ends[1] as usize];
        }
        Ok((pairs, prices))
    }

    /// How many of the `likely` pairs have far more slack than the `best`, or than the best had under
    /// the prices of coarse copies.
    fn misfits(&self, likely: &[Pair], best: &[Pair], prices: &Prices) -> Going<usize> {
        let usual = median(best.iter().map(|pair| pair.slack(prices)))?.unwrap_or(f64::INFINITY);
        let most =
            MISFIT * (usual.min(self.grain.toll / plan::COLD_TOLL)).max(self.grain.negligible());
        Ok(likely
            .iter()
            .filter(|pair| pair.slack(prices) > most)
            .count())
    }

    fn missing_pairs(
        &mut self,
        level: &Level,
        prices: &Prices,
        counts: [usize; 2],
        negligible: f64,
    ) -> Going<Vec<Pair>> {
        let lowered = |side: usize| {
            mapped(
                prices[side]
                    .iter()
                    .map(|price| price - price.abs() * ROUNDING),
            )
        };
        let (rows, columns) = (lowered(0)?, lowered(1)?);
        let query = Query {
            clouds: level.clouds,
            prices: [&rows, &columns],
            counts,
            limit: -negligible,
        };
        self.ground.search(query, self.pacer).map(distinct)
    }

    /// The `likely` shipments come near to a feasible plan. Without them, points whose costs tie
    /// would all pick the same partners.
    pub fn settle(
        &mut self,
        level: &Level,
        column_prices: Vec<f64>,
        likely: &[Shipment],
        start: Start,
        is_final: bool,
    ) -> Going<Solved> {
        let mut rounds = Rounds::new(level.counts(), start, is_final);
        let [of_rows, of_columns] = rounds.first_pairs();
        let (mut pairs, mut prices) = self.price_rows(level, column_prices, of_rows)?;
        let mut likely = distinct(mapped(
            likely
                .iter()
                .map(|&Shipment { ends, cost, .. }| Pair { ends, cost }),
        )?);
        self.ground.measure(level.clouds, &mut likely)?;
        if start == Start::EarlierSolve
            && plan::has_moved_far(self.misfits(&likely, &pairs, &prices)?, likely.len())
        {
            return Err(Ending::GivenUp);
        }
        append(
            &mut pairs,
            &self.best_pairs(level, &prices, [0, of_columns])?,
        )?;
        let paid = median(pairs.iter().map(|pair| pair.cost))?.unwrap_or(1.0);
        let slack = median(pairs.iter().map(|pair| pair.slack(&prices)))?.unwrap_or(paid);
        // Without prices, slacks tell how far the sets lie apart and not how their points differ.
        let is_fine = is_final || start == Start::Nothing;
        let mut grain = self.grain.next(paid, slack, rounds.first_toll(), is_fine);
        if start != Start::EarlierSolve {
            self.grain = grain;
        }
        let sparseness = sparseness(&pairs, &prices, slack)?;
        append(&mut pairs, &likely)?;
        let mut may_level = is_final && level.is_closed();
        for _ in 0..MOST_NETWORKS {
            let mut restricted =
                Restricted::new(level, prices, grain, &sparseness, distinct(pairs))?;
            let is_done;
            (prices, is_done) = self.run_rounds(level, &mut restricted, &mut rounds, &mut grain)?;
            if !is_done {
                (pairs, grain) = (restricted.pairs, grain.holding_toll());
                continue;
            }
            let shipments = restricted.shipments(self.pacer)?;
            let (paid, price) = grain::usual_sizes(&shipments, &prices)?;
            let mut is_settled = !is_final || grain.resolves(paid, price);
            if grain::dwarfs(price, paid) && std::mem::take(&mut may_level) {
                let mut levelled = [copied(&prices[0])?, copied(&prices[1])?];
                grain::level_prices(level, &mut levelled, &restricted.pairs, &shipments, price)?;
                // Clusters whose prices do depend on each other must stay as they are.
                if self
                    .missing_pairs(
                        level,
                        &levelled,
                        [1, 0],
                        grain.toll.max(price * 64.0 * ROUNDING),
                    )?
                    .is_empty()
                {
                    (prices, is_settled) = (levelled, false);
                }
            }
            if is_settled {
                return Ok(Solved {
                    shipments,
                    prices,
                    near: restricted.pairs,
                });
            }
            grain = grain.finer(paid, grain::usual_sizes(&shipments, &prices)?.1);
            pairs = restricted.pairs;
        }
        Err(error!(
            Precision,
            "the costs differ too much in size for prices in doubles"
        )
        .into())
    }

    /// Gives the latest prices, and false if the network must be built anew from them.
    fn run_rounds(
        &mut self,
        level: &Level,
        restricted: &mut Restricted,
        rounds: &mut Rounds,
        grain: &mut Grain,
    ) -> Going<(Prices, bool)> {
        let total = level.units[0].iter().sum::<i64>().max(1);
        loop {
            let prices = restricted.solve(self.pacer)?;
            let found =
                self.missing_pairs(level, &prices, rounds.more_pairs(), grain.negligible())?;
            let escaped = Some(restricted.escaped()?).filter(|&units| units > level.dust);
            match rounds.after(found.len(), escaped.unwrap_or(0) as f64 / total as f64) {
                Next::Done => return Ok((prices, true)),
                Next::GiveUp => return Err(Ending::GivenUp),
                Next::Round(_) if grain.toll > PROHIBITIVE_TOLL && found.is_empty() => {
                    return Err(Ending::Stranded(escaped.unwrap_or(0)));
                }
                Next::Round(factor) if grain.toll <= PROHIBITIVE_TOLL => grain.toll *= factor,
                Next::Round(_) => {}
            }
            if !grain.holds_toll() || !found.iter().all(|pair| restricted.lacks(pair)) {
                append(&mut restricted.pairs, &found)?;
                return Ok((prices, false));
            }
            restricted.extend(&found, grain.toll, rounds.repair(total))?;
        }
    }
}
