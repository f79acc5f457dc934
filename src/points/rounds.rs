//! Column generation on one level, and the refinement of its answer.
//!
//! Each round solves the restricted problem and searches for pairs with a negative slack. When there
//! are none and no flow is artificial, the slacks are right to within some units of the network.
//! If that is not accurate enough, their largest error is measured and sets a finer unit for the next
//! network. This is iterative refinement (Gleixner, Steffy and Wolter, "Iterative refinement for
//! linear programming", 2016). Since prices are exact, each refinement divides the error.

use super::abort::{Abort, Attempt};
use super::accuracy;
use super::level::{Level, Solved};
use super::oracle::{CostOracle, Duals, Pair, Query, distinct, raised, shows_slacks};
use super::prices::{Arc, Prices};
use super::restricted::Restricted;
use super::sites::Shipment;
use crate::error::{Result, error};
use crate::flow::Meter;
use crate::memory::{Grow, collected, filled, mapped};
use crate::plan::points::{self as plan, Next, Resolution, Rounds, Start};
use crate::scale::{exponent_of, shifted};

/// A penalty beyond any path of the costs that are allowed.
const PROHIBITIVE: f64 = 1e265;

pub(super) struct Solver<'a, 'b> {
    pub oracle: &'a mut dyn CostOracle,
    pub meter: &'a mut Meter<'b>,
    /// That of the first network of the latest level that was solved cold.
    pub resolution: Resolution,
    /// The reading of the meter at which a warm start is given up.
    pub deadline: u64,
}

fn append(pairs: &mut Vec<Pair>, more: &[Pair]) -> Result<()> {
    more.iter().try_for_each(|&pair| pairs.try_push(pair))
}

/// Of the sizes that are neither zero nor infinite.
fn median(pairs: &[Pair], value: &dyn Fn(&Pair) -> f64) -> Result<Option<f64>> {
    let sizes = pairs.iter().map(|pair| value(pair).abs());
    let mut sizes = collected(sizes.filter(|&size| size > 0.0 && size.is_finite()))?;
    let middle = sizes.len() / 2;
    Ok((!sizes.is_empty()).then(|| *sizes.select_nth_unstable_by(middle, f64::total_cmp).1))
}

/// What each point's penalty is multiplied by. Where its best `pairs` have far more slack than is
/// `usual`, points are sparse and their prices are known less well.
fn penalty_factors(pairs: &[Pair], duals: &Duals, usual: f64) -> Result<Vec<f64>> {
    let rows = duals[0].len();
    let mut factors = filled(rows + duals[1].len(), 1f64)?;
    for pair in pairs {
        let factor = pair.slack(duals) / (plan::SPARSE * usual);
        for point in [pair.ends[0] as usize, rows + pair.ends[1] as usize] {
            factors[point] = factors[point].max(factor);
        }
    }
    Ok(factors)
}

/// The usual slack of a row's last pair, over that of the pair halfway down its list.
fn slack_growth(pairs: &[Pair], duals: &Duals) -> Result<f64> {
    let usual = |share: usize| {
        let lists = pairs.chunk_by(|a, b| a.ends[0] == b.ends[0]);
        let picked = collected(lists.map(|list| list[(list.len() - 1) / share]))?;
        median(&picked, &|pair| pair.slack(duals))
    };
    Ok((usual(1)?.zip(usual(2)?)).map_or(1.0, |(last, middle)| last / middle))
}

fn largest_price(level: &Level, prices: &Prices) -> f64 {
    (0..level.points()).fold(0.0, |largest, point| prices.value(point).abs().max(largest))
}

