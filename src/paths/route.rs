//! Sending surpluses to deficits along shortest paths.

use std::cmp::Ordering;

use super::mend::Meeting;
use super::search::Search;
use super::{Cut, Ending, Paths};
use crate::error::Result;
use crate::flow::{Meter, Run, State, Width};
use crate::memory::{collected, copied};

/// With up to this many unbalanced nodes, paths are found one at a time from both ends.
const FEW: usize = 4;

impl<W: Width> Paths<W> {
    /// Cancels the excesses of `nodes`, all that have one and each listed once, until what is left
    /// has one sign, or is stuck and no more than `tolerance` in each place.
    ///
    /// `deadline` tells, from how much excess is left, at which reading of the meter to give up.
    pub fn route(
        &mut self,
        state: &mut State<W>,
        nodes: &[u32],
        tolerance: W,
        deadline: &dyn Fn(f64) -> u64,
        meter: &mut Meter,
    ) -> Run<Ending> {
        let with_sign = |sign| collected(nodes.iter().copied().filter(|&node| state.excess[node as usize].cmp(&W::ZERO) == sign));
        let mut sides = [with_sign(Ordering::Greater)?, with_sign(Ordering::Less)?];
        let mut backward = sides[0].len() < sides[1].len();
        let mut round = 0;
        loop {
            for side in &mut sides {
                side.retain(|&node| state.excess[node as usize] != W::ZERO);
            }
            if sides.iter().any(Vec::is_empty) {
                return Ok(Ending::Done);
            }
            let leftover = state.leftover(sides.iter().flatten().map(|&node| node as usize));
            if meter.work() > deadline(leftover.to_f64()) || self.drift.is_excessive() {
                return Ok(Ending::OverBudget);
            }
            let open = sides[0].len() + sides[1].len();
            meter.add(open);
            let (work, served) = (meter.work(), meter.statistics.augmentations);
            let closed = if open <= crate::tune!("PAIR", FEW as i64) as usize {
                self.route_one_path(state, &sides, meter)?
            } else {
                backward ^= round % crate::tune!("SAME", 1) == 0;
                let patience = if round % crate::tune!("FULL", 1000000) == 0 { 1 << 20 } else { crate::tune!("STOP", 1 << 20) as usize };
                round += 1;
                self.sweep(state, backward, &sides, patience, meter)?
            };
            if crate::tune!("TRACE", 0) > 0 {
                eprintln!("open {} {} left {:?} work {}K served {} at {:.4}", sides[0].len(), sides[1].len(), leftover, (meter.work() - work) / 1000, meter.statistics.augmentations - served, meter.seconds());
            }
            if let Some(mut cut) = closed {
                if state.leftover(cut.nodes.iter().map(|&node| node as usize)) > tolerance {
                    return Ok(Ending::Blocked(cut));
                }
                cut.nodes.sort_unstable();
                sides[usize::from(cut.deficit)].retain(|node| cut.nodes.binary_search(node).is_err());
            } else {
                meter.poll()?;
            }
        }
    }

    /// Serves the nearest pair of a surplus and a deficit, searching from both sides.
    fn route_one_path(&mut self, state: &mut State<W>, sides: &[Vec<u32>; 2], meter: &mut Meter) -> Result<Option<Cut>> {
        for (search, side) in [&mut self.forward, &mut self.backward].into_iter().zip(sides) {
            side.iter().try_for_each(|&node| search.add_source(state, node as usize, W::ZERO))?;
        }
        match self.meet(state, W::MAX, meter)? {
            Meeting::Path { from, to } => {
                let amount = self.bottleneck(state).min(state.excess[from]).min(-state.excess[to]);
                self.augment(state, amount)?;
                meter.statistics.augmentations += 1;
                Ok(None)
            }
            meeting => {
                let deficit = matches!(meeting, Meeting::Exhausted { backward: true });
                let nodes = copied(if deficit { &self.backward.reached } else { &self.forward.reached })?;
                for search in [&mut self.forward, &mut self.backward] {
                    meter.add(search.reprice(state, W::ZERO, &mut self.drift)?);
                }
                Ok(Some(Cut { nodes, deficit }))
            }
        }
    }

    /// Grows one shortest-path forest from one side, and serves each node of the other that it
    /// meets as far as its tree allows. Returns all that it reached if it met none.
    fn sweep(&mut self, state: &mut State<W>, backward: bool, sides: &[Vec<u32>; 2], patience: usize, meter: &mut Meter) -> Result<Option<Cut>> {
        // The search leaves `self` for a while, so that paths can be sent while it runs.
        let slot = if backward { &mut self.backward } else { &mut self.forward };
        let mut search = std::mem::replace(slot, Search::new(backward));
        let (sources, mut targets) = (&sides[usize::from(backward)], sides[usize::from(!backward)].len());
        sources.iter().try_for_each(|&node| search.add_source(state, node as usize, W::ZERO))?;
        let (mut unspent, mut radius, mut augmentations) = (sources.len(), W::ZERO, 0);
        let (mut closed, mut allowance) = (None, usize::MAX);
        while unspent > 0 && targets > 0 && search.work < allowance {
            let Some(frontier) = search.frontier()? else {
                if augmentations == 0 {
                    (closed, radius) = (Some(Cut { nodes: copied(&search.reached)?, deficit: backward }), W::ZERO);
                }
                break;
            };
            let Some(node) = search.settle() else {
                continue;
            };
            radius = frontier;
            let wanted = -search.signed(state.excess[node]);
            if wanted > W::ZERO {
                targets -= 1;
                let available = search.signed(state.excess[search.source(node)]);
                self.path.clear();
                if available > W::ZERO && search.trace(state, &self.graph, node, &mut self.path)? {
                    let amount = self.bottleneck(state).min(available).min(wanted);
                    self.augment(state, amount)?;
                    augmentations += 1;
                    unspent -= usize::from(amount == available);
                    allowance = search.work + (search.work / augmentations + 1000) * patience;
                }
            }
            search.scan(state, &self.graph, node, W::MAX, |_, _| {})?;
        }
        meter.statistics.augmentations += augmentations as u64;
        meter.add(search.reprice(state, radius, &mut self.drift)?);
        *(if backward { &mut self.backward } else { &mut self.forward }) = search;
        Ok(closed)
    }
}
