//! Choosing and running a cold start.

use super::solve::Clock;
use super::{Engine, Stage, Verdict};
use crate::error::{Result, fail};
use crate::exterior;
use crate::flow::{Meter, Run};
use crate::network::Model;
use crate::options::Method;
use crate::paths::Ending;
use crate::simplex::Goal;
use crate::simplex::kernels::Price;
use crate::starts::scaling;

/// From this many arcs a node, most are better held in reserve.
const DENSE: usize = 20;
/// Below this many arcs the plain simplex wins.
const SMALL: usize = 20_000;

pub(crate) fn check_shape(model: &Model, method: Method) -> Result<()> {
    if matches!(method, Method::Exterior | Method::ExteriorHungRom) {
        return exterior::check_shape(model, method);
    }
    if method == Method::Matrix && model.topology.matrix.is_none() && model.arcs() > 0 {
        fail!(
            Shape,
            "the {} method needs arcs that list a complete bipartite graph row by row or column by column",
            method.name()
        );
    }
    Ok(())
}

pub(super) fn wants_reserve(model: &Model, method: Method) -> bool {
    match method {
        Method::Auto => model.arcs() >= SMALL.max(DENSE * model.nodes()),
        _ => matches!(method, Method::WorkingSet | Method::Matrix),
    }
}

impl<W: Price> Engine<W> {
    pub(super) fn start(
        &mut self,
        model: &Model,
        method: Method,
        clock: Clock,
        meter: &mut Meter,
    ) -> Run<Option<Verdict>> {
        let is_matrix = model.topology.matrix.is_some();
        let chosen = match method {
            Method::Auto if self.reserve.is_some() && is_matrix => Method::Matrix,
            Method::Auto if self.reserve.is_some() => Method::WorkingSet,
            Method::Auto if model.arcs() < SMALL => Method::Primal,
            Method::Auto
                if self
                    .state
                    .excess
                    .iter()
                    .filter(|&&excess| excess != W::ZERO)
                    .count()
                    < 256 =>
            {
                Method::Paths
            }
            Method::Auto => Method::Scaling,
            _ => method,
        };
        meter.statistics.method = chosen;
        let mut goal = Goal::ExcessThenCost;
        match chosen {
            Method::TwoPhase => goal = Goal::Excess,
            Method::WorkingSet | Method::Matrix => self.admit_cheapest(model, meter)?,
            Method::Scaling => {
                self.suspect_all();
                self.unbalanced.all = true;
                scaling::run(&mut self.state, &mut self.pause, meter)?;
            }
            Method::Exterior | Method::ExteriorHungRom => {
                self.suspect_all();
                self.unbalanced.all = true;
                exterior::run(&mut self.state, chosen, meter)?;
            }
            Method::Paths => {
                let deadline = clock.at((self.state.size() as u64) << 20);
                match self.start_by_paths(deadline, meter)? {
                    Ending::Blocked(cut) => {
                        self.stage = Stage::Repair;
                        return Ok(Some(self.found_cut(model, cut)?));
                    }
                    Ending::Unbounded(cycle) => {
                        self.stage = Stage::Repair;
                        return self.found_cycle(model, cycle);
                    }
                    Ending::Done | Ending::OverBudget => {}
                }
            }
            _ => {}
        }
        self.stage = Stage::Pivoting(goal);
        Ok(None)
    }

    fn start_by_paths(&mut self, deadline: u64, meter: &mut Meter) -> Run<Ending> {
        if self.suspects.all {
            self.state.saturate_violations()?;
            self.unbalanced.all = true;
        }
        self.sift_suspects(meter)?;
        self.has_excess()?;
        self.prepare_paths(meter)?;
        let (tolerance, paths) = (
            self.tolerance(),
            self.paths.as_mut().expect("just prepared"),
        );
        match paths.mend(&mut self.state, &mut self.suspects.listed, deadline, meter)? {
            Ending::Done => paths.route(
                &mut self.state,
                &self.unbalanced.listed,
                tolerance, &|_| deadline,
                meter,
            ),
            ending => Ok(ending),
        }
    }
}