impl Solver<'_, '_> {
    /// Solves a level from guesses at its columns' duals and at its plan. Without `likely` shipments,
    /// points whose costs tie would all pick the same partners.
    pub fn solve_level(
        &mut self,
        level: &Level,
        column_duals: Vec<f64>,
        likely: &[Shipment],
        start: Start,
        is_final: bool,
    ) -> Attempt<Solved> {
        let mut rounds = Rounds::new(level.counts(), start, is_final);
        let (mut pairs, duals) = self.price_rows(level, column_duals, rounds.first_pairs()[0])?;
        let as_pair = |&Shipment { ends, cost, .. }: &Shipment| Pair { ends, cost };
        let mut likely = distinct(mapped(likely.iter().map(as_pair))?);
        self.oracle.measure(level.clouds, &mut likely, self.meter)?;
        if start == Start::EarlierSolve
            && plan::has_moved_far(self.misfits(&likely, &pairs, &duals)?, likely.len())
        {
            return Err(Abort::StartCold);
        }
        let counts = match rounds.widens(slack_growth(&pairs, &duals)?) {
            true => rounds.first_pairs(),
            false => [0, rounds.first_pairs()[1]],
        };
        append(&mut pairs, &self.best_pairs(level, &duals, counts)?)?;
        let cost = median(&pairs, &|pair| pair.cost)?.unwrap_or(1.0);
        let slack = median(&pairs, &|pair| pair.slack(&duals))?.unwrap_or(cost);
        let mut resolution = rounds.first_resolution(self.resolution, cost, slack);
        if start != Start::EarlierSolve {
            self.resolution = resolution;
        }
        let factors = penalty_factors(&pairs, &duals, slack)?;
        resolution = resolution.holding_factor(factors.iter().copied().fold(1.0, f64::max), slack);
        likely.retain(|pair| pair.cost.is_finite());
        append(&mut pairs, &likely)?;
        let (mut prices, mut largest_gain) = (level.prices(&duals, resolution.step())?, None);
        for _ in 0..plan::MOST_NETWORKS {
            let mut restricted = Restricted::new(
                level,
                prices,
                resolution,
                &factors,
                distinct(pairs),
                self.meter,
            )?;
            let is_done;
            (prices, is_done) =
                self.run_rounds(level, &mut restricted, &mut rounds, &mut resolution)?;
            if !is_done {
                (pairs, resolution) = (restricted.pairs, resolution.holding_penalty());
                continue;
            }
            let mut shipments = match is_final {
                true => restricted.shipments(self.meter)?,
                false => restricted.used_pairs()?,
            };
            if is_final {
                let budget = level.relaxation.round_off - restricted.artificial_flow()?;
                accuracy::drop_round_off(level, &mut shipments, budget)?;
                let tolerance = accuracy::tolerance(level, &shipments)?;
                let rounding = largest_price(level, &prices) * f64::EPSILON;
                if resolution.negligible().max(rounding) > tolerance {
                    let mut used = restricted.used_dummy_arcs()?;
                    (shipments.iter())
                        .try_for_each(|pair| used.try_push(prices.arc(pair.ends, pair.cost)))?;
                    let widest = largest_gain.map_or_else(|| self.largest_gain(level), Ok)?;
                    prices.close_gaps(&used, *largest_gain.insert(widest))?;
                    let error = self.error(level, &prices, &restricted, &used, tolerance)?;
                    if error > tolerance {
                        (pairs, resolution) = (restricted.pairs, rounds.refine(error, tolerance));
                        continue;
                    }
                }
            }
            let dummy = level.points() as u32;
            let duals = level.duals(|node| match level.relaxation.is_relaxed {
                [false, false] => prices.value(node as usize),
                _ => prices.above(node, dummy),
            })?;
            return Ok(Solved {
                shipments,
                duals,
                active: restricted.pairs,
            });
        }
        Err(error!(Precision, "the refinement of the plan does not converge").into())
    }

    /// Gives the latest prices, and false if the network must be built anew from them.
    fn run_rounds(
        &mut self,
        level: &Level,
        restricted: &mut Restricted,
        rounds: &mut Rounds,
        resolution: &mut Resolution,
    ) -> Attempt<(Prices, bool)> {
        let (total, mut repair) = (level.total(0).max(1), None);
        loop {
            let prices = restricted.solve(repair, self.meter, self.deadline)?;
            let found =
                self.violated_pairs(level, &prices, rounds.more_pairs(), resolution.negligible())?;
            let artificial = Some(restricted.artificial_flow()?)
                .filter(|&units| units > level.relaxation.round_off)
                .unwrap_or(0);
            match rounds.after(found.len(), artificial as f64 / total as f64) {
                Next::Done => return Ok((prices, true)),
                Next::GiveUp => return Err(Abort::StartCold),
                Next::Round(factor) if resolution.penalty <= PROHIBITIVE => {
                    resolution.penalty *= factor
                }
                Next::Round(_) if found.is_empty() => return Err(Abort::Unmatched(artificial)),
                Next::Round(_) => {}
            }
            if !resolution.holds_penalty() || !found.iter().all(|it| restricted.would_gain_by(it)) {
                append(&mut restricted.pairs, &found)?;
                return Ok((prices, false));
            }
            restricted.extend(&found, resolution.penalty)?;
            repair = Some(rounds.repair(total));
        }
    }

