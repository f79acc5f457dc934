//! Guessing a large matrix's prices by solving a coarse version of it first.

use super::unfinished::{Guess, Unfinished};
use super::workspace::Workspace;
use super::{AnyWorkspace, Driver};
use crate::error::Result;
use crate::flow::{Meter, Run};
use crate::memory::{Boxed, mapped};
use crate::methods::StateWidth;
use crate::methods::working_set::Coarse;
use crate::network::{Matrix, MatrixOrder, Model};
use crate::options::{Balance, Options};
use crate::outcome::Outcome;
use crate::plan::{self, Report};
use crate::problem::HUBS;

impl<W: StateWidth> Workspace<W> {
    /// Sets prices by which to pick the first working set. It declines if it has no good guess.
    pub(super) fn guess_prices(&mut self, model: &Model, meter: &mut Meter) -> Run<Report> {
        let Some(matrix) = model.topology.matrix else {
            return Ok(Report::Declined);
        };
        let Some(budget) = plan::coarse_budget(matrix.lines, matrix.width) else {
            return Ok(Report::Declined);
        };
        let mut guess = match std::mem::take(&mut self.unfinished) {
            Unfinished::Guess(guess) => guess.into_inner(),
            _ => self.coarsen(matrix, budget, meter)?,
        };
        // Its pivots are not the caller's, so it has a meter of its own, and runs a pass at a time.
        let options = Options {
            balance: guess.balance,
            work_limit: Some(matrix.cells() as u64),
            threads: meter.thread_setting(),
            ..Options::default()
        };
        while guess.outcome.is_none_or(Outcome::is_stop) && guess.work > 0 {
            let own = &mut Meter::new(&options, None);
            guess.outcome = Some(guess.driver.solve(&mut guess.model, guess.outcome, own)?);
            guess.work = guess.work.saturating_sub(own.statistics.work);
            meter.add(own.statistics.work as usize);
            if let Err(halt) = meter.poll_setup() {
                self.unfinished = Unfinished::Guess(Boxed::new(guess)?);
                return Err(halt);
            }
        }
        let Guess {
            coarse,
            driver,
            outcome,
            ..
        } = &guess;
        let (Some(Outcome::Optimal), Some(AnyWorkspace::Narrow(solved))) =
            (outcome, driver.workspace())
        else {
            return Ok(Report::Declined);
        };
        let prices = &solved.problem.state.price[HUBS + coarse.amounts[0].len()..];
        let threads = meter.threads_for(matrix.cells() / 4);
        let guess = coarse.spread_prices(&self.problem.place, model.nodes(), prices, threads)?;
        let shift = self.problem.quantisation_shift();
        let in_units = |price: i32| W::of(price.into()).min(W::data_limit() >> shift) << shift;
        let all = (0..HUBS + guess.len()).map(|node| node.checked_sub(HUBS));
        self.problem.state.set_prices(mapped(
            all.map(|node| node.map_or(W::ZERO, |node| in_units(guess[node]))),
        )?);
        Ok(Report::Done)
    }

    fn coarsen(&self, matrix: Matrix, work: u64, meter: &mut Meter) -> Result<Guess> {
        // The coarse problem always runs from lines to places, in amounts of 40 bits.
        let state = &self.problem.state;
        let drop = state
            .leftover(0..state.nodes())
            .bit_length()
            .saturating_sub(40);
        let amount = |side: usize, member: usize| {
            let node = [matrix.first_line, matrix.first_place][side] as usize + member;
            let supply = state.excess[HUBS + node];
            let is_sender = (side == 0) == matrix.lines_are_starts;
            (if is_sender { supply } else { -supply }.max(W::ZERO) >> drop).to_i128() as i64
        };
        let threads = meter.threads_for(matrix.cells() / 4);
        let coarse = Coarse::new(matrix, &self.problem.place, amount, threads)?;
        let [sent, taken] = &coarse.amounts;
        let small = Model::from_matrix(&coarse.cost, MatrixOrder::RowMajor, sent, taken, 0)?;
        let balance = match sent.iter().sum::<i64>().cmp(&taken.iter().sum()) {
            std::cmp::Ordering::Less => Balance::ShipAll,
            std::cmp::Ordering::Equal => Balance::Exact,
            std::cmp::Ordering::Greater => Balance::MeetAll,
        };
        meter.add(matrix.cells() / 2);
        Ok(Guess {
            coarse,
            model: small,
            balance,
            driver: Driver::default(),
            outcome: None,
            work,
        })
    }
}
