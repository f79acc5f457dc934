//! A warm solve, from top to bottom: the edit, paths for a while, the other routes in the order of
//! their expected work, and a cold solve once they have taken as long as that would.

use super::experience::{Disturbance, Offer, ROUTES};
use super::fitted::{PROBE_PARTS, UNLIKELY};
use super::routes::SETUP_PASSES;
use super::strategy::{Exit, Finding, Plan, Strategy, start_over};
use super::{Edit, Report, Standing, Step, starts};
use crate::options::Repair;
use crate::outcome::Outcome;

impl Strategy<'_, '_> {
    pub fn warm(&mut self, edit: Edit) -> Plan<Outcome> {
        let is_free = self.wanted() == Repair::Auto;
        let tells_nothing = edit.is_of_sense || edit.is_unrelated;
        if self.memory.standing == Standing::Unstarted || (is_free && tells_nothing) {
            return start_over();
        }
        if edit.is_of_sense || edit.is_of_balance {
            return Err(Exit::Rescale);
        }
        (self.memory.proven, self.misfit) = (None, edit.misfit);
        // After new costs the tree can no longer be told, and taking them in may be in vain.
        let mut keeps_tree = false;
        if edit.misfit.is_some() {
            let disturbance = self.disturbance(0);
            let first = ranked(self.offers(&disturbance))[0];
            match if is_free { first.route } else { self.wanted() } {
                Repair::Cold if is_free => return self.go_cold(first, &disturbance),
                route => keeps_tree = route == Repair::Pivots,
            }
        }
        if keeps_tree {
            self.grow_forest()?;
        }
        if self.run(Step::TakeEdits { keeps_tree })? == Report::Declined {
            return Err(Exit::Rescale);
        }
        self.go_on()
    }

    pub fn repair(&mut self) -> Plan<Finding> {
        let (violations, is_priced) = (
            self.count_violations()?,
            self.memory.standing == Standing::Priced,
        );
        let is_undisturbed = self.facts.suspects == Some(0) && !self.facts.has_excess;
        if is_undisturbed && is_priced && self.facts.inactive.is_none() {
            return self.polish();
        }
        let disturbance = self.disturbance(violations);
        let offers = self.offers(&disturbance);
        if self.wanted() != Repair::Auto {
            let is_open = |offer: &Offer| offer.route == self.wanted() && offer.work < u64::MAX;
            let route = if offers[..3].iter().any(is_open) {
                self.wanted()
            } else {
                Repair::Pivots
            };
            return match self.take_route(route, u64::MAX)? {
                Finding::Nothing => self.take_route(Repair::Pivots, u64::MAX),
                finding => Ok(finding),
            };
        }
        let ([paths, .., cold], others) = (offers, ranked(offers));
        let limit = self.spent() + cold.work + SETUP_PASSES * self.facts.size();
        // Paths keep their progress, so they go first: as the favourite, or on trial.
        let (next, building) = (others[0].work, self.facts.graph_work);
        let is_due = match paths.work / UNLIKELY < cold.work {
            true => !paths.is_tried || paths.credit > next / PROBE_PARTS + building,
            // A trial that fails also spoils the basis, so these must wait longer.
            false => paths.credit / UNLIKELY > next / PROBE_PARTS + building,
        };
        let is_plausible = !disturbance.is_wide && (paths.work < next || is_due);
        if is_priced && (is_undisturbed || is_plausible) {
            let work = match (paths.work < next, others[0].is_tried) {
                (true, true) => next / 2,
                // A prior alone is too weak a reason to leave the favourite soon.
                (true, false) => next.isqrt() * cold.work.isqrt() / 2,
                (false, _) => next / PROBE_PARTS,
            };
            self.race_cold_solve(paths.work.min(next), cold.work)?;
            if let Some(finding) = self.attempt(Repair::Paths, &disturbance, work, next)? {
                return Ok(finding);
            }
        }
        for (at, offer) in others
            .iter()
            .enumerate()
            .take_while(|(_, offer)| offer.route != Repair::Cold)
        {
            // Progress is lost on the way from one of these to the other, so the next must be known.
            let next = others[at + 1..]
                .iter()
                .find(|next| next.is_tried)
                .map_or(cold.work, |next| next.work);
            let work = next
                .saturating_mul(2)
                .min(limit.saturating_sub(self.spent()));
            if work == 0 {
                break;
            }
            self.race_cold_solve(self.spent().saturating_add(offer.work), cold.work)?;
            if let Some(finding) = self.attempt(offer.route, &disturbance, work, next)? {
                return Ok(finding);
            }
        }
        self.go_cold(cold, &disturbance)
    }

    /// A route that is given up is taken to need twice what it has had, or twice the `next` route's work.
    fn attempt(
        &mut self,
        route: Repair,
        disturbance: &Disturbance,
        work: u64,
        next: u64,
    ) -> Plan<Option<Finding>> {
        // The graph of the paths serves many solves.
        let (began, building) = (self.spent(), self.facts.graph_work);
        let ending = self.take_route(route, work);
        let work = self.spent() - began - building.saturating_sub(self.facts.graph_work);
        let all = match ending {
            Ok(Finding::Nothing) => 2 * work.max(next),
            Ok(_) => work,
            // This stands if a cold solve wins the race, and is forgotten if the route goes on.
            Err(Exit::Halt(_)) if self.is_racing => 2 * work.max(next),
            Err(exit) => return Err(exit),
        };
        self.memory.experience.record(route, disturbance, work, all);
        Ok(Some(ending?).filter(|&finding| finding != Finding::Nothing))
    }

    fn go_cold<T>(&mut self, cold: Offer, disturbance: &Disturbance) -> Plan<T> {
        self.memory
            .experience
            .record(Repair::Cold, disturbance, cold.work, cold.work);
        start_over()
    }

    fn wanted(&self) -> Repair {
        match self.options.repair {
            Repair::Auto if self.must_pivot() => Repair::Pivots,
            repair => repair,
        }
    }

    fn disturbance(&self, violations: usize) -> Disturbance {
        let facts = &self.facts;
        let (share, excess) = match self.misfit {
            Some(misfit) => (misfit, 0.0),
            None => (
                (violations + facts.unbalanced) as f64 / facts.nodes as f64,
                facts.excess_share,
            ),
        };
        Disturbance {
            is_wide: self.misfit.is_some(),
            share,
            excess,
            size: facts.whole_size(),
        }
    }

    fn offers(&mut self, disturbance: &Disturbance) -> [Offer; ROUTES.len()] {
        let experience = &self.memory.experience;
        let [mut paths, pivots, mut prices, cold] = experience.offers(disturbance);
        if !prices.is_tried {
            prices.work = prices.work.max(cold.work / 2);
        }
        if starts::from_prices(experience.cold_method, &self.facts).is_empty() {
            prices.work = u64::MAX;
        }
        if self.memory.standing != Standing::Priced {
            (paths.work, prices.work) = (u64::MAX, u64::MAX);
        }
        self.log_forecast(disturbance, &[paths, pivots, prices, cold]);
        [paths, pivots, prices, cold]
    }
}

/// The routes after paths, the favourite first. One that has credit for a trial goes before it, unless
/// it is unlikely to win.
fn ranked([_, mut others @ ..]: [Offer; ROUTES.len()]) -> [Offer; ROUTES.len() - 1] {
    others.sort_unstable_by_key(|offer| (offer.work, offer.route.code()));
    let least = others[0].work;
    if let Some(at) = others
        .iter()
        .position(|offer| offer.work / UNLIKELY < least && offer.credit > offer.work)
    {
        others[..=at].rotate_right(1);
    }
    others
}
