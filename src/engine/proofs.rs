//! The proofs of infeasibility and unboundedness in the caller's numbers.

use super::{Engine, HUBS, Proof, SLACK_HUB};
use crate::error::Result;
use crate::flow::{NONE, Width};
use crate::memory::{collected, filled};
use crate::network::Model;
use crate::options::Balance;
use crate::outcome::{CycleArc, Infeasibility, InfeasibilityKind};
use crate::paths::Cut;

impl<W: Width> Engine<W> {
    pub(super) fn members(&self, cut: &Cut) -> Result<Vec<bool>> {
        let mut inside = filled(self.state.nodes(), false)?;
        cut.nodes
            .iter()
            .for_each(|&node| inside[node as usize] = true);
        Ok(inside)
    }

    pub fn infeasibility(&self, model: &Model) -> Result<Infeasibility> {
        let unit = self.scale.amounts.unit;
        let Some(Proof::Cut(cut)) = &self.proof else {
            let amount = unit.number(self.volume.supplied - self.volume.demanded);
            return Ok(Infeasibility {
                kind: InfeasibilityKind::Imbalance,
                nodes: Vec::new(),
                amount,
            });
        };
        // The side without the slack hub is to blame; under exact balance, that with the surplus.
        let mut inside = self.members(cut)?;
        let is_exact = self.balance == Balance::Exact;
        let is_turned = if is_exact {
            cut.deficit
        } else {
            inside[SLACK_HUB as usize]
        };
        inside.iter_mut().for_each(|inside| *inside ^= is_turned);
        let is_deficit = cut.deficit != is_turned;
        let blamed = || {
            (0..model.nodes())
                .filter(|&node| inside[node + HUBS] && !model.removed_nodes.contains(node))
        };
        let mut amount = W::ZERO;
        for node in blamed() {
            let need = if is_deficit {
                -self.supply[node]
            } else {
                self.supply[node]
            };
            amount += if self.balance == Balance::Most {
                need.min(W::ZERO)
            } else {
                need
            };
        }
        // Arcs in reserve have no lower bound, and cross the cut only against its grain.
        for slot in (0..self.state.arcs()).filter(|&slot| self.origin[slot] != NONE) {
            let [start, end] = self.state.ends[slot].map(|node| inside[node as usize]);
            if start != end {
                amount += if start != is_deficit {
                    -self.state.upper[slot]
                } else {
                    self.state.lower(slot)
                };
            }
        }
        Ok(Infeasibility {
            kind: if is_deficit {
                InfeasibilityKind::Deficit
            } else {
                InfeasibilityKind::Excess
            },
            nodes: collected(blamed().map(|node| model.number(node)))?,
            amount: unit.number(amount),
        })
    }

    pub fn cycle(&self, model: &Model) -> Result<Vec<CycleArc>> {
        let steps = match &self.proof {
            Some(Proof::Cycle(steps)) => &steps[..],
            _ => &[],
        };
        collected(steps.iter().map(|step| CycleArc {
            arc: model.number(self.origin[step.arc()] as usize),
            forward: !step.is_backward(),
        }))
    }
}
