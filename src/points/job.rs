//! One transport, from its sites to its plan.

use super::descent::{Descent, Solved};
use super::pacer::{Ending, Going};
use super::problem::{TransportPlan, sum};
use super::restricted::{Level, Prices};
use super::sites::{self, Shipment, Sites};
use super::warm::Memory;
use super::weights::Weights;
use crate::error::Result;
use crate::memory::{collected, copied, filled, mapped};
use crate::options::Repair;
use crate::outcome::Outcome;
use crate::plan::points as plan;

/// The clouds that a ground starts with: the sites, the idle points, and the earlier rows.
const SITES: [usize; 2] = [0, 1];
const IDLE: [usize; 2] = [2, 3];
pub(super) const EARLIER_ROWS: usize = 4;

pub(super) struct Job {
    pub weights: Weights,
    pub sites: [Sites; 2],
    /// Whether the points have moved each its own way since the last solve, if at all.
    pub has_jittered: bool,
}

impl Job {
    pub fn is_empty(&self) -> bool {
        self.sites.iter().any(|sites| sites.len() == 0)
    }

    pub fn nothing_shipped(&self) -> Result<Solved> {
        let prices = [
            filled(self.sites[0].len(), 0.0)?,
            filled(self.sites[1].len(), 0.0)?,
        ];
        Ok(Solved {
            shipments: Vec::new(),
            near: Vec::new(),
            prices,
        })
    }

    pub fn solve(&self, descent: &mut Descent, memory: Option<&Memory>) -> Going<Solved> {
        let mut level = Level {
            clouds: SITES,
            units: [copied(&self.sites[0].units)?, copied(&self.sites[1].units)?],
            spills: self.weights.spills,
            dust: self.weights.dust,
            stranded: 0,
        };
        let mut ending = self.solve_level(descent, &level, memory);
        if let Err(Ending::Stranded(units)) = ending
            && units <= self.weights.may_strand
        {
            level.stranded = units;
            ending = descent.cold(&level);
        }
        match ending {
            Err(Ending::Stranded(_)) => Err(Ending::Outcome(Outcome::Infeasible)),
            ending => ending,
        }
    }

    fn solve_level(
        &self,
        descent: &mut Descent,
        level: &Level,
        memory: Option<&Memory>,
    ) -> Going<Solved> {
        if let Some(memory) = memory {
            descent.pacer.budget = plan::warm_budget(memory.cold_work);
            let ending = self.solve_warm(descent, level, memory);
            descent.pacer.budget = u64::MAX;
            if !matches!(ending, Err(Ending::GivenUp)) {
                descent.pacer.statistics.repair = Repair::Pivots;
                return ending;
            }
            descent.pacer.wasted = descent.pacer.statistics.work;
        }
        descent.cold(level)
    }

    /// The prices of all points. An idle one gets the highest that its pairs allow.
    pub fn all_prices(&self, descent: &mut Descent, solved: &Solved) -> Going<Prices> {
        let [rows, columns] = self.sites.each_ref().map(|sites| sites.idle.len());
        let settled = |mut prices: Vec<f64>, side: usize| {
            for price in &mut prices {
                if price.is_infinite() || (self.weights.spills[side] && *price > 0.0) {
                    *price = 0.0;
                }
            }
            prices
        };
        let of_rows = settled(
            descent.highest_prices([IDLE[0], SITES[1]], 0, rows, &solved.prices[1])?,
            0,
        );
        let mut of_columns =
            descent.highest_prices([SITES[0], IDLE[1]], 1, columns, &solved.prices[0])?;
        for (price, other) in of_columns
            .iter_mut()
            .zip(descent.highest_prices(IDLE, 1, columns, &of_rows)?)
        {
            *price = price.min(other);
        }
        let of_columns = settled(of_columns, 1);
        Ok([
            self.sites[0].spread(&solved.prices[0], &of_rows)?,
            self.sites[1].spread(&solved.prices[1], &of_columns)?,
        ])
    }

    pub fn shipments(&self, solved: &Solved) -> Result<Vec<Shipment>> {
        sites::by_points(&self.sites, &self.weights.units, &solved.shipments)
    }

    /// `sign` is −1 if costs were negated.
    pub fn plan(&self, memory: &Memory, sign: f64, base: i32) -> Result<TransportPlan> {
        let (shipments, (units, weight)) = (&memory.shipments, self.weights.scale);
        let numbers = |side: usize| {
            mapped(
                shipments
                    .iter()
                    .map(|shipment| shipment.ends[side] as i32 + base),
            )
        };
        let amounts = mapped(
            shipments
                .iter()
                .map(|shipment| shipment.units as f64 / units * weight),
        )?;
        let costs = shipments
            .iter()
            .zip(&amounts)
            .map(|(shipment, amount)| sign * shipment.cost * amount);
        let [rows, columns] = &memory.prices;
        let prices = rows
            .iter()
            .copied()
            .chain(columns.iter().map(|price| -price));
        Ok(TransportPlan {
            rows: numbers(0)?,
            columns: numbers(1)?,
            price: collected(prices.map(|price| sign * price + 0.0))?,
            objective: sum(costs),
            amounts,
            ..TransportPlan::none(Outcome::Optimal)
        })
    }
}
