//! A solve with a driver of its own, which any thread can take further by a given amount of work.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Driver;
use crate::error::Result;
use crate::flow::Meter;
use crate::network::Model;
use crate::options::Options;
use crate::outcome::{Outcome, Statistics};

#[derive(Default)]
pub(super) struct Side {
    pub driver: Driver,
    last: Option<Outcome>,
}

impl Side {
    pub fn outcome(&self) -> Option<Outcome> {
        self.last.filter(|outcome| !outcome.is_stop())
    }

    pub fn awaits_pivot(&self) -> bool {
        self.last == Some(Outcome::PivotLimit)
    }

    /// Goes on within the limits of the `options`, or until it `is_needless`.
    pub fn advance(
        &mut self,
        model: &Model,
        options: &Options,
        is_needless: &AtomicBool,
    ) -> Result<Statistics> {
        let options = Options {
            threads: 1,
            progress_interval: Meter::CLOCK_INTERVAL,
            ..*options
        };
        let look = &mut |_: &_| match is_needless.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let mut meter = Meter::new(&options, Some(look));
        self.last = Some(self.driver.solve_shared(model, self.last, &mut meter)?);
        Ok(meter.statistics)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            driver: self.driver.try_clone()?,
            ..*self
        })
    }
}