    /// Each point's pairs of least slack, the best first.
    fn best_pairs(
        &mut self,
        level: &Level,
        duals: &Duals,
        counts: [usize; 2],
    ) -> Attempt<Vec<Pair>> {
        let query = Query::new(level.clouds, [&duals[0], &duals[1]], counts);
        self.oracle.search(query, self.meter)
    }

    /// The rows' best pairs under these duals of the columns, and the highest duals that the rows
    /// can then have.
    fn price_rows(
        &mut self,
        level: &Level,
        columns: Vec<f64>,
        count: usize,
    ) -> Attempt<(Vec<Pair>, Duals)> {
        let mut duals = [filled(level.counts()[0], 0.0)?, columns];
        let pairs = self.best_pairs(level, &duals, [count, 0])?;
        for pair in pairs.iter().rev() {
            duals[0][pair.ends[0] as usize] = pair.cost - duals[1][pair.ends[1] as usize];
        }
        Ok((pairs, duals))
    }

    /// How many of the `likely` pairs have far more slack than the `best` usually have.
    fn misfits(&self, likely: &[Pair], best: &[Pair], duals: &Duals) -> Result<usize> {
        let usual = median(best, &|pair| pair.slack(duals))?.unwrap_or(f64::INFINITY);
        let most = self.resolution.misfit(usual);
        Ok(likely.iter().filter(|it| it.slack(duals) > most).count())
    }

    /// Each point's pairs of least slack, of those below `-tolerance`. Rounding may move that limit
    /// by a quarter.
    fn violated_pairs(
        &mut self,
        level: &Level,
        prices: &Prices,
        counts: [usize; 2],
        tolerance: f64,
    ) -> Attempt<Vec<Pair>> {
        let needs_exact = !shows_slacks(largest_price(level, prices), tolerance);
        let round = |dual: f64| if needs_exact { raised(dual) } else { dual };
        let mut duals = level.duals(|node| prices.value(node as usize))?;
        (duals.iter_mut().flatten()).for_each(|dual| *dual = round(*dual));
        let query = Query {
            limit: -tolerance,
            exact: needs_exact.then_some(prices),
            ..Query::new(level.clouds, [&duals[0], &duals[1]], counts)
        };
        self.oracle.search(query, self.meter).map(distinct)
    }

    /// A power of two above the size of any negative cost, or zero if there is none.
    fn largest_gain(&mut self, level: &Level) -> Attempt<f64> {
        let zeros = level.duals(|_| 0.0)?;
        let query = Query {
            limit: 0.0,
            ..Query::new(level.clouds, [&zeros[0], &zeros[1]], [1, 0])
        };
        let gains = self.oracle.search(query, self.meter)?;
        let exponent = gains.iter().map(|pair| exponent_of(pair.cost)).max();
        Ok(exponent.map_or(0.0, |exponent| shifted(2.0, exponent)))
    }

    /// The most by which any arc breaks complementary slackness, if that is above `tolerance`.
    fn error(
        &mut self,
        level: &Level,
        prices: &Prices,
        restricted: &Restricted,
        used: &[Arc],
        tolerance: f64,
    ) -> Attempt<f64> {
        let pairs = self.violated_pairs(level, prices, [1, 0], tolerance)?;
        let pairs = pairs.iter().map(|pair| prices.arc(pair.ends, pair.cost));
        let arcs = pairs.chain(restricted.dummy_arcs.iter().copied());
        let errors = (arcs.map(|arc| -prices.slack(arc)))
            .chain(used.iter().map(|&arc| prices.slack(arc).abs()));
        Ok(errors.fold(0.0, f64::max))
    }
}
