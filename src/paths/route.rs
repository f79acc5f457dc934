//! Sending surpluses to deficits along shortest paths.

use super::mend::Meeting;
use super::{Cut, Ending, Paths};
use crate::error::Result;
use crate::flow::{Meter, Run, State, Width};
use crate::memory::{collected, copied};

/// What a search from one side achieved.
struct Sweep {
    augmentations: usize,
    /// Set if the search reached all that it could and found nothing to serve.
    closed: Option<Vec<u32>>,
}

impl<W: Width> Paths<W> {
    /// Cancels the excesses of `nodes`, all that have one and each listed once, until what is left
    /// has one sign, or is stuck and no more than `tolerance` in each place.
    pub fn route(
        &mut self,
        state: &mut State<W>,
        nodes: &[u32],
        tolerance: W,
        deadline: u64,
        meter: &mut Meter,
    ) -> Run<Ending> {
        let with_sign = |sign| {
            collected(
                nodes
                    .iter()
                    .copied()
                    .filter(|&node| state.excess[node as usize].cmp(&W::ZERO) == sign),
            )
        };
        let mut sides = [
            with_sign(std::cmp::Ordering::Greater)?,
            with_sign(std::cmp::Ordering::Less)?,
        ];
        let mut backward = false;
        loop {
            for side in &mut sides {
                side.retain(|&node| state.excess[node as usize] != W::ZERO);
            }
            let (fewer, open) = (
                sides[0].len().min(sides[1].len()),
                sides[0].len() + sides[1].len(),
            );
            if fewer == 0 {
                return Ok(Ending::Done);
            }
            if meter.work() > deadline || self.drift.is_excessive() {
                return Ok(Ending::OverBudget);
            }
            meter.add(open);
            let closed = if open <= 4 {
                self.route_one_path(state, &sides, meter)?
            } else {
                backward = !backward;
                let (sources, targets) = (
                    &sides[usize::from(backward)],
                    sides[usize::from(!backward)].len(),
                );
                let sweep = self.sweep(state, backward, sources, targets, usize::MAX, meter)?;
                sweep.closed.map(|nodes| Cut {
                    nodes,
                    deficit: backward,
                })
            };
            if let Some(mut cut) = closed {
                if state.leftover(cut.nodes.iter().map(|&node| node as usize)) > tolerance {
                    return Ok(Ending::Blocked(cut));
                }
                cut.nodes.sort_unstable();
                sides[usize::from(cut.deficit)]
                    .retain(|node| cut.nodes.binary_search(node).is_err());
            } else {
                meter.poll()?;
            }
        }
    }

    /// Serves the nearest pair of a surplus and a deficit, searching from both sides.
    fn route_one_path(
        &mut self,
        state: &mut State<W>,
        sides: &[Vec<u32>; 2],
        meter: &mut Meter,
    ) -> Result<Option<Cut>> {
        for (search, side) in [&mut self.forward, &mut self.backward]
            .into_iter()
            .zip(sides)
        {
            side.iter()
                .try_for_each(|&node| search.add_source(state, node as usize, W::ZERO))?;
        }
        match self.meet(state, W::MAX, meter)? {
            Meeting::Path { from, to } => {
                let amount = self
                    .bottleneck(state)
                    .min(state.excess[from])
                    .min(-state.excess[to]);
                self.augment(state, amount)?;
                meter.statistics.augmentations += 1;
                Ok(None)
            }
            meeting => {
                let deficit = matches!(meeting, Meeting::Exhausted { backward: true });
                let nodes = copied(if deficit {
                    &self.backward.reached
                } else {
                    &self.forward.reached
                })?;
                for search in [&mut self.forward, &mut self.backward] {
                    meter.add(search.reprice(state, W::ZERO, &mut self.drift)?);
                }
                Ok(Some(Cut { nodes, deficit }))
            }
        }
    }

    /// Grows one shortest-path forest from `sources`, and serves each of the `targets` that it
    /// meets as far as its tree allows. Gives up after about `allowance` work.
    fn sweep(
        &mut self,
        state: &mut State<W>,
        backward: bool,
        sources: &[u32],
        mut targets: usize,
        allowance: usize,
        meter: &mut Meter,
    ) -> Result<Sweep> {
        // The search leaves `self` for a while, so that paths can be sent while it runs.
        let slot = if backward {
            &mut self.backward
        } else {
            &mut self.forward
        };
        let mut search = std::mem::replace(slot, super::Search::new(backward));
        sources
            .iter()
            .try_for_each(|&node| search.add_source(state, node as usize, W::ZERO))?;
        let (mut unspent, mut radius) = (sources.len(), W::ZERO);
        let mut sweep = Sweep {
            augmentations: 0,
            closed: None,
        };
        while unspent > 0 && targets > 0 && search.work < allowance {
            let Some(frontier) = search.frontier()? else {
                if sweep.augmentations == 0 {
                    (sweep.closed, radius) = (Some(copied(&search.reached)?), W::ZERO);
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
                if available > W::ZERO && search.trace(state, node, &mut self.path)? {
                    let amount = self.bottleneck(state).min(available).min(wanted);
                    self.augment(state, amount)?;
                    sweep.augmentations += 1;
                    unspent -=
                        usize::from(amount == available || (sources.len() == 1 && amount < wanted));
                }
            }
            search.scan(state, &self.graph, node, W::MAX, |_, _| {})?;
        }
        meter.statistics.augmentations += sweep.augmentations as u64;
        meter.add(search.reprice(state, radius, &mut self.drift)?);
        *(if backward {
            &mut self.backward
        } else {
            &mut self.forward
        }) = search;
        Ok(sweep)
    }
}
