//! Checks the proof that a network gives for its own outcome.

use std::cmp::Ordering;

use super::claimed::Claimed;
use super::feasibility::{Balances, allowed_outflow};
use super::sum::Sum;
use super::{Objection, object};
use crate::error::{Result, fail, format};
use crate::memory::filled;
use crate::network::Field;
use crate::number::Number;
use crate::options::{Options, Sense};
use crate::outcome::{InfeasibilityKind, Outcome};
use crate::solver::Network;

/// The judgement on a network's own proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProofCheck {
    /// Whether the proof establishes the outcome. If not, the library has a bug.
    pub holds: bool,
    /// The finding in words.
    pub reason: String,
}

impl Network {
    /// Checks the proof of the last solve: the prices of an optimum, the node set or imbalance of
    /// an infeasible network, or the cycle of an unbounded one. The last also needs a feasible
    /// flow, which takes a solve of a copy to find.
    pub fn verify_outcome(&self) -> Result<ProofCheck> {
        let (outcome, objection) = match self.outcome() {
            Some(outcome @ Outcome::Optimal) => (outcome, self.check_optimum()?),
            Some(outcome @ Outcome::Infeasible) => (outcome, self.check_infeasibility()?),
            Some(outcome @ Outcome::Unbounded) => (outcome, self.check_unboundedness()?),
            _ => fail!(NoResult, "no finished solve has left a proof to check"),
        };
        let holds = objection.is_none();
        let reason = match objection {
            Some(reason) => reason,
            None => format(format_args!("the outcome \"{}\" is proven", outcome.name()))?,
        };
        Ok(ProofCheck { holds, reason })
    }

    fn check_optimum(&self) -> Result<Objection> {
        let flow = self.values::<Number>(Field::Flow)?;
        let price = self.values::<Number>(Field::Price)?;
        // Where prices outgrow a double, the search for a cycle takes their place.
        let is_usable = price.iter().all(|price| price.is_finite());
        let verdict = self.verify(&flow, is_usable.then_some(&price))?;
        if !verdict.is_optimal() {
            return Ok(Some(verdict.reason));
        }
        let (claimed, cost) = (self.objective::<Number>()?, verdict.cost);
        let term = |arc: usize| {
            let ([cost, curvature], flow) = (self.model.polynomial(arc), flow[arc].to_f64().abs());
            (cost.abs() + curvature.abs() * flow) * flow
        };
        if !agree(claimed, cost, (0..flow.len()).map(term).sum()) {
            object!("the objective is given as {claimed}, but the flow costs {cost}");
        }
        Ok(None)
    }

    fn check_infeasibility(&self) -> Result<Objection> {
        let (model, proof) = (&self.model, self.infeasibility()?);
        let is_imbalance = proof.kind == InfeasibilityKind::Imbalance;
        let mut inside = filled(model.nodes(), is_imbalance)?;
        for &node in &proof.nodes {
            inside[model.index(Field::Supply, node)?] = true;
        }
        // How far the set's least allowed outflow exceeds what its arcs can carry, and how far its
        // greatest falls short of what they must.
        let (mut excess, mut deficit, mut greatest_total) = (Sum::ZERO, Sum::ZERO, Sum::ZERO);
        for node in (0..model.nodes()).filter(|&node| inside[node]) {
            let (least, greatest) = allowed_outflow(model, self.options().balance, node);
            (excess, deficit) = (excess.plus(least), deficit.minus(greatest));
            greatest_total = greatest_total.plus(greatest);
        }
        for arc in 0..model.arcs() {
            let ((start, end), (lower, capacity)) = (model.ends(arc), model.bounds(arc));
            match (inside[start as usize], inside[end as usize]) {
                (true, false) => (excess, deficit) = (excess.minus(capacity), deficit.plus(lower)),
                (false, true) => (excess, deficit) = (excess.plus(lower), deficit.minus(capacity)),
                _ => {}
            }
        }
        let (miss, amount) = match proof.kind {
            InfeasibilityKind::Excess => (excess, excess),
            InfeasibilityKind::Deficit => (deficit, deficit),
            InfeasibilityKind::Imbalance if excess.sign(0.0).is_gt() => (excess, excess),
            InfeasibilityKind::Imbalance => (deficit, greatest_total),
        };
        let (kind, claimed, found) = (proof.kind.name(), proof.amount, amount.value());
        if miss.sign(0.0).is_le() {
            object!("the {kind} of {claimed} does not rule out a flow");
        }
        if !agree(claimed, found, amount.size) {
            object!("the {kind} is given as {claimed}, but is {found}");
        }
        Ok(None)
    }

    fn check_unboundedness(&self) -> Result<Objection> {
        let (model, cycle) = (&self.model, self.unbounded_cycle()?);
        let (mut cost, mut span) = (Sum::ZERO, None);
        for step in &cycle {
            let arc = model.index(Field::Cost, step.arc)?;
            let ((start, end), (lower, capacity)) = (model.ends(arc), model.bounds(arc));
            let (from, to, limit, total) = if step.forward {
                (start, end, capacity, cost.plus(model.cost(arc)))
            } else {
                (end, start, lower, cost.minus(model.cost(arc)))
            };
            let (first, last) = span.unwrap_or((from, from));
            if limit.is_finite() || model.is_curved(arc) || last != from {
                object!(
                    "arc {} has a limit or does not continue the cycle",
                    step.arc
                );
            }
            (cost, span) = (total, Some((first, to)));
        }
        let improving = match self.options().sense {
            Sense::Minimize => Ordering::Less,
            Sense::Maximize => Ordering::Greater,
        };
        // A path counts as a cycle if its ends can send and take any amount.
        let allowed = |node: u32| allowed_outflow(model, self.options().balance, node as usize);
        let is_open = |(first, last)| {
            first != last && (allowed(first).1.is_finite() || allowed(last).0.is_finite())
        };
        if span.is_none_or(is_open) || cost.sign(0.0) != improving {
            object!(
                "the arcs, which cost {}, are no improving cycle",
                cost.value()
            );
        }
        self.check_some_flow_exists()
    }

    fn check_some_flow_exists(&self) -> Result<Objection> {
        let mut copy = self.try_clone()?;
        copy.set_options(Options {
            balance: self.options().balance,
            tolerance: self.options().tolerance,
            ..Options::default()
        })?;
        copy.model.drop_nonlinear_costs();
        copy.set(Field::Cost, None, &filled(self.arc_count(), 0)?)?;
        if self.model.is_nonlinear() {
            copy.forget();
        }
        if copy.solve()? == Outcome::Optimal {
            let flow = copy.values::<Number>(Field::Flow)?;
            if Balances::new(
                &self.model,
                &self.options(),
                Claimed {
                    at: &|arc| flow[arc],
                    len: flow.len(),
                    is_single: false,
                    threads: 1,
                },
            )?
            .check()?
            .is_none()
            {
                return Ok(None);
            }
        }
        object!("the cycle improves the cost, but no feasible flow was found")
    }
}

/// Whether two accounts of a sum with terms of total magnitude `size` are the same. Terms that cancel
/// only add their rounding.
fn agree(claimed: Number, found: Number, size: f64) -> bool {
    if let (Number::Integer(claimed), Number::Integer(found)) = (claimed, found) {
        return claimed == found;
    }
    let (claimed, found) = (claimed.to_f64(), found.to_f64());
    let uncertainty = 1e-9 * found.abs() + 1e-14 * size + f64::MIN_POSITIVE;
    !size.is_finite() || (claimed - found).abs() <= uncertainty
}
